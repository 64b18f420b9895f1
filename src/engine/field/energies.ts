import { GROUND, signalMaterial } from './boundary';
import type { Bilinear, Solution } from './charges';
import { Coupling, FLUX_THROUGH_A, FLUX_THROUGH_B, POTENTIAL } from './coupling';
import { mirrored } from './element';
import type { Layout } from './layout';
import { MAX_ORDER } from './legendre';

/** The potential and the mean normal field of one solution, tested with every polynomial of every element. */
interface Moments {
  potential: Float64Array;
  flux: Float64Array;
}

/**
 * For each of `count` dielectrics, ∮ φ·D·n around it, with the potential of one solution and the field of another.
 * Summed over all dielectrics and the air, that is the charge on the first one's terminal.
 */
export function energiesIn(layout: Layout, solutions: Solution[], count: number): Bilinear[] {
  const { elements, offsets, chargedCount, permittivity } = layout;
  const moments = momentsOf(layout, solutions);

  const between = (a: number, b: number): number[] => {
    const driven = signalMaterial(solutions[a].terminal.signal);
    const energies = new Array<number>(count).fill(0);
    elements.forEach(({ boundary: { left, right, metal }, order }, i) => {
      if (metal !== undefined && metal !== driven) return;
      for (let k = 0; k < (metal === driven ? 1 : order); k++) {
        const at = offsets[i] + k;
        const volts = metal === driven ? 1 : moments[a].potential[at] + (k === 0 ? solutions[a].actual.offset : 0);
        const own = i < chargedCount ? solutions[b].actual.coefficients[at] / 2 : 0;
        const crossing = ((2 * k + 1) * moments[b].flux[at]) / (2 * Math.PI);
        if (left >= 0) energies[left] += permittivity(left) * volts * (own + crossing);
        if (right >= 0) energies[right] += permittivity(right) * volts * (own - crossing);
      }
    });
    return energies;
  };

  const all = solutions.map((_, a) => solutions.map((_, b) => between(a, b)));
  return Array.from({ length: count }, (_, dielectric) => (a, b) => all[a][b][dielectric]);
}

function momentsOf(layout: Layout, solutions: Solution[]): Moments[] {
  const { elements, offsets, chargedCount, quadrature, isHalf } = layout;
  const size = offsets[elements.length];
  const moments = solutions.map(() => ({ potential: new Float64Array(size), flux: new Float64Array(size) }));
  const coupling = new Coupling(quadrature);
  const needs = (target: number, source: number, flux: number): number => {
    const { metal } = elements[target].boundary;
    if (source >= chargedCount || metal === GROUND) return 0;
    return metal === undefined ? flux | POTENTIAL : flux;
  };

  const add = (target: number, source: number, isB: boolean, isImage: boolean, found: number): void => {
    const rowStep = isB ? 1 : MAX_ORDER;
    const columnStep = isB ? MAX_ORDER : 1;
    const flux = isB ? coupling.fluxThroughB : coupling.fluxThroughA;
    for (let each = 0; found && each < solutions.length; each++) {
      const { parity, actual } = solutions[each];
      for (let l = 0; l < elements[source].order; l++) {
        const charge = (isImage ? parity : 1) * actual.coefficients[offsets[source] + l];
        for (let k = 0; k < elements[target].order; k++) {
          const at = k * rowStep + l * columnStep;
          if (found & POTENTIAL) moments[each].potential[offsets[target] + k] += charge * coupling.potential[at];
          if (found > POTENTIAL) moments[each].flux[offsets[target] + k] += charge * flux[at];
        }
      }
    }
  };

  elements.forEach((element, j) => {
    const image = mirrored(element);
    for (let i = 0; i <= j && i < chargedCount; i++) {
      const onA = needs(i, j, FLUX_THROUGH_A);
      const onB = i < j ? needs(j, i, FLUX_THROUGH_B) : 0;
      for (let half = 0; half < (isHalf ? 2 : 1); half++) {
        const found = coupling.integrate(elements[i], half ? image : element, onA | onB);
        add(i, j, false, half === 1, found & onA);
        add(j, i, true, half === 1, found & onB);
      }
    }
  });
  return moments;
}
