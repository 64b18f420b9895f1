import type { CrossSection } from '../geometry/cross-section';
import { heightOf, type Heights, type Trapezoid } from '../geometry/trapezoid';
import { scalesOf } from './scales';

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
  /** How far from a metal corner the charge is not followed, in the section's smallest dimension. */
  blur: number;
}

export const STANDARD: Fineness = {
  tolerance: 3.5e-4,
  cornerSize: 0.7,
  growth: 2.4,
  extent: 200,
  quadrature: 12,
  blur: 0,
};

/**
 * Empirical, from seeded random boards. The tests hold it to `ROUGH_ACCURACY` on others. With less quadrature it fails
 * where several layers of copper face each other far out, since their charges nearly cancel.
 */
export const ROUGH: Fineness = { tolerance: 0.02, cornerSize: 10, growth: 2.8, extent: 10, quadrature: 9, blur: 0.33 };
export const ROUGH_ACCURACY = 0.003;
/** Laminates and solder masks stay below this permittivity. */
const ORDINARY_ER = 6;
/** Coats any thicker, as a share of the smallest dimension, may leave a slit between them that a rough mesh misses. */
const ORDINARY_COAT = 0.3;

/** Real copper and laminates, with at most a thin coat on their faces. */
function isOrdinary(section: CrossSection): boolean {
  const { strongest, smallest } = scalesOf(section);
  const { conductors, regions, slabs } = section;
  const levels = (bodies: Heights[]): number[] =>
    bodies.flatMap(({ bottom, top }) => [bottom, top]).filter(Number.isFinite);
  const board = levels(slabs);
  const copper = [...board, ...levels(conductors)];
  const thickest = ORDINARY_COAT * smallest;
  const above = { from: Math.max(...board), to: Math.max(...copper) + thickest };
  const below = { from: Math.min(...copper) - thickest, to: Math.min(...board) };
  const isThinCoat = ({ bottom, top }: Trapezoid): boolean =>
    [above, below].some(({ from, to }) => bottom >= from && top <= to);
  const isCoatOrdinary = regions.every(({ shapes }) => shapes.every(isThinCoat));
  return strongest <= ORDINARY_ER && isCoatOrdinary && conductors.every((each) => heightOf(each) > 0);
}

/** The least effort that keeps each trace's impedance within `accuracy`, a fraction. */
export const finenessFor = (section: CrossSection, accuracy = 0): Fineness =>
  accuracy >= ROUGH_ACCURACY && isOrdinary(section) ? ROUGH : STANDARD;
