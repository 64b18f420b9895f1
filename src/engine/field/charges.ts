import { assemble } from './assemble';
import { signalMaterial } from './boundary';
import type { Element } from './element';
import { isOffAxis, type Layout, type Terminal } from './layout';
import { dot, factor, substitute } from './lu';

/** In a half domain, the sign of the charge in the other half. A whole domain counts as even. */
export type Parity = 1 | -1;
export const EVEN = 1;
const ODD = -1;
export const PARITIES: Parity[] = [EVEN, ODD];

/** The charge, free and bound. A unit charge has the potential −ln r. */
export interface Charge {
  coefficients: Float64Array;
  /** The potential at infinity. */
  offset: number;
  /** The free charge on each of the layout's terminals, within the domain. */
  onTerminals: number[];
}

/** The charge with one terminal at 1 V, its image at `parity` volts, and all other metal at 0 V. */
export interface Solution {
  terminal: Terminal;
  parity: Parity;
  actual: Charge;
  inAir: Charge;
}

/** An integral over the domain that is linear in each of two solutions, which it takes by index. */
export type Bilinear = (a: number, b: number) => number;

/** Drives each terminal, with and without the dielectrics. Metal comes first, so one factorization serves both. */
export function solveTerminals(layout: Layout, parities: Parity[] = PARITIES): Solution[] {
  const { offsets, metalCount, chargedCount, terminals } = layout;
  const size = offsets[chargedCount];
  // A conductor on the axis cannot be at the opposite of its own voltage.
  const drivenIn = (parity: Parity): Terminal[] => (parity === ODD ? terminals.filter(isOffAxis) : terminals);
  const possible = parities.filter((parity) => drivenIn(parity).length > 0);
  const { even, odd = even } = assemble(layout, possible.includes(ODD));

  return possible.flatMap((parity) => {
    const matrix = parity === ODD ? odd : even;
    factor(matrix, size);
    const inAirRows = terminals.map((terminal) => onesOn(layout, offsets[metalCount], isOn(terminal)));
    const actualRows = terminals.map((_, i) => matrix.subarray((size + i) * size, (size + i + 1) * size));
    const [actual, inAir] = [actualRows, inAirRows].map((rows) => chargeFinder(layout, matrix, rows, parity));
    return drivenIn(parity).map((terminal) => ({ terminal, parity, actual: actual(terminal), inAir: inAir(terminal) }));
  });
}

type Selector = (element: Element) => boolean;

function isOn({ signal }: Terminal): Selector {
  return ({ boundary }) => boundary.metal === signalMaterial(signal);
}

/** Over the first `count` unknowns, 1 for the constant polynomial of each selected element. */
function onesOn({ elements, offsets }: Layout, count: number, isSelected: Selector): Float64Array {
  const ones = new Float64Array(count);
  for (let i = 0; offsets[i] < count; i++) if (isSelected(elements[i])) ones[offsets[i]] = 1;
  return ones;
}

/** Solves for as many unknowns as there are in the `rows` that give each terminal's free charge. */
function chargeFinder(
  layout: Layout,
  factors: Float64Array,
  rows: Float64Array[],
  parity: Parity,
): (terminal: Terminal) => Charge {
  const count = rows[0].length;
  const raised = (isSelected: Selector): Float64Array =>
    substitute(factors, layout.offsets[layout.chargedCount], onesOn(layout, count, isSelected));
  // The section is neutral, which fixes the potential at infinity. An odd charge is neutral by itself.
  const uniform = parity === EVEN ? raised(({ boundary }) => boundary.metal !== undefined) : undefined;
  const total = onesOn(layout, count, () => true);

  return (terminal) => {
    const coefficients = raised(isOn(terminal));
    const offset = uniform ? dot(total, coefficients) / dot(total, uniform) : 0;
    uniform?.forEach((value, i) => (coefficients[i] -= offset * value));
    return { coefficients, offset, onTerminals: rows.map((row) => dot(row, coefficients)) };
  };
}
