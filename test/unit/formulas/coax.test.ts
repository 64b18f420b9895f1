import assert from 'node:assert/strict';
import { complex } from '../../../src/engine/complex';
import { C0, MU0 } from '../../../src/engine/constants';
import { besselSlopes, scaledI, scaledK } from '../../../src/engine/formulas/bessel';
import { coaxImpedance, coaxInternalImpedance, te11Cutoff } from '../../../src/engine/formulas/coax';
import { assertClose } from '../support/close';
import { assertPartsClose, decades, forAll, positive } from './support';

describe('Bessel functions', () => {
  it('match SciPy on both sides of the change to the asymptotic series', () => {
    // At z = (1 + j)·x: x, then I₀ and I₁ from ive (with the phase of e⁻ᶻ restored), and K₀ and K₁ from kve.
    for (const [x, i0, i1, k0, k1] of [
      [
        0.01,
        [0.9900008260679, -0.009850833307243],
        [0.004999380811459, 0.004900624978262],
        [4.4262416549, -0.7487958791568],
        [50.97662442504, -50.01590332157],
      ],
      [
        1,
        [0.3400705388025, -0.1915526371346],
        [0.2626745983672, 0.009076229688062],
        [0.9350064010475, -0.3412905445701],
        [1.087625090455, -0.6189907616964],
      ],
      [
        8,
        [0.1100480989431, -0.04666134563162],
        [0.1081237790747, -0.04165367301921],
        [0.3426105629346, -0.1389704413594],
        [0.3490843699303, -0.1536987559228],
      ],
      [
        17.6,
        [0.07402723007727, -0.03098055564642],
        [0.07342266324836, -0.02947380388815],
        [0.2316000095187, -0.09499621466179],
        [0.2335578129994, -0.09958945835313],
      ],
      [
        17.8,
        [0.07360854470671, -0.03080168004744],
        [0.07301401604016, -0.02932050532238],
        [0.2303008132646, -0.09447347393545],
        [0.2322254447809, -0.09899027155208],
      ],
      [
        300,
        [0.01789617477071, -0.007417214032517],
        [0.01788744748368, -0.007396107101866],
        [0.05620877031177, -0.02326873968654],
        [0.05623623640449, -0.02333493194927],
      ],
    ] as const) {
      const z = complex(x, x);
      assertPartsClose(scaledI(0, z), i0, 1e-11);
      assertPartsClose(scaledI(1, z), i1, 1e-11);
      assertPartsClose(scaledK(0, z), k0, 1e-11);
      assertPartsClose(scaledK(1, z), k1, 1e-11);
    }
  });

  it('have the slopes that SciPy gives', () => {
    // x, jvp(1, x), yvp(1, x).
    for (const [x, j, y] of [
      [0.01, 0.4999812501, 6364.854173],
      [1, 0.3251471008, 0.8694697855],
      [1.85, -0.003615151148, 0.5926267211],
      [4, -0.3806389779, -0.116422167],
    ]) {
      assertClose(besselSlopes(x).j, j, 1e-9);
      assertClose(besselSlopes(x).y, y, 1e-9);
    }
  });
});

describe('coax', () => {
  const sigma = 5.8e7;
  const [ri, ro, tshield] = [0.45e-3, 1.5e-3, 0.2e-3];

  it('has 59.9585 Ω in air for each neper of radius ratio', () => {
    assertClose(coaxImpedance({ ri: 1, ro: Math.E, er: 4 }), 59.9585 / 2, 1e-6);
  });

  it('cuts TE11 off at the root that SciPy finds', () => {
    // brentq on the cross product of jvp and yvp: ri/ro, k·ro.
    for (const [ratio, root] of [
      [0.001, 1.841179925],
      [0.1, 1.803470085],
      [0.3, 1.582064736],
      [0.6, 1.26207561],
      [0.99, 1.005029355],
    ])
      assertClose(te11Cutoff({ ri: ratio * ro, ro, er: 4 }), (C0 * root) / (4 * Math.PI * ro), 1e-9);
  });

  it('has Schelkunoff’s internal impedance', () => {
    // Evaluated with SciPy's unscaled iv and kv: f, R and X with the tube, R and X with an endless shield.
    for (const [f, r, x, endlessR, endlessX] of [
      [1, 0.03567689431, 3.699197319e-7, 0.02710271227, 4.785407548e-6],
      [100, 0.03567690712, 3.699196603e-5, 0.02718041674, 0.000205147187],
      [10000, 0.03580464562, 0.003692070491, 0.02947511002, 0.005835348464],
      [100000, 0.04535625585, 0.03179570015, 0.04429783909, 0.03506015104],
      [1000000, 0.1265934461, 0.1196690912, 0.1264967377, 0.1195123617],
      [100000000, 1.20574978, 1.199506951, 1.20574978, 1.199506951],
    ]) {
      assertPartsClose(coaxInternalImpedance({ ri, ro, sigma, tshield }, f), [r, x], 1e-7);
      assertPartsClose(coaxInternalImpedance({ ri, ro, sigma }, f), [endlessR, endlessX], 1e-7);
    }
  });

  it('has the resistance of its cross-section at DC', () => {
    const wire = 1 / (sigma * Math.PI * ri ** 2);
    const tube = 1 / (sigma * Math.PI * ((ro + tshield) ** 2 - ro ** 2));
    assertPartsClose(coaxInternalImpedance({ ri, ro, sigma }, 0), [wire, 0], 1e-12);
    assertPartsClose(coaxInternalImpedance({ ri, ro, sigma, tshield }, 0), [wire + tube, 0], 1e-12);
  });

  it('has the internal inductance of uniform current near DC', () => {
    const [b2, c2] = [ro ** 2, (ro + tshield) ** 2];
    const tube = (c2 ** 2 * Math.log(c2 / b2)) / (2 * (c2 - b2) ** 2) - (3 * c2 - b2) / (4 * (c2 - b2));
    assertClose(coaxInternalImpedance({ ri, ro, sigma, tshield }, 1e-6).im, 1e-6 * MU0 * (1 / 4 + tube), 1e-7);
  });

  it('tends to the surface impedance', () => {
    const r = (Math.sqrt((Math.PI * 1e12 * MU0) / sigma) / (2 * Math.PI)) * (1 / ri + 1 / ro);
    assertPartsClose(coaxInternalImpedance({ ri, ro, sigma, tshield }, 1e12), [r, r], 1e-4);
  });

  it('has R rising and L falling with frequency, without jumps', () => {
    const inputs = {
      ri: decades(1e-6, 0.1),
      ratio: decades(1.01, 100),
      wall: decades(1e-3, 10),
      sigma: decades(1e4, 1e8),
      f: decades(1e-6, 1e13),
    };
    forAll(inputs, ({ ri, ratio, wall, sigma, f }) => {
      const metal = { ri, ro: ri * ratio, sigma, tshield: ri * wall };
      const [low, high] = [coaxInternalImpedance(metal, f), coaxInternalImpedance(metal, 1.1 * f)];
      positive(low.re, low.im);
      assert.ok(high.re >= low.re * (1 - 1e-9) && high.re < 1.1 * low.re);
      assert.ok(high.im > low.im && high.im <= 1.1 * low.im * (1 + 1e-6));
    });
  });
});
