import assert from 'node:assert/strict';
import { microstrip } from '../../../src/engine/formulas/hammerstad-jensen';
import { disperse, dispersionRange, type StaticValues } from '../../../src/engine/formulas/kirschning-jansen';
import { coupledDispersionRange, disperseCoupled } from '../../../src/engine/formulas/kirschning-jansen-coupled';
import { assertClose } from '../support/close';
import { decades, forAll, named, permittivities, positive } from './support';

const h = 1e-3;
const MODES = ['even', 'odd'] as const;

// Full-wave values for thin strips, by Galerkin's method in the spectral domain, with the power-current impedance.
// Each list is the static εeff and Z₀, then both at fn = f·h in GHz·mm.
// prettier-ignore
const FULL_WAVE = [
{ u: 1, g: 0.5, er: 9.8, fn: 15, single: [6.5746, 49.301, 7.5413, 53.289], even: [7.1445, 59.598, 8.3052, 65.031], odd: [5.7126, 37.38, 6.2643, 37.77] },
{ u: 2, g: 1, er: 4.4, fn: 15, single: [3.3448, 48.673, 3.6348, 51.046], even: [3.582, 54.08, 3.9003, 57.386], odd: [3.0385, 42.587, 3.2781, 43.115] },
{ u: 0.5, g: 0.2, er: 4.4, fn: 20, single: [3.0524, 95.407, 3.3079, 102.82], even: [3.2039, 130.83, 3.5367, 141.67], odd: [2.7309, 54.98, 2.7816, 55.038] },
{ u: 3, g: 0.3, er: 2.2, fn: 20, single: [1.8803, 50.881, 1.9733, 53.862], even: [1.9645, 59.591, 2.0658, 63.214], odd: [1.7243, 38.199, 1.7946, 39.116] },
{ u: 1, g: 3, er: 9.8, fn: 10, single: [6.5746, 49.301, 7.1842, 50.782], even: [6.8768, 50.843, 7.4674, 53.237], odd: [6.2652, 47.722, 6.8816, 48.149] },
{ u: 0.3, g: 1, er: 12.9, fn: 15, single: [7.9248, 69.988, 8.9769, 76.957], even: [8.5149, 80.077, 9.8465, 90.523], odd: [7.1918, 59.651, 7.7714, 60.34] },
{ u: 5, g: 0.5, er: 9.8, fn: 10, single: [7.8111, 17.661, 8.7511, 18.472], even: [8.4068, 19.321, 9.2596, 20.399], odd: [6.8987, 15.307, 8.0864, 16.391] },
];
// prettier-ignore
const FULL_WAVE_FOAM = [
{ u: 0.1, g: 2, er: 1.05, fn: 20, single: [1.0289, 259.0, 1.0291, 260.38], even: [1.031, 277.82, 1.0313, 280.16], odd: [1.0265, 240.18, 1.0266, 240.25] },
{ u: 1, g: 1, er: 1.05, fn: 20, single: [1.0329, 124.36, 1.0333, 125.36], even: [1.0363, 145.96, 1.0368, 147.46], odd: [1.0279, 101.51, 1.028, 101.55] },
{ u: 0.1, g: 2, er: 1.2, fn: 20, single: [1.1152, 248.78, 1.1174, 252.63], even: [1.1233, 266.16, 1.1266, 272.55], odd: [1.106, 231.39, 1.1067, 231.66] },
{ u: 1, g: 1, er: 1.2, fn: 20, single: [1.1311, 118.84, 1.1351, 121.52], even: [1.1445, 138.89, 1.15, 142.73], odd: [1.1115, 97.621, 1.1126, 97.778] },
];

const statics = ([eeff0, z0]: number[]): StaticValues => ({ eeff0, z0 });

function pairMode(row: (typeof FULL_WAVE)[number], mode: 'even' | 'odd'): { eeff: number; z0: number } {
  const { u, g, er, fn } = row;
  return disperseCoupled({ u, g, er, h, f: fn * 1e9, mode, ...statics(row[mode]), single: statics(row.single) });
}

