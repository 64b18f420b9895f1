import assert from 'node:assert/strict';
import { C0 } from '../../../src/engine/constants';
import {
  coplanarCutoffs,
  microstripCutoffs,
  striplineCutoffs,
  type Cutoff,
} from '../../../src/engine/formulas/cutoffs';
import { assertClose } from '../support/close';
import { decades, forAll, permittivities, positive } from './support';

const h = 1e-3;
const frequency = (cutoffs: Cutoff[], name: string): number => cutoffs.find((cutoff) => cutoff.name === name)?.f ?? NaN;

describe('higher-order modes', () => {
  it('puts TE1 at a quarter wave across the slab', () => {
    assertClose(frequency(microstripCutoffs({ w: h, h, er: 5 }), 'TE1 surface wave'), C0 / (8 * h), 1e-12);
  });

  it('puts TM0 coupling where the slab’s dispersion relation gives εeff = (εr + 1)/2', () => {
    for (const er of [1.1, 2.2, 4.4, 10]) {
      const k0 = (2 * Math.PI * frequency(microstripCutoffs({ w: h, h, er }), 'TM0 surface-wave coupling')) / C0;
      const eeff = (er + 1) / 2;
      const [inside, above] = [k0 * Math.sqrt(er - eeff), k0 * Math.sqrt(eeff - 1)];
      assertClose(inside * Math.tan(inside * h), er * above, 1e-12);
    }
  });

  it('estimates where a microstrip’s first higher mode becomes bound', () => {
    // Spectral-domain solution, for the frequency at which the mode becomes slower than TM0: w/h, εr, GHz·mm.
    for (const [u, er, fn] of [
      [2, 4.4, 28.6],
      [2, 10, 16.6],
      [3, 2.2, 36.9],
      [5, 4.4, 13.8],
      [10, 10, 4.65],
      [10, 2.2, 12.6],
    ]) {
      const ratio = (fn * 1e9) / frequency(microstripCutoffs({ w: u * h, h, er }), 'transverse resonance');
      assert.ok(ratio >= 0.8 && ratio <= 1.3, `${ratio}`);
    }
  });

  it('errs low on a stripline’s first TE mode', () => {
    // Finite-difference eigenvalues for a thin strip, extrapolated in the step: w/b, half the cutoff wavelength over b.
    for (const [w, span] of [
      [0.1, 1.0005],
      [0.2, 1.0044],
      [0.3, 1.0196],
      [0.5, 1.1015],
      [0.7, 1.2398],
      [1, 1.497],
      [2, 2.4584],
      [5, 5.4445],
    ]) {
      const ratio = striplineCutoffs({ w: w * h, b: h, er: 4 })[0].f / (C0 / (4 * span * h));
      assert.ok(ratio >= 0.83 && ratio <= 1.005, `${ratio}`);
    }
  });

  it('counts a coplanar gap for at most h over a plane', () => {
    const line = { w: h, g: 3 * h, h, er: 4 };
    assertClose(frequency(coplanarCutoffs({ ...line, backed: false }), 'slot resonance'), C0 / (28 * h), 1e-12);
    assertClose(frequency(coplanarCutoffs({ ...line, backed: true }), 'slot resonance'), C0 / (12 * h), 1e-12);
    assertClose(frequency(coplanarCutoffs({ ...line, backed: true }), 'parallel-plate mode'), C0 / (4 * h), 1e-12);
  });

  it('has no surface waves in air', () => {
    assert.deepEqual(
      microstripCutoffs({ w: h, h, er: 1 }).map(({ name }) => name),
      ['transverse resonance'],
    );
  });

  it('always lists some finite cutoff, lowest first', () => {
    forAll({ w: decades(1e-7, 1), g: decades(1e-7, 1), er: permittivities }, ({ w, g, er }) => {
      const coplanar = [true, false].map((backed) => coplanarCutoffs({ w, g, h, er, backed }));
      for (const cutoffs of [microstripCutoffs({ w, h, er }), striplineCutoffs({ w, b: h, er }), ...coplanar]) {
        const all = cutoffs.map(({ f }) => f);
        positive(all[0], ...all);
        assert.deepEqual(
          all,
          all.toSorted((a, b) => a - b),
        );
      }
    });
  });
});
