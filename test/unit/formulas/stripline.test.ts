import assert from 'node:assert/strict';
import { stripline, striplineRange } from '../../../src/engine/formulas/stripline';
import { assertClose } from '../support/close';
import { decades, forAll, named, positive } from './support';

describe('centred stripline', () => {
  it('is exact for a thin strip', () => {
    // (η₀/4)·K(k)/K(k′) from SciPy's ellipk and ellipkm1: w/b, Z₀ in air.
    for (const [w, z0] of [
      [0.001, 470.2225004],
      [0.1, 194.2262547],
      [0.5, 100.4324508],
      [1, 65.35362515],
      [3, 27.36854289],
      [12, 7.570173248],
      [13, 7.00696958],
      [50, 1.867172975],
    ])
      assertClose(stripline({ w, b: 1, t: 0, er: 4 }).z0, z0 / 2, 1e-9);
  });

  it('is within 0.4 % of a finite-element solution inside its range', () => {
    // Quadratic elements on a mesh graded to the corners: w/b, t/b, Z₀ in air.
    for (const [w, t, z0] of [
      [0.02, 0.02, 239.09],
      [0.1, 0.1, 142.6],
      [0.25, 0.25, 87.651],
      [0.1, 0.01, 183.77],
      [0.4, 0.05, 100.63],
      [1, 0.1, 55.699],
      [1, 0.25, 45.297],
      [0.5, 0.25, 66.701],
      [3, 0.25, 19.845],
      [0.3, 0.3, 76.712],
      [0.6, 0.3, 56.787],
      [1, 0.3, 42.232],
      [0.15, 0.15, 118.29],
    ]) {
      const strip = { w: w * 1e-3, b: 1e-3, t: t * 1e-3, er: 1 };
      assert.deepEqual(striplineRange(strip), []);
      assertClose(stripline(strip).z0, z0, 0.004);
    }
  });

  it('warns where the same solution shows it more than 0.5 % out', () => {
    for (const [w, t, z0, name] of [
      [0.6, 0.35, 52.857, 't/b'],
      [0.5, 0.5, 45.963, 't/b'],
      [0.05, 0.25, 120.54, 't/w'],
    ] as const) {
      const strip = { w, b: 1, t, er: 1 };
      assert.ok(stripline(strip).z0 < 0.995 * z0);
      assert.deepEqual(named(striplineRange(strip)), [name]);
    }
  });

  it('is continuous as the thickness vanishes, and where the wide form takes over', () => {
    const z0 = (w: number, t: number): number => stripline({ w, b: 1, t, er: 1 }).z0;
    assertClose(z0(1, 1e-12), z0(1, 0), 1e-10);
    assertClose(z0(40 / Math.PI - 1e-12, 0), z0(40 / Math.PI + 1e-12, 0), 1e-12);
  });

  it('stays finite and falls with width far outside its range', () => {
    forAll({ w: decades(1e-8, 1e5), t: decades(1e-9, 0.99) }, ({ w, t }) => {
      const { z0 } = stripline({ w, b: 1, t, er: 1 });
      positive(z0);
      assert.ok(stripline({ w: w * 1.01, b: 1, t, er: 1 }).z0 < z0);
    });
  });
});
