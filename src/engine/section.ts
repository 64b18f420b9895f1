import type { Dielectric } from './formulas/djordjevic-sarkar';
import type { CrossSection } from './geometry/cross-section';
import { centredArtwork, rowSection } from './geometry/row';

/** A flat sheet of dielectric, unbounded to either side. */
export interface Ply extends Dielectric {
  t: number;
  /** Conductivity, S/m. */
  sigmad?: number;
}

/** A slab `t` thick on the substrate, joined with each conductor's outline moved outward by `trace`, corners mitred. */
export interface Mask extends Ply {
  trace: number;
}

/**
 * The cross-section of any planar line, symmetric about x = 0, with the copper's base on y = 0. Metres throughout.
 * Air fills whatever the plies leave, and the mask displaces the plies above.
 */
export interface Section {
  /** Width at the base. */
  w: number;
  wtop: number;
  /** Zero for infinitely thin copper. */
  t: number;
  /** Gap at the base between the traces of a pair. */
  s?: number;
  /** Gap at the base to unbounded coplanar grounds, which are etched like the trace. */
  g?: number;
  /** From the copper's base downward; never empty. */
  below: Ply[];
  /** From the copper's top upward. The first also fills the space beside the copper, and may have no height. */
  above: Ply[];
  /** Whether a ground plane ends the plies below. */
  planeBelow: boolean;
  planeAbove: boolean;
  mask?: Mask;
}

export type Mode = 'single' | 'odd' | 'even';

/** What electrostatics says about one trace in one mode. */
export interface StaticMode {
  /** Capacitance, F/m. */
  c: number;
  /** The same with every dielectric removed. */
  cAir: number;
  /** The share of the field's energy in each of `dielectrics(section)`; the rest is in air. */
  shares: number[];
  /** Skin-effect resistance over surface resistance, 1/m, in the trace and in its return. Absent for t = 0. */
  skin?: { trace: number; ground: number };
}

export const modesOf = (section: Section): Mode[] => (section.s === undefined ? ['single'] : ['odd', 'even']);

export const dielectrics = ({ below, above, mask }: Section): Ply[] => [...below, ...above, ...(mask ? [mask] : [])];

export const depth = (plies: { t: number }[]): number => plies.reduce((sum, ply) => sum + ply.t, 0);

/** From the outer edge of one trace to that of its partner, if it has one. */
export const traceSpan = ({ w, s }: Section): number => (s === undefined ? w : 2 * w + s);

/** The dielectric between the copper and each plane that the section has. */
export const substrates = (section: Section): Ply[][] => [
  ...(section.planeBelow ? [section.below] : []),
  ...(section.planeAbove ? [section.above] : []),
];

/** The one permittivity that gives these plies' capacitance between parallel plates. */
export const seriesPermittivity = (plies: Ply[]): number =>
  plies.length === 1 ? plies[0].er : depth(plies) / plies.reduce((sum, ply) => sum + ply.t / ply.er, 0);

export const highestPermittivity = (plies: Ply[]): number => Math.max(...plies.map((ply) => ply.er));

export const VOLTS: Record<Mode, number[]> = { single: [1], odd: [-1, 1], even: [1, 1] };

export const crossSectionOf = ({ w, wtop, s, g, mask, ...layers }: Section): CrossSection =>
  rowSection(centredArtwork(w, s, g), w - wtop, { ...layers, mask: mask && { ...mask, onCopper: mask.trace } });
