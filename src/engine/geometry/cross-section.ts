import type { Dielectric } from '../formulas/djordjevic-sarkar';
import type { Trapezoid } from './trapezoid';

export interface Insulator extends Dielectric {
  /** Conductivity, S/m. */
  sigmad?: number;
}

/** A flat layer, unbounded to either side. */
export interface Slab extends Insulator {
  bottom: number;
  top: number;
}

/** One dielectric in any number of shapes, which may overlap: a solder mask, say. */
export interface Region extends Insulator {
  shapes: Trapezoid[];
}

/** All grounds are at 0 V. A plane is a ground with no sides, and may also reach to infinity above or below. */
export interface Conductor extends Trapezoid {
  role: 'signal' | 'ground';
}

/** A cut across any planar line. Conductors displace regions, regions displace slabs, and air fills the rest. */
export interface CrossSection {
  slabs: Slab[];
  regions: Region[];
  conductors: Conductor[];
}

/** A coaxial cable has exact formulas, and so needs no cross-section. */
export interface Cable {
  ri: number;
  ro: number;
  tshield?: number;
  filling: Insulator;
}

export type Shape = CrossSection | Cable;

export const isCable = (shape: Shape): shape is Cable => 'filling' in shape;

export const signalsOf = ({ conductors }: CrossSection): Conductor[] =>
  conductors.filter(({ role }) => role === 'signal');

export const dielectricsOf = (shape: Shape): Insulator[] =>
  isCable(shape) ? [shape.filling] : [...shape.slabs, ...shape.regions];

export const highestPermittivity = (dielectrics: Insulator[]): number =>
  Math.max(1, ...dielectrics.map(({ er }) => er));
