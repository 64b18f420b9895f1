/** Shares of the impedance. */
export interface Detail {
  /** A feature of less influence is left out. */
  negligible: number;
  /** What a step of the grid may be worth, for an edge that runs along the track. */
  steady: number;
  /** The same for one that only passes: on the track's own layer, as at a pad or a bend, and on another. */
  passing: number;
  crossing: number;
}

/** Empirical. `npm run bench -- scan` measures what they cost. */
export const USUAL_DETAIL: Detail = { negligible: 0.0015, steady: 0.003, passing: 0.02, crossing: 0.015 };
export const CLOSE_DETAIL: Detail = { negligible: 0.001, steady: 0.002, passing: 0.01, crossing: 0.005 };
/** For a picture: the same copper, with every edge where it is. */
export const TRUE_SIZES: Detail = { ...CLOSE_DETAIL, steady: 0, passing: 0, crossing: 0 };
/** For a cut that has more detail than the solver takes. */
export const COARSE_DETAIL: Detail = { ...USUAL_DETAIL, negligible: 0.005 };
/** To measure the usual detail against. */
export const FULL_DETAIL: Detail = { negligible: 0.0001, steady: 0.00005, passing: 0.00005, crossing: 0.00005 };

/** Every step of a grid is this times a power of two, so that finer grids hold the coarser ones. */
export const GRAIN = 0.1e-6;

/** To a step that is worth no more than `share` at this slope, and is at most `coarsest`. */
export function snapped(length: number, share: number, slope: number, coarsest = Infinity): number {
  const step = GRAIN * 2 ** Math.max(0, Math.floor(Math.log2(Math.min(share / slope, coarsest) / GRAIN)));
  return step * Math.round(length / step);
}

/** For a length that must stay above zero. */
export const snappedSize = (length: number, share: number, slope: number, coarsest = length): number =>
  Math.max(GRAIN, snapped(length, share, slope, coarsest));
