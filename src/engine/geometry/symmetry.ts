import { signalsOf, type CrossSection } from './cross-section';
import { extentOf, LEFT, RIGHT, shifted, widthOf, type Interval, type Trapezoid } from './trapezoid';

/** Edges closer than this share of the narrowest signal's width differ only by rounding. */
const ROUNDING = 1e-10;

/** The x midway between the outermost signals, which is the axis of a section that has one. */
export function centreOf(section: CrossSection): number {
  const extents = signalsOf(section).map(extentOf);
  return (Math.min(...extents.map(([left]) => left)) + Math.max(...extents.map(([, right]) => right))) / 2;
}

export function centred(section: CrossSection): CrossSection {
  const centre = centreOf(section);
  if (centre === 0) return section;
  const moved = <Shape extends Trapezoid>(shapes: Shape[]): Shape[] => shapes.map((shape) => shifted(shape, -centre));
  return {
    slabs: section.slabs,
    regions: section.regions.map((region) => ({ ...region, shapes: moved(region.shapes) })),
    conductors: moved(section.conductors),
  };
}

/** For each signal, the index of its mirror image, which may be itself. Undefined if the section is not symmetric. */
export function imagesOfSignals(section: CrossSection): number[] | undefined {
  const { conductors, regions } = centred(section);
  const signals = conductors.filter(({ role }) => role === 'signal');
  const grounds = conductors.filter(({ role }) => role === 'ground');
  const slack = ROUNDING * Math.min(...signals.map(({ base }) => widthOf(base)));

  const isSame = (a: number, b: number): boolean => a === b || Math.abs(a - b) <= slack;
  const mirrors = (a: Interval, b: Interval): boolean => isSame(a[LEFT], -b[RIGHT]) && isSame(a[RIGHT], -b[LEFT]);
  const isImage = (a: Trapezoid, b: Trapezoid): boolean =>
    isSame(a.bottom, b.bottom) && isSame(a.top, b.top) && mirrors(a.base, b.base) && mirrors(a.crown, b.crown);
  const imagesAmong = (shapes: Trapezoid[]): number[] =>
    shapes.map((shape) => shapes.findIndex((other) => isImage(shape, other)));

  const groups = [signals, grounds, ...regions.map(({ shapes }) => shapes)].map(imagesAmong);
  return groups.some((images) => images.includes(-1)) ? undefined : groups[0];
}
