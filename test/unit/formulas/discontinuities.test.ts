import assert from 'node:assert/strict';
import {
  openEndCapacitance,
  openEndExtension,
  openEndRange,
} from '../../../src/engine/formulas/discontinuities/open-end';
import { optimumMitre, optimumMitreRange } from '../../../src/engine/formulas/discontinuities/optimum-mitre';
import { rightAngleBend, rightAngleBendRange } from '../../../src/engine/formulas/discontinuities/right-angle-bend';
import { seriesGap, seriesGapRange } from '../../../src/engine/formulas/discontinuities/series-gap';
import { widthStep, widthStepRange } from '../../../src/engine/formulas/discontinuities/width-step';
import { microstrip } from '../../../src/engine/formulas/hammerstad-jensen';
import { assertClose } from '../support/close';
import { decades, forAll, named, permittivities, positive } from './support';

// The tables are the equations of the Qucs technical papers ("Microstrip components"), evaluated separately in Python.
// They check the transcription and the units, not the physics.

const h = 0.635e-3;
const [FEMTO, PICO] = [1e-15, 1e-12];
const line = (w: number, er: number): { z0: number; eeff: number } => microstrip({ w, h, t: 0, er });
const step = (w1: number, w2: number, er: number): ReturnType<typeof widthStep> =>
  widthStep({ w1, w2, h, er, line1: line(w1, er), line2: line(w2, er) });

describe('open end', () => {
  it('matches the published equations', () => {
    // w/h, εr, εeff, Δl/h.
    for (const [u, er, eeff, extension] of [
      [0.1, 9.8, 5.9, 0.16138434],
      [1, 9.8, 6.6, 0.31716739],
      [2, 4.4, 3.3, 0.4074583],
      [20, 2.2, 2.1, 0.67390253],
    ])
      assertClose(openEndExtension({ w: u * h, h, er, eeff }), extension * h, 1e-7);
  });

  it('agrees with Hammerstad’s separate fit of 1981 for a 50 Ω line on alumina', () => {
    assertClose(openEndExtension({ w: h, h, er: 9.8, eeff: 6.6 }), 0.3151 * h, 0.025);
  });

  it('names what is out of range', () => {
    assert.deepEqual(openEndRange({ w: 100 * h, h, er: 50 }), []);
    assert.deepEqual(named(openEndRange({ w: 0.009 * h, h, er: 51 })), ['w/h', 'εr']);
  });
});

describe('series gap', () => {
  it('matches the published equations', () => {
    // w/h, gap/h, εeff, Z₀, cs and cp in fF.
    for (const [u, s, eeff, z0, cs, cp] of [
      [1, 0.2, 6.6, 49, 32.559712, 10.759503],
      [0.3, 1, 6.1, 79, 2.3486928, 11.944433],
      [3, 0.5, 7.4, 26, 54.274565, 43.688888],
    ]) {
      const gap = seriesGap({ w: u * h, gap: s * h, h, er: 9.8, eeff, z0 });
      assertClose(gap.cs, cs * FEMTO, 1e-7);
      assertClose(gap.cp, cp * FEMTO, 1e-7);
    }
  });

  it('becomes two open ends when wide', () => {
    const end = { w: h, h, er: 9.8, ...line(h, 9.8) };
    const { cs, cp } = seriesGap({ ...end, gap: 100 * h });
    assertClose(cp, openEndCapacitance(end), 1e-6);
    assert.ok(cs < 1e-12 * cp);
  });

  it('names what is out of range', () => {
    assert.deepEqual(seriesGapRange({ w: 3 * h, h, er: 6, gap: 0.2 * h, f: 18e9 }), []);
    assert.deepEqual(named(seriesGapRange({ w: 3.1 * h, h, er: 4.4, gap: 0.19 * h, f: 19e9 })), [
      'w/h',
      'gap/h',
      'εr',
      'f in GHz',
    ]);
  });
});