function thinStrip(u: number, er: number): StaticValues {
  const { eeff, z0 } = microstrip({ w: u, h: 1, t: 0, er });
  return { eeff0: eeff, z0 };
}

describe('Kirschning–Jansen dispersion', () => {
  it('matches scikit-rf', () => {
    // scikit-rf 2.1.0, kirsching_er and kirsching_zl: w/h, εr, f·h, static εeff, εeff, Z(f)/Z(0).
    // It has 0.2671 in R2 where the Qucs technical papers have 0.267, hence the wider tolerance on Z₀.
    for (const [u, er, fn, eeff0, eeff, ratio] of [
      [0.1, 18, 29, 10.2, 13.62031992, 2.327741404],
      [0.2, 9.8, 25, 6.04, 7.15836143, 1.270323406],
      [1, 9.8, 10, 6.58, 7.195038239, 1.032860945],
      [2, 4.4, 16, 3.34, 3.644499675, 1.053133552],
      [3, 2.2, 29, 1.88, 2.016919599, 1.101359881],
      [10, 12.9, 20, 11, 12.63744456, 1.147996573],
    ]) {
      const line = disperse({ u, er, h, f: fn * 1e9, eeff0, z0: 50 });
      assertClose(line.eeff, eeff, 1e-9);
      assertClose(line.z0, 50 * ratio, 1e-6);
    }
  });

  it('follows a full-wave solution, on foam too', () => {
    for (const { u, er, fn, single } of [...FULL_WAVE, ...FULL_WAVE_FOAM]) {
      const line = disperse({ u, er, h, f: fn * 1e9, ...statics(single) });
      assertClose(line.eeff, single[2], 0.005);
      assertClose(line.z0, single[3], 0.01);
    }
  });

  it('changes nothing at DC or in air', () => {
    assert.deepEqual(disperse({ u: 2, er: 4.4, h, f: 0, eeff0: 3.3, z0: 50 }), { eeff: 3.3, z0: 50 });
    assert.deepEqual(disperse({ u: 2, er: 1, h, f: 2e10, eeff0: 1, z0: 90 }), { eeff: 1, z0: 90 });
  });

  it('draws εeff up to εr, and leaves one that a coating put above it', () => {
    assertClose(disperse({ u: 2, er: 4.4, h, f: 1e14, eeff0: 3.3, z0: 50 }).eeff, 4.4, 1e-5);
    assert.equal(disperse({ u: 0.2, er: 2.2, h, f: 2e10, eeff0: 2.5, z0: 90 }).eeff, 2.5);
  });

  it('passes smoothly through the pole of the published fit', () => {
    for (let er = 1; er < 1.3; er += 0.0005) {
      const line = thinStrip(1, er);
      assertClose(disperse({ u: 1, er, h, f: 2e10, ...line }).z0, line.z0, 0.04);
    }
  });

  it('stays finite far outside its range', () => {
    forAll({ u: decades(1e-4, 1e4), er: permittivities, f: decades(1, 1e13) }, ({ u, er, f }) => {
      const line = thinStrip(u, er);
      const { eeff, z0 } = disperse({ u, er, h, f, ...line });
      positive(z0);
      assert.ok(eeff >= line.eeff0 && eeff <= er);
    });
  });

  it('names what is out of range', () => {
    assert.deepEqual(dispersionRange({ u: 10, er: 18, h, f: 29.9e9 }), []);
    assert.deepEqual(named(dispersionRange({ u: 0.09, er: 19, h, f: 30.1e9 })), ['w/h', 'εr', 'h/λ₀']);
  });
});

