import { ETA0 } from '../constants';
import { outside } from './range';

export interface Stripline {
  w: number;
  /** From plane to plane, the strip's thickness included. */
  b: number;
  t: number;
  er: number;
}

/**
 * Centred stripline. The thick strip becomes a wider thin one between planes b − t apart.
 *
 * Source of the widening: H. A. Wheeler, "Transmission-Line Properties of a Strip Line Between Parallel Planes",
 * IEEE Trans. MTT-26, 1978, pp. 866–876.
 * Source of the thin strip: S. B. Cohn, "Characteristic Impedance of the Shielded-Strip Transmission Line",
 * IRE Trans. MTT-2, 1954, pp. 52–57.
 * Range: t/b ≤ 0.3 and t/w ≤ 1.
 * Departure: the thin strip is solved exactly and not by Wheeler's fit to it, so t = 0 has no error.
 */
export function stripline({ w, b, t, er }: Stripline): { z0: number } {
  return { z0: thinAirImpedance((w + widening(w, b, t)) / (b - t)) / Math.sqrt(er) };
}

/** The limits are ours. docs/models.md gives the error inside them. */
export function striplineRange({ w, b, t }: Stripline): string[] {
  return outside('Wheeler’s stripline thickness correction', ['t/b', t / b, 0, 0.3], ['t/w', t / w, 0, 1]);
}

/** Wheeler's Δw: how much wider the equivalent thin strip is. */
function widening(w: number, b: number, t: number): number {
  const m = (6 * (b - t)) / (3 * b - t);
  const sum = (t / (2 * b - t)) ** 2 + (t / (4 * Math.PI * (w + 1.1 * t))) ** m;
  return sum === 0 ? 0 : (t / Math.PI) * (1 - Math.log(sum) / 2);
}

/** (η₀/4)·K(k)/K(k′) with k = sech(πu/2). */
function thinAirImpedance(u: number): number {
  const x = (Math.PI * u) / 2;
  // Here the two edges no longer feel each other to within rounding, and cosh would soon overflow.
  if (x > 20) return ETA0 / 4 / (u + (2 * Math.LN2) / Math.PI);
  return ((ETA0 / 4) * agm(1, 1 / Math.cosh(x))) / agm(1, Math.tanh(x));
}

/** The arithmetic-geometric mean, for a ≥ b. */
function agm(a: number, b: number): number {
  while (a - b > 1e-9 * a) [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
  return (a + b) / 2;
}
