import type { Point } from '../geometry/trapezoid';

/** An index into `dielectricsOf(section)`, or else air, ground or one of the signals. */
export type Material = number;
export const AIR: Material = -1;
export const GROUND: Material = -2;
export const signalMaterial = (index: number): Material => GROUND - 1 - index;
export const isMetal = (material: Material): boolean => material <= GROUND;
export const isSignal = (material: Material | undefined): boolean => material !== undefined && material < GROUND;

/** A straight stretch of boundary between two materials. */
export interface Boundary {
  from: Point;
  to: Point;
  left: Material;
  right: Material;
  /** The metal on either side, or the infinitely thin sheet between them. */
  metal: Material | undefined;
}

/** The part of a centred section that is meshed: up to `far` on the right, and on the left as far or only to the axis. */
export interface Domain {
  far: number;
  /** Whether the left half is the mirror image of the right. */
  isHalf: boolean;
}
