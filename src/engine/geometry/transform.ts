import type { CrossSection } from './cross-section';
import type { Interval, Trapezoid } from './trapezoid';

/** Changes every conductor and every shape of a region alike. Slabs have no sides, and stay. */
export const withShapes = (section: CrossSection, change: (shape: Trapezoid) => Partial<Trapezoid>): CrossSection => ({
  slabs: section.slabs,
  regions: section.regions.map((region) => ({
    ...region,
    shapes: region.shapes.map((shape) => ({ ...shape, ...change(shape) })),
  })),
  conductors: section.conductors.map((conductor) => ({ ...conductor, ...change(conductor) })),
});

/** About x = 0. */
export const imageOf = ([left, right]: Interval): Interval => [-right, -left];

export function mirrored(section: CrossSection): CrossSection {
  return withShapes(section, ({ base, crown }) => ({ base: imageOf(base), crown: imageOf(crown) }));
}

/** What was at y = 0 comes to `level`. */
export const turnedOver = ({ bottom, top, base, crown }: Trapezoid, level = 0): Trapezoid => ({
  bottom: level - top,
  top: level - bottom,
  base: crown,
  crown: base,
});

export function upsideDown(section: CrossSection, level: number): CrossSection {
  const turned = withShapes(section, (shape) => turnedOver(shape, level));
  const slabs = section.slabs.map((slab) => ({ ...slab, bottom: level - slab.top, top: level - slab.bottom }));
  return { ...turned, slabs };
}

export function raised(section: CrossSection, by: number): CrossSection {
  const slabs = section.slabs.map((slab) => ({ ...slab, bottom: slab.bottom + by, top: slab.top + by }));
  return { ...withShapes(section, ({ bottom, top }) => ({ bottom: bottom + by, top: top + by })), slabs };
}