describe('Kirschning–Jansen dispersion of a pair', () => {
  it('matches the equations in the Qucs technical papers', () => {
    // Evaluated separately in Python, with scikit-rf's single-strip terms, for each row of FULL_WAVE:
    // even εeff and Z₀, odd εeff and Z₀.
    const expected = [
      [8.2774307, 65.442848, 6.2261575, 37.54111],
      [3.888318, 57.340294, 3.2671272, 43.034559],
      [3.5324104, 141.72133, 2.7621651, 54.479992],
      [2.0652217, 63.400517, 1.8005062, 39.471],
      [7.4453578, 52.67584, 6.8898856, 48.018807],
      [9.7826276, 89.527625, 7.82886, 60.236134],
      [9.2707905, 20.461416, 8.0912151, 16.265103],
    ];
    FULL_WAVE.forEach((row, i) => {
      const values = MODES.map((mode) => pairMode(row, mode)).flatMap(({ eeff, z0 }) => [eeff, z0]);
      values.forEach((value, j) => assertClose(value, expected[i][j], 1e-6));
    });
  });

  it('follows a full-wave solution in both modes, on foam too', () => {
    for (const row of [...FULL_WAVE, ...FULL_WAVE_FOAM]) {
      for (const mode of MODES) {
        assertClose(pairMode(row, mode).eeff, row[mode][2], 0.008);
        assertClose(pairMode(row, mode).z0, row[mode][3], 0.015);
      }
    }
  });

  it('changes nothing at DC or in air', () => {
    for (const mode of MODES) {
      const pair = { u: 1, g: 0.5, h, mode, z0: 60 };
      const dc = disperseCoupled({ ...pair, er: 4.4, f: 0, eeff0: 3, single: thinStrip(1, 4.4) });
      assert.equal(dc.eeff, 3);
      assertClose(dc.z0, 60, 1e-14);
      assert.deepEqual(disperseCoupled({ ...pair, er: 1, f: 2e10, eeff0: 1, single: thinStrip(1, 1) }), {
        eeff: 1,
        z0: 60,
      });
    }
  });

  it('becomes two single strips when the gap is wide', () => {
    const single = thinStrip(1, 9.8);
    const strip = { u: 1, er: 9.8, h, f: 1e10, ...single };
    for (const mode of MODES) {
      const { eeff, z0 } = disperseCoupled({ ...strip, g: 1e4, mode, single });
      assertClose(eeff, disperse(strip).eeff, 1e-9);
      // The even exponent keeps Q17 and so stays a little apart from the single strip's.
      assertClose(z0, disperse(strip).z0, mode === 'odd' ? 1e-4 : 0.005);
    }
  });

  it('stays finite far outside its range', () => {
    const inputs = { u: decades(1e-3, 1e3), g: decades(1e-3, 1e3), er: permittivities, f: decades(1, 1e12) };
    forAll(inputs, ({ u, g, er, f }) => {
      const single = thinStrip(u, er);
      // A rough stand-in for the static pair: the modes part as the gap closes.
      const coupling = 0.6 / (1 + g) ** 2;
      for (const mode of MODES) {
        const z0 = single.z0 * (mode === 'even' ? 1 + coupling : 1 - coupling);
        const line = disperseCoupled({ u, g, er, h, f, mode, eeff0: single.eeff0, z0, single });
        positive(line.z0, line.eeff);
      }
    });
  });

  it('names what is out of range', () => {
    assert.deepEqual(coupledDispersionRange({ u: 5, g: 0.1, er: 18, h, f: 2e10 }), []);
    assert.deepEqual(named(coupledDispersionRange({ u: 0.09, g: 11, er: 19, h, f: 21e9 })), [
      'w/h',
      's/h',
      'εr',
      'f·h in GHz·mm',
    ]);
  });

  it('warns for wide strips, where the odd impedance is 5.5 % low', () => {
    const wide = { u: 10, g: 0.1, er: 10, fn: 20, single: [8.5644, 9.9156], even: [], odd: [7.4959, 8.1872] };
    const fullWave = 11.826;
    assertClose(pairMode(wide, 'odd').z0 / fullWave, 0.945, { absolute: 0.0005 });
    assert.deepEqual(named(coupledDispersionRange({ ...wide, h, f: 2e10 })), ['f·w in GHz·mm']);
  });
});
