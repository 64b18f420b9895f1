import assert from 'node:assert/strict';
import fc from 'fast-check';
import { EPS0 } from '../../../src/engine/constants';
import { solveSection } from '../../../src/engine/field/solve';
import { dielectrics, type Section } from '../../../src/engine/section';
import { assertClose } from '../support/close';
import { assertSameModes } from './near';
import { eeff, impedance, ply, sectionOf } from './reference';
import { FINE, mapPlies, ratio, sections } from './sections';

const forSections = (numRuns: number, check: (section: Section) => void): void =>
  fc.assert(fc.property(sections, check), { seed: 7, numRuns, endOnFailure: true });

const widened = (section: Section, by: number): Section => ({ ...section, w: section.w + by, wtop: section.wtop + by });

describe('field solver properties', function () {
  this.timeout(60_000);

  it('agrees with a much finer mesh', () => {
    forSections(15, (section) => assertSameModes(solveSection(section), solveSection(section, FINE), 3e-5));
  });

  it('does not depend on the scale', () => {
    const scales = fc.property(sections, ratio(1e-4, 1e4), (section, k) => {
      const { w, wtop, t, s, g, mask } = section;
      const grown = { ...section, w: k * w, wtop: k * wtop, t: k * t, s: s && k * s, g: g && k * g };
      const scaled = mapPlies({ ...grown, mask: mask && { ...mask, trace: k * mask.trace } }, ({ t }) => ({
        t: k * t,
      }));
      assertSameModes(solveSection(scaled), solveSection(section), 1e-5);
    });
    fc.assert(scales, { seed: 7, numRuns: 20, endOnFailure: true });
  });

  it('keeps εeff between 1 and the greatest εr, the shares within the whole, and odd below even', () => {
    forSections(40, (section) => {
      const modes = solveSection(section);
      const strongest = Math.max(...dielectrics(section).map(({ er }) => er));
      for (const mode of modes) {
        assert.ok(eeff(mode) >= 1 && eeff(mode) <= strongest * (1 + 1e-15));
        assert.equal(mode.shares.length, dielectrics(section).length);
        assert.ok(mode.shares.every((share) => share >= 0) && mode.shares.reduce((a, b) => a + b) <= 1 + 1e-15);
        assert.equal(mode.skin === undefined, section.t === 0);
      }
      if (modes.length === 2) assert.ok(impedance(modes[0]) < impedance(modes[1]) * (1 + 1e-6));
    });
  });

  it('loses impedance with width and permittivity, and gains it with height', () => {
    forSections(15, (section) => {
      const z = (changed: Section): number => impedance(solveSection(changed)[0]);
      const nominal = z(section);
      assert.ok(z(widened(section, 0.05 * section.w)) < nominal);
      assert.ok(z(mapPlies(section, ({ er }) => ({ er: 1.05 * er }))) < nominal);
      const taller = { ...section, below: section.below.map((ply) => ({ ...ply, t: 1.2 * ply.t })) };
      if (section.planeBelow) assert.ok(solveSection(taller)[0].cAir < solveSection(section)[0].cAir * (1 + 1e-5));
    });
  });

  it('tends to the single line as the gaps widen', () => {
    forSections(15, (section) => {
      const single = { ...section, planeBelow: true, s: undefined, g: undefined };
      const [alone] = solveSection(single);
      assertSameModes(solveSection({ ...single, s: 0.5, g: 0.5 }), [alone, alone], 1e-4);
    });
  });

  it('shows no steps along a sweep', () => {
    const section = sectionOf('@microstrip w=0.1mm wtop=0.08mm h=0.2mm t=35um er=4.4 mask=20um ermask=3.8');
    const logs = Array.from({ length: 200 }, (_, i) =>
      Math.log(impedance(solveSection(widened(section, section.w * (1.01 ** i - 1)))[0])),
    );
    for (let i = 3; i < logs.length; i++) {
      // A step shows twice over in the third difference, and a smooth curve hardly at all.
      assert.ok(Math.abs(logs[i] - 3 * logs[i - 1] + 3 * logs[i - 2] - logs[i - 3]) / 2 < 1e-5);
    }
  });

  it('gives each dielectric the share by which its εr moves the capacitance', () => {
    forSections(12, (section) => {
      const modes = solveSection(section);
      dielectrics(section).forEach((_, index) => {
        const [low, high] = [1, 1.002].map((k) =>
          solveSection(mapPlies(section, ({ er }, i) => ({ er: i === index ? k * er : er }))),
        );
        modes.forEach(({ shares }, i) => {
          const slope = Math.log(high[i].c / low[i].c) / Math.log(1.002);
          assert.ok(Math.abs(shares[index] - slope) < 3e-3 * slope + 2e-5, `${shares[index]} against ${slope}`);
        });
      });
    });
  });

  it("splits the resistance as Wheeler's rule does when the trace and the plane recede in turn", () => {
    for (const wtop of [0.5, 0.9, 1, 1.3]) {
      const [w, t, h, step] = [1, 0.1, 0.7, 1e-4];
      const line = (keys: Partial<Section>, height: number): Section => ({
        ...sectionOf('@microstrip w=1 h=1 er=1'),
        ...{ w, wtop, t, below: [ply(height, 1)], ...keys },
      });
      const slope = (receded: (by: number) => Section): number =>
        (EPS0 / solveSection(receded(step), FINE)[0].cAir - EPS0 / solveSection(receded(-step), FINE)[0].cAir) /
        (2 * step);
      const lean = (w - wtop) / 2 / t;
      const side = Math.hypot(1, lean);
      const shrunk = (by: number): Section =>
        line({ w: w - 2 * by * (side + lean), wtop: wtop - 2 * by * (side - lean), t: t - 2 * by }, h + by);
      const { trace, ground } = solveSection(line({}, h))[0].skin!;
      assertClose(trace, slope(shrunk), 0.01, 'trace');
      assertClose(
        ground,
        slope((by) => line({}, h + by)),
        0.002,
        'ground',
      );
    }
  });
});
