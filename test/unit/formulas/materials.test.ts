import assert from 'node:assert/strict';
import { permittivityAt, permittivityRange } from '../../../src/engine/formulas/djordjevic-sarkar';
import {
  cannonball,
  hammerstadCausal,
  hammerstadFactor,
  hurayCausal,
  hurayFactor,
} from '../../../src/engine/formulas/roughness';
import { assertClose } from '../support/close';
import { assertPartsClose, decades, forAll, permittivities, positive } from './support';

describe('Djordjevic–Sarkar dielectric', () => {
  const fr4 = { er: 4.4, tand: 0.02, erf: 1e9 };

  it('matches scikit-rf', () => {
    // scikit-rf 2.1.0, MLine.analyse_dielectric with 'djordjevicsvensson': f, εr, tan δ.
    for (const [f, er, tand] of [
      [0, 5.174473502, 0],
      [1000, 5.155045189, 0.008540770349],
      [1000000, 4.787236709, 0.01838221198],
      [1e10, 4.270923853, 0.02048632749],
      [1e12, 4.03219152, 0.01091913836],
    ]) {
      assertClose(permittivityAt(fr4, f).er, er, 1e-9);
      assertClose(permittivityAt(fr4, f).tand, tand, 1e-9);
    }
  });

  it('passes through its anchor, inside the corners or not', () => {
    for (const erf of [50, 1e6, 1e9, 1e13]) {
      assert.deepEqual(permittivityAt({ ...fr4, erf }, erf), { er: 4.4, tand: 0.02 });
      const beside = permittivityAt({ ...fr4, erf }, erf * (1 + 1e-9));
      assertClose(beside.er, 4.4, 1e-9);
      assertClose(beside.tand, 0.02, 1e-9);
    }
  });

  it('leaves a lossless dielectric constant', () => {
    assert.deepEqual(permittivityAt({ ...fr4, tand: 0 }, 1e11), { er: 4.4, tand: 0 });
  });

  it('stops εr at 1 and says so, from tan δ = (1 − 1/εr)/4.4', () => {
    const withLoss = (share: number): typeof fr4 => ({ er: 2, tand: (share * 0.5) / 4.4, erf: 1e9 });
    assert.deepEqual(permittivityRange(withLoss(0.99), 1e15), []);
    assert.equal(permittivityRange(withLoss(1.01), 1e15).length, 1);
    assert.equal(permittivityAt(withLoss(1.01), 1e15).er, 1);
  });

  it('stays lossy, with εr never rising', () => {
    const inputs = { er: permittivities, tand: decades(1e-6, 1), erf: decades(1e-3, 1e14), f: decades(1e-3, 1e14) };
    forAll(inputs, ({ f, ...dielectric }) => {
      const { er, tand } = permittivityAt(dielectric, f);
      positive(er, tand);
      if (f !== dielectric.erf) assert.ok(permittivityAt(dielectric, 2 * f).er <= er * (1 + 1e-12));
    });
  });
});

describe('roughness', () => {
  it('has the causal factors that complex arithmetic gives', () => {
    // The complex forms in NumPy: height or radius over skin depth, Hammerstad's K, Huray's K at a ratio of 2.
    // Their resistance is Re K − Im K, which must be the classic real factor.
    for (const [size, re, im, hurayRe, hurayIm] of [
      [0.1, 1.106522688, 0.09761059314, 1.295081967, 0.2459016393],
      [0.5, 1.520403972, 0.3060701255, 2.2, 0.6],
      [1, 1.84902878, 0.2438918665, 2.8, 0.6],
      [3, 1.99330811, 0.04372780476, 3.52, 0.36],
      [30, 1.99999329, 0.0004985437524, 3.950026867, 0.04836109618],
    ]) {
      const surface = { rough: size * 1e-6, radius: size * 1e-6, ratio: 2, skinDepth: 1e-6 };
      assertPartsClose(hammerstadCausal(surface), [re, im], 1e-9);
      assertPartsClose(hurayCausal(surface), [hurayRe, hurayIm], 1e-9);
      assertClose(hammerstadFactor(surface), re - im, 1e-9);
      assertClose(hurayFactor(surface), hurayRe - hurayIm, 1e-9);
    }
  });

  it('changes nothing at DC or on smooth metal', () => {
    for (const [rough, skinDepth] of [
      [1e-6, Infinity],
      [0, 1e-6],
      [0, Infinity],
    ]) {
      assert.deepEqual(hammerstadCausal({ rough, skinDepth }), { re: 1, im: 0 });
      assert.deepEqual(hurayCausal({ ...cannonball(rough), skinDepth }), { re: 1, im: 0 });
    }
  });

  it('saturates at 2 by Hammerstad, and at the usual 8.33 for Cannonball spheres of radius 0.06·Rz', () => {
    const spheres = cannonball(1 / (2 * Math.sqrt(3)));
    assertClose(spheres.radius, 0.06, 0.005);
    assertClose(hurayFactor({ ...spheres, skinDepth: 1e-9 }), 8.33, 1e-4);
    assertClose(hammerstadFactor({ rough: 1, skinDepth: 1e-9 }), 2, 1e-12);
  });

  it('only ever adds resistance and inductance', () => {
    forAll({ rough: decades(1e-6, 1e4) }, ({ rough }) => {
      for (const k of [
        hammerstadCausal({ rough, skinDepth: 1 }),
        hurayCausal({ ...cannonball(rough), skinDepth: 1 }),
      ]) {
        positive(k.im, k.re - k.im - 1);
      }
    });
  });
});
