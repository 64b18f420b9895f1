import assert from 'node:assert/strict';
import { ETA0 } from '../../../src/engine/constants';
import { microstrip, microstripRange } from '../../../src/engine/formulas/hammerstad-jensen';
import { assertClose } from '../support/close';
import { decades, forAll, named, permittivities, positive } from './support';

describe('Hammerstad–Jensen microstrip', () => {
  it('matches scikit-rf', () => {
    // scikit-rf 2.1.0, MLine.analyse_quasi_static with 'hammerstadjensen': w/h, t/h, εr, Z₀, εeff.
    for (const [u, t, er, z0, eeff] of [
      [0.01, 0, 128, 48.20325801, 69.13554509],
      [0.1, 0.02, 9.8, 103.3603869, 5.608722205],
      [1, 0, 4.4, 71.0311137, 3.167822798],
      [1.66, 0.166, 4.4, 51.77418803, 3.166340843],
      [3, 0.05, 2.2, 50.15425366, 1.867440316],
      [20, 0.1, 3.5, 8.908329663, 3.233393316],
      [100, 0, 10, 1.159024454, 9.70741378],
    ]) {
      const line = microstrip({ w: u * 1e-3, h: 1e-3, t: t * 1e-3, er });
      assertClose(line.z0, z0, 1e-8);
      assertClose(line.eeff, eeff, 1e-8);
    }
  });

  it('follows a finite-element solution up to its limits on thickness', () => {
    // Quadratic elements on a mesh graded to the corners: w/h, t/h, εr, Z₀, εeff.
    for (const [w, t, er, z0, eeff] of [
      [0.1, 0.05, 2.2, 181.03, 1.6235],
      [0.1, 0.05, 10.2, 97.646, 5.5799],
      [0.3, 0.15, 2.2, 131.01, 1.6371],
      [0.3, 0.15, 10.2, 70.638, 5.6317],
      [0.7, 0.35, 2.2, 94.736, 1.6613],
      [0.7, 0.35, 10.2, 50.806, 5.7763],
      [2, 0.35, 2.2, 60.38, 1.7801],
      [2, 0.35, 10.2, 30.996, 6.7548],
      [10, 0.35, 2.2, 19.976, 1.9962],
      [10, 0.35, 10.2, 9.6595, 8.5375],
      [2, 0.1, 2.2, 63.491, 1.8134],
      [2, 0.1, 10.2, 32.142, 7.0759],
      [1, 0.03, 2.2, 92.945, 1.7614],
      [1, 0.03, 10.2, 47.663, 6.698],
    ]) {
      const strip = { w, h: 1, t, er };
      assert.deepEqual(microstripRange(strip), []);
      assertClose(microstrip(strip).z0, z0, 0.004);
      assertClose(microstrip(strip).eeff, eeff, 0.006);
    }
  });

  it('has εeff = 1 in air', () => {
    assert.equal(microstrip({ w: 1, h: 1, t: 0.2, er: 1 }).eeff, 1);
  });

  it('tends to parallel plates when wide, and to a wire of radius w/4 when narrow', () => {
    assertClose(microstrip({ w: 1e5, h: 1, t: 0, er: 4 }).z0, ETA0 / 2e5, 1e-3);
    assertClose(microstrip({ w: 1e-4, h: 1, t: 0, er: 1 }).z0, (ETA0 / (2 * Math.PI)) * Math.log(8e4), 1e-6);
  });

  it('is continuous as the thickness vanishes', () => {
    const strip = { w: 1, h: 1, er: 4.4 };
    assertClose(microstrip({ ...strip, t: 1e-12 }).z0, microstrip({ ...strip, t: 0 }).z0, 1e-10);
  });

  it('keeps εeff between 1 and εr, and Z₀ falling with width, far outside its range', () => {
    forAll({ w: decades(1e-10, 1e5), t: decades(1e-9, 10), er: permittivities }, ({ w, t, er }) => {
      const { z0, eeff } = microstrip({ w, h: 1, t, er });
      positive(z0);
      assert.ok(eeff >= 1 && eeff <= er);
      assert.ok(microstrip({ w: w * 1.01, h: 1, t, er }).z0 < z0);
    });
  });

  it('names what is out of range', () => {
    assert.deepEqual(named(microstripRange({ w: 101, h: 1, t: 0.36, er: 129 })), ['w/h', 'εr', 't/h']);
    assert.deepEqual(named(microstripRange({ w: 0.009, h: 1, t: 0.005, er: 4 })), ['w/h', 't/w']);
  });
});
