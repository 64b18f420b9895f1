import assert from 'node:assert/strict';
import fc from 'fast-check';
import { EPS0 } from '../../../src/engine/constants';
import { dielectricsOf, highestPermittivity } from '../../../src/engine/geometry/cross-section';
import { assertClose } from '../support/close';
import { assertSameModes, sectionOf, solvedModes, type Row } from './modes';
import { eeff, impedance, ply, rowOf } from './reference';
import { FINE, mapPlies, ratio, sections } from './sections';

const forSections = (numRuns: number, check: (section: Row) => void): void =>
  fc.assert(fc.property(sections, check), { seed: 7, numRuns, endOnFailure: true });

const widened = (section: Row, by: number): Row => ({ ...section, w: section.w + by, wtop: section.wtop + by });

describe('field solver properties', function () {
  this.timeout(60_000);

  it('agrees with a much finer mesh', () => {
    forSections(15, (section) => assertSameModes(solvedModes(section), solvedModes(section, FINE), 3e-5));
  });

  it('does not depend on the scale', () => {
    const scales = fc.property(sections, ratio(1e-4, 1e4), (section, k) => {
      const { w, wtop, t, s, g, mask } = section;
      const grown = { ...section, w: k * w, wtop: k * wtop, t: k * t, s: s && k * s, g: g && k * g };
      const scaled = mapPlies({ ...grown, mask: mask && { ...mask, onCopper: k * mask.onCopper } }, ({ t }) => ({
        t: k * t,
      }));
      assertSameModes(solvedModes(scaled), solvedModes(section), 1e-5);
    });
    fc.assert(scales, { seed: 7, numRuns: 20, endOnFailure: true });
  });

  it('keeps εeff between 1 and the greatest εr, the shares within the whole, and odd below even', () => {
    // These are the solver's own figures, before any clamp, so a bound may be passed by as much as the mesh errs.
    const slack = { eeff: 1e-5, share: 1e-4 };
    forSections(40, (section) => {
      const modes = solvedModes(section);
      const dielectrics = dielectricsOf(sectionOf(section));
      const strongest = highestPermittivity(dielectrics);
      for (const mode of modes) {
        assert.ok(eeff(mode) >= 1 - slack.eeff && eeff(mode) <= strongest * (1 + slack.eeff), `εeff ${eeff(mode)}`);
        assert.equal(mode.shares.length, dielectrics.length);
        const total = mode.shares.reduce((a, b) => a + b);
        assert.ok(Math.min(...mode.shares) >= -slack.share && total <= 1 + slack.share, `shares ${mode.shares}`);
        assert.equal(mode.skin === undefined, section.t === 0);
      }
      if (modes.length === 2) assert.ok(impedance(modes[0]) < impedance(modes[1]) * (1 + 1e-6));
    });
  });

  it('has all of the energy in the dielectric, and its εr, where one fills the space between two planes', () => {
    forSections(15, (section) => {
      const filled = { ...section, above: section.below, planeBelow: true, planeAbove: true };
      for (const mode of solvedModes(mapPlies(filled, () => ({ er: 4 })))) {
        assertClose(eeff(mode), 4, 1e-9);
        assertClose(
          mode.shares.reduce((a, b) => a + b),
          1,
          1e-4,
        );
      }
    });
  });

  it('loses impedance with width and permittivity, and gains it with height', () => {
    forSections(15, (section) => {
      const z = (changed: Row): number => impedance(solvedModes(changed)[0]);
      const nominal = z(section);
      assert.ok(z(widened(section, 0.05 * section.w)) < nominal);
      assert.ok(z(mapPlies(section, ({ er }) => ({ er: 1.05 * er }))) < nominal);
      const taller = { ...section, below: section.below.map((ply) => ({ ...ply, t: 1.2 * ply.t })) };
      if (section.planeBelow) assert.ok(solvedModes(taller)[0].cAir < solvedModes(section)[0].cAir * (1 + 1e-5));
    });
  });

  it('tends to the single line as the gaps widen', () => {
    forSections(15, (section) => {
      const single = { ...section, planeBelow: true, s: undefined, g: undefined };
      const [alone] = solvedModes(single);
      assertSameModes(solvedModes({ ...single, s: 0.5, g: 0.5 }), [alone, alone], 1e-4);
    });
  });

  it('shows no steps along a sweep', () => {
    const section = rowOf('@microstrip w=0.1mm wtop=0.08mm h=0.2mm t=35um er=4.4 mask=20um ermask=3.8');
    const logs = Array.from({ length: 200 }, (_, i) =>
      Math.log(impedance(solvedModes(widened(section, section.w * (1.01 ** i - 1)))[0])),
    );
    for (let i = 3; i < logs.length; i++) {
      // A step shows twice over in the third difference, and a smooth curve hardly at all.
      assertClose((logs[i] - 3 * logs[i - 1] + 3 * logs[i - 2] - logs[i - 3]) / 2, 0, { absolute: 1e-5 });
    }
  });

  it('gives each dielectric the share by which its εr moves the capacitance', () => {
    forSections(12, (section) => {
      const modes = solvedModes(section);
      dielectricsOf(sectionOf(section)).forEach((_, index) => {
        const [low, high] = [1, 1.002].map((k) =>
          solvedModes(mapPlies(section, ({ er }, i) => ({ er: i === index ? k * er : er }))),
        );
        modes.forEach(({ shares }, i) => {
          const slope = Math.log(high[i].c / low[i].c) / Math.log(1.002);
          assertClose(shares[index], slope, { relative: 3e-3, absolute: 2e-5 });
        });
      });
    });
  });

  it("splits the resistance as Wheeler's rule does when the trace and the plane recede in turn", () => {
    for (const wtop of [0.5, 0.9, 1, 1.3]) {
      const [w, t, h, step] = [1, 0.1, 0.7, 1e-4];
      const line = (keys: Partial<Row>, height: number): Row => ({
        ...rowOf('@microstrip w=1 h=1 er=1'),
        ...{ w, wtop, t, below: [ply(height, 1)], ...keys },
      });
      const slope = (receded: (by: number) => Row): number =>
        (EPS0 / solvedModes(receded(step), FINE)[0].cAir - EPS0 / solvedModes(receded(-step), FINE)[0].cAir) /
        (2 * step);
      const lean = (w - wtop) / 2 / t;
      const side = Math.hypot(1, lean);
      const shrunk = (by: number): Row =>
        line({ w: w - 2 * by * (side + lean), wtop: wtop - 2 * by * (side - lean), t: t - 2 * by }, h + by);
      const { trace, ground } = solvedModes(line({}, h))[0].skin!;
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
