import { isSignal, signalMaterial } from './boundary';
import { Coupling, FLUX_THROUGH_A, FLUX_THROUGH_B, POTENTIAL } from './coupling';
import { distanceFromCentre, mirrored } from './element';
import type { Layout } from './layout';
import { MAX_ORDER } from './legendre';

// The total-charge equations of Wei, Harrington, Mautz and Sarkar (1984), tested as in Bazdar et al. (1994).
// docs/field-solver.md has every reference of this folder in full, with our departures.

/** Far out, the two faces of a ground are too alike to tell apart. This slight cost on their charge settles its split. */
const SPLITTING_COST = 1e-3;
/** Measuring r in a unit this many times the domain makes the metal's block positive definite, so it needs no pivoting. */
const UNIT_OF_LENGTH = 8;

/**
 * One matrix for each symmetry; a whole domain has only `even`. Rows on metal give its potential; rows on a dielectric
 * boundary give its free charge, which is zero; and one extra row for each terminal gives the free charge on that.
 */
export function assemble(layout: Layout, withOdd: boolean): { even: Float64Array; odd?: Float64Array } {
  const { elements, offsets, metalCount, chargedCount, terminals, far, isHalf, permittivity } = layout;
  const size = offsets[chargedCount];
  const even = new Float64Array(size * (size + terminals.length));
  const images = withOdd ? new Float64Array(even.length) : even;
  const chargeRows = elements.map(({ boundary }) => {
    const terminal = terminals.findIndex(({ signal }) => boundary.metal === signalMaterial(signal));
    return (size + terminal) * size;
  });
  const coupling = new Coupling(layout.quadrature);
  const steps = elements.map(({ boundary }) => (permittivity(boundary.left) - permittivity(boundary.right)) / 2);
  const needsFlux = elements.map(({ boundary }, i) => i >= metalCount || (isSignal(boundary.metal) && steps[i] !== 0));

  // Element `target` is tested against the charge on `source`; the steps say how `block` is laid out.
  const add = (to: Float64Array, target: number, source: number, isB: boolean, found: number): void => {
    const rowStep = isB ? 1 : MAX_ORDER;
    const columnStep = isB ? MAX_ORDER : 1;
    const rows = elements[target].order;
    const columns = elements[source].order;
    const flux = isB ? coupling.fluxThroughB : coupling.fluxThroughA;
    const hasFlux = found & (isB ? FLUX_THROUGH_B : FLUX_THROUGH_A);
    const isOnMetal = target < metalCount;
    const weight = steps[target] / Math.PI;
    if (isOnMetal && hasFlux) {
      for (let l = 0; l < columns; l++) to[chargeRows[target] + offsets[source] + l] += weight * flux[l * columnStep];
    }
    if (!isOnMetal && !hasFlux) return;
    const block = isOnMetal ? coupling.potential : flux;
    const scale = isOnMetal ? 1 : weight;
    for (let k = 0; k < rows; k++) {
      const row = (offsets[target] + k) * size + offsets[source];
      for (let l = 0; l < columns; l++) to[row + l] += scale * block[k * rowStep + l * columnStep];
    }
  };

  for (let j = 0; j < chargedCount; j++) {
    const image = mirrored(elements[j]);
    for (let i = 0; i <= j; i++) {
      const wanted =
        (i < metalCount ? POTENTIAL : 0) |
        (needsFlux[i] ? FLUX_THROUGH_A : 0) |
        (needsFlux[j] && i < j ? FLUX_THROUGH_B : 0);
      for (let half = 0; half < (isHalf ? 2 : 1); half++) {
        const found = coupling.integrate(elements[i], half ? image : elements[j], wanted);
        add(half ? images : even, i, j, false, found);
        if (i < j) add(half ? images : even, j, i, true, found);
      }
    }
    const { boundary, order, x, dx } = elements[j];
    const mean = (permittivity(boundary.left) + permittivity(boundary.right)) / 2;
    if (isSignal(boundary.metal)) even[chargeRows[j] + offsets[j]] += mean;
    const distance = distanceFromCentre(x, x + dx);
    const cost = distance > layout.outskirts ? (SPLITTING_COST * distance) / far : 0;
    const own = j < metalCount ? cost : mean;
    for (let k = 0; k < order; k++) even[(offsets[j] + k) * (size + 1)] += own / (2 * k + 1);
  }

  const odd = withOdd ? images : undefined;
  for (let i = 0; odd && i < even.length; i++) {
    const image = odd[i];
    odd[i] = even[i] - image;
    even[i] += image;
  }
  const shift = 2 * Math.log(UNIT_OF_LENGTH * far);
  for (let i = 0; i < metalCount; i++) {
    for (let j = 0; j < chargedCount; j++) even[offsets[i] * size + offsets[j]] += shift;
  }
  return { even, odd };
}
