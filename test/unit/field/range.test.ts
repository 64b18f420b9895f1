import assert from 'node:assert/strict';
import fc from 'fast-check';
import { assertSameModes, rangeOf, sectionOf, solvedModes, type Row } from './modes';
import { ply, rowOf } from './reference';
import { FINE, ratio, sections } from './sections';

const line = (changes: Partial<Row>): Row => ({
  ...rowOf('@microstrip w=1mm h=1mm t=35um er=4.4'),
  ...changes,
});
const wide = (w: number): Row => line({ w, wtop: w });

describe('field solver range', function () {
  this.timeout(60_000);

  it('accepts w/h from 0.001 to 1000, and gaps far below t/2', () => {
    for (const section of [wide(1e-6), wide(1), line({ s: 1e-6, g: 1e-6 })]) {
      assert.deepEqual(rangeOf(sectionOf(section)), { warnings: [] });
    }
  });

  it('warns beyond what was verified', () => {
    assert.deepEqual(rangeOf(sectionOf(wide(2))), {
      warnings: ["w/h = 2000 is outside 0.001–1000, the range of the field solver's verified accuracy"],
    });
    assert.match(rangeOf(sectionOf(line({ below: [ply(1e-3, 500)] }))).warnings[0], /^er = 500/);
  });

  const refusals: [RegExp, Row][] = [
    [/^w\/h/, wide(1000)],
    [/finite/, line({ t: NaN })],
    [/at least 1/, line({ below: [ply(1e-3, 0.5)] })],
    [/no width/, line({ wtop: 0 })],
    [/neither a plane/, line({ planeBelow: false })],
    [/no dielectric under/, line({ below: [ply(0, 4)] })],
    [/touches the plane/, line({ planeAbove: true, above: [ply(0, 4)] })],
    [/touches the copper/, line({ wtop: 1.2e-3, s: 0.1e-3 })],
    [/at most 64/, line({ below: Array.from({ length: 65 }, () => ply(1e-4, 4)) })],
    [/too much detail/, line({ s: 1e-4, below: Array.from({ length: 64 }, (_, i) => ply(1e-5, 3 + (i % 2))) })],
  ];
  for (const [reason, section] of refusals) {
    it(`refuses with ${reason}`, () => assert.match(rangeOf(sectionOf(section)).refusal ?? '', reason));
  }

  it('agrees with a much finer mesh within 0.01 % wherever it gives no warning', () => {
    const stretch = ratio(1e-3, 1e3);
    const agrees = fc.property(sections, stretch, stretch, stretch, (base, a, b, c) => {
      const section = { ...base, w: a * base.w, wtop: a * base.wtop, t: b * base.t, s: base.s && c * base.s };
      const { warnings, refusal } = rangeOf(sectionOf(section));
      fc.pre(!refusal && warnings.length === 0);
      assertSameModes(solvedModes(section), solvedModes(section, FINE), 1e-4);
    });
    fc.assert(agrees, { seed: 7, numRuns: 12, endOnFailure: true });
  });

  it('gives finite numbers for whatever it does not refuse', () => {
    const stretch = ratio(1e-4, 1e4);
    const finite = fc.property(sections, stretch, stretch, stretch, (base, a, b, c) => {
      const section = { ...base, w: a * base.w, wtop: a * base.wtop, t: b * base.t, s: base.s && c * base.s };
      if (rangeOf(sectionOf(section)).refusal) return;
      for (const { c, cAir, shares, skin } of solvedModes(section)) {
        assert.ok(cAir > 0 && [c, ...shares, ...Object.values(skin ?? {})].every(Number.isFinite));
      }
    });
    fc.assert(finite, { seed: 7, numRuns: 30, endOnFailure: true });
  });
});
