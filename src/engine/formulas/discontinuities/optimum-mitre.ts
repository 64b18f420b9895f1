import { outside } from '../range';

export interface Mitre {
  /** The share of the corner's diagonal, w·√2, that is removed. */
  fraction: number;
  /** The length removed along that diagonal, from the outer corner. */
  cut: number;
  /** The length removed from each outer edge, from the outer corner. */
  leg: number;
}

const NARROWEST = 0.25;

/**
 * The 45° cut that best matches a right-angle bend.
 *
 * Source: R. J. P. Douville and D. S. James, "Experimental Study of Symmetric Microstrip Bends and Their Compensation",
 * IEEE Trans. MTT-26, 1978, pp. 175–182.
 * Range: w/h ≥ 0.25 and εr ≤ 25.
 * Departure: narrower strips keep the fraction of w/h = 0.25, since the fit would cut them in two.
 */
export function optimumMitre({ w, h }: { w: number; h: number }): Mitre {
  const fraction = 0.52 + 0.65 * Math.exp(-1.35 * Math.max(w / h, NARROWEST));
  return { fraction, cut: fraction * w * Math.SQRT2, leg: 2 * fraction * w };
}

export function optimumMitreRange({ w, h, er = 1 }: { w: number; h: number; er?: number }): string[] {
  return outside('the Douville–James mitre formula', ['w/h', w / h, NARROWEST, Infinity], ['εr', er, 1, 25]);
}