describe('right-angle bend', () => {
  it('matches the published equations', () => {
    // w/h, εr, then c in fF and l in pH.
    for (const [u, er, c, l] of [
      [0.2, 2.36, 2.1794724, -45.305219],
      [1, 9.8, 85.75675, -17.827786],
      [6, 4.4, 1163.2692, 118.21431],
    ]) {
      const bend = rightAngleBend({ w: u * h, h, er });
      assertClose(bend.c, c * FEMTO, 1e-7);
      assertClose(bend.l, l * PICO, 1e-7);
    }
  });

  it('has Douville and James’s optimum mitre', () => {
    // 52 + 65·exp(−1.35) per cent.
    const { fraction, cut, leg } = optimumMitre({ w: h, h });
    assertClose(fraction, 0.688506, 1e-6);
    assertClose(cut, 0.688506 * Math.hypot(h, h), 1e-6);
    assertClose(leg, Math.hypot(cut, cut), 1e-12);
  });

  it('never mitres a strip in two', () => {
    assertClose(optimumMitre({ w: 0.01 * h, h }).fraction, 0.984, 1e-3);
    assertClose(optimumMitre({ w: 100 * h, h }).fraction, 0.52, 1e-12);
  });

  it('names what is out of range', () => {
    assert.deepEqual(rightAngleBendRange({ w: 6 * h, h, er: 2.36, f: 14e9 }), []);
    assert.deepEqual(named(rightAngleBendRange({ w: 0.19 * h, h, er: 10.5, f: 15e9 })), ['w/h', 'εr', 'f in GHz']);
    assert.deepEqual(optimumMitreRange({ w: 0.25 * h, h, er: 25 }), []);
    assert.deepEqual(named(optimumMitreRange({ w: 0.24 * h, h, er: 26 })), ['w/h', 'εr']);
  });
});

describe('width step', () => {
  it('matches the published equations', () => {
    // Ratio of widths, εr, c in fF, l1 + l2 in pH.
    for (const [ratio, er, c, l] of [
      [1.5, 2.2, 0.93183847, 4.5041538],
      [2, 9.8, 8.1031708, 11.507946],
      [3.5, 4.4, 23.312309, 39.176259],
    ]) {
      const tee = step(ratio * h, h, er);
      assertClose(tee.c, c * FEMTO, 1e-7);
      assertClose(tee.l1 + tee.l2, l * PICO, 1e-7);
    }
  });

  it('is the same from either side, with more inductance on the narrow one', () => {
    const { c, l1, l2 } = step(h, 2 * h, 4.4);
    assert.deepEqual(step(2 * h, h, 4.4), { c, l1: l2, l2: l1 });
    assertClose(l1 / l2, line(h, 1).z0 / line(2 * h, 1).z0, 1e-12);
  });

  it('vanishes at equal widths, and is continuous where the fit takes over', () => {
    assert.deepEqual(step(h, h, 4.4), { c: 0, l1: 0, l2: 0 });
    assertClose(step(h, (1.5 - 1e-9) * h, 4.4).c, step(h, (1.5 + 1e-9) * h, 4.4).c, 1e-7);
  });

  it('stops at the open end of the wide strip', () => {
    assert.equal(step(0.01 * h, 5 * h, 4.4).c, openEndCapacitance({ w: 5 * h, h, er: 4.4, ...line(5 * h, 4.4) }));
  });

  it('names what is out of range', () => {
    assert.deepEqual(widthStepRange({ w1: h, w2: 3.5 * h, h, er: 10 }), []);
    assert.deepEqual(named(widthStepRange({ w1: 3 * h, w2: 4 * h, h, er: 11 })), [
      'the ratio of widths',
      'the narrower w/h',
      'εr',
    ]);
  });
});

describe('discontinuities far outside their ranges', () => {
  it('keep positive, finite capacitances', () => {
    const inputs = { w: decades(1e-7, 1), ratio: decades(1.001, 1e3), gap: decades(1e-7, 0.1), er: permittivities };
    forAll(inputs, ({ w, ratio, gap, er }) => {
      const end = { w, h, er, ...line(w, er) };
      positive(openEndCapacitance(end), rightAngleBend(end).c, ...Object.values(seriesGap({ ...end, gap })));
      positive(...Object.values(step(w, ratio * w, er)));
    });
  });
});
