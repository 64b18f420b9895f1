/** How finely to solve. Tests compare the default with finer settings. */
export interface Fineness {
  /** The error in the energy that one element may cause, before a constant well below 1. */
  tolerance: number;
  /** A corner element's length over the distance from its corner to the next feature. */
  cornerSize: number;
  /** The logarithm of the greatest ratio between the distances of an element's two ends from a corner. */
  growth: number;
  /** Where unbounded layers are cut off, in sizes of the section. */
  extent: number;
  /** The accuracy of integrals, in nepers. */
  quadrature: number;
}

export const STANDARD: Fineness = { tolerance: 3.5e-4, cornerSize: 0.7, growth: 2.4, extent: 200, quadrature: 12 };
