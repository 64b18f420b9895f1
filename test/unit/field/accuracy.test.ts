import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ROUGH_ACCURACY } from '../../../src/engine/field/fineness';
import { layoutOf, memoryOf } from '../../../src/engine/field/layout';
import { solveField } from '../../../src/engine/field/potential';
import { solveSection } from '../../../src/engine/field/solve';
import { assertClose } from '../support/close';
import { generalSectionOf, ownImpedances, rows, SIX_CONDUCTORS } from './general-sections';
import { FINE, ratio } from './sections';

const ROUGHLY = { accuracy: ROUGH_ACCURACY };

describe('field solver with an accuracy to aim for', () => {
  it('meets it on seeded boards', () => {
    const meets = fc.property(fc.oneof(rows, fc.constant(SIX_CONDUCTORS)), (section) => {
      const accurate = ownImpedances(solveSection(section));
      ownImpedances(solveSection(section, ROUGHLY)).forEach((z, i) => assertClose(z, accurate[i], ROUGH_ACCURACY));
    });
    fc.assert(meets, { seed: 13, numRuns: 80, endOnFailure: true });
  });

  it('meets it with no plane', () => {
    const size = ratio(0.1, 2).map((mm) => `${mm.toPrecision(3)}mm`);
    const more = fc.constantFrom('', 'g2=none', 'wg=0.3mm', 's=0.2mm', 'mask=20um');
    const meets = fc.property(size, size, size, more, (w, g, h, keys) => {
      const section = generalSectionOf(`@cpw w=${w} g=${g} h=${h} t=35um er=4.4 ${keys}`.trim());
      assertClose(
        ownImpedances(solveSection(section, ROUGHLY))[0],
        ownImpedances(solveSection(section))[0],
        ROUGH_ACCURACY,
      );
    });
    fc.assert(meets, { seed: 14, numRuns: 60, endOnFailure: true });
  });

  it('needs a fraction of the work on an ordinary board, and spares none elsewhere or for a finer aim', () => {
    const share = (section, options): number => memoryOf(layoutOf(section, options)) / memoryOf(layoutOf(section));
    assert.ok(share(SIX_CONDUCTORS, ROUGHLY) < 0.15);
    assert.equal(share(SIX_CONDUCTORS, { accuracy: 0.001 }), 1);
    for (const line of ['@microstrip t=35um er=10', '@microstrip er=4', '@microstrip t=35um er=4 mask=90um']) {
      assert.equal(share(generalSectionOf(`${line} w=0.2mm h=0.2mm`), ROUGHLY), 1, line);
    }
  });

  it('still takes loss from the accurate mesh', () => {
    assert.deepEqual(solveSection(SIX_CONDUCTORS, ROUGHLY).skin(), solveSection(SIX_CONDUCTORS).skin());
  });
});

describe('field solver on sections with no symmetry', () => {
  const FAMILIES = [
    '@cpw g=A g2=none',
    '@cpw s=A w2=B g=none',
    '@gcpw g=A g2=B wg=A',
    '@microstrip edge=A mask=20um',
    '@stripline edge=A h2=B er2=3',
    '@microstrip s=A w2=B',
    '@broadside s=A shift=B h2=A er2=3',
  ];

  for (const family of FAMILIES) {
    it(`agrees with a much finer mesh, with dimensions a thousand to one apart: ${family}`, () => {
      const size = ratio(0.01, 10).map((mm) => `${mm.toPrecision(3)}mm`);
      const agrees = fc.property(size, size, size, size, (w, h, a, b) => {
        const section = generalSectionOf(`${family.replaceAll('A', a).replace('B', b)} w=${w} h=${h} t=17um er=4.4`);
        const fine = ownImpedances(solveSection(section, { fineness: FINE }));
        ownImpedances(solveSection(section)).forEach((z, i) => assertClose(z, fine[i], 5e-5));
      });
      fc.assert(agrees, { seed: 13, numRuns: 3, endOnFailure: true });
    });
  }
});

describe('the solver’s kernel', () => {
  it('keeps one section’s field and loss apart from the sections solved since', () => {
    const section = generalSectionOf('@microstrip w=0.3mm h=0.2mm t=35um er=4.4');
    const { potentialAt } = solveField(section, [1]);
    const before = [potentialAt(3e-4, 1e-4), solveSection(section).cParts()];
    const waiting = solveSection(section);
    solveSection(SIX_CONDUCTORS);
    assert.deepEqual([potentialAt(3e-4, 1e-4), waiting.cParts()], before);
  });
});
