import { dielectricsOf, highestPermittivity, signalsOf, type CrossSection } from '../geometry/cross-section';
import { centreOf } from '../geometry/symmetry';
import {
  extentOf,
  gapBetween,
  heightOf,
  isBand,
  leanOf,
  LEFT,
  RIGHT,
  SIDES,
  type Side,
  verticalGap,
  widthOf,
} from '../geometry/trapezoid';
import { memoizedLatest } from '../memo';

/** The sizes by which a section is meshed, m. */
export interface Scales {
  /** The furthest that any conductor's side leans for each unit of height. */
  lean: number;
  /** The distance from the centre beyond which there are only flat layers. */
  width: number;
  height: number;
  size: number;
  /** From a signal to the nearest metal above or below it, if any. */
  clearance: number;
  /** The least of the conductors' widths and the distances from signals to other metal. */
  smallest: number;
  /** The thinnest conductor that is not a sheet, if any. */
  thinnest: number;
  thinnestSlab: number;
  /** The greatest permittivity, and the least. */
  strongest: number;
  weakest: number;
  /** Whether the signals lie between two unbounded planes. */
  isShielded: boolean;
  /** Whether metal runs on for ever to one side alone. */
  isLopsided: boolean;
}

/** Slabs that add up to this share of the planes' spacing leave no air but rounding. */
const FILLED = 1 - 1e-9;

const greatest = <T>(items: readonly T[], of: (item: T) => number): number =>
  items.reduce((most, item) => Math.max(most, of(item)), -Infinity);

const least = <T>(items: T[], of: (item: T) => number): number => -greatest(items, (item) => -of(item));

export const scalesOf = memoizedLatest((section: CrossSection): Scales => {
  const { conductors, regions, slabs } = section;
  const signals = signalsOf(section);
  const shapes = [...conductors, ...regions.flatMap((region) => region.shapes)];

  const centre = centreOf(section);
  const fromCentre = (x: number): number => (Number.isFinite(x) ? Math.abs(x - centre) : 0);
  const width = greatest(shapes, (shape) => greatest(extentOf(shape), fromCentre));

  const planes = conductors.filter(isBand);
  const floor = greatest(planes, ({ top }) => (signals.every(({ bottom }) => top <= bottom) ? top : -Infinity));
  const ceiling = least(planes, ({ bottom }) => (signals.every(({ top }) => bottom >= top) ? bottom : Infinity));
  const layers = [...shapes, ...slabs];
  const lowest = Math.max(
    floor,
    least(layers, ({ bottom }) => bottom),
  );
  const highest = Math.min(
    ceiling,
    greatest(layers, ({ top }) => top),
  );

  let clearance = Infinity;
  let smallest = least(conductors, ({ base }) => widthOf(base));
  for (const signal of signals) {
    for (const other of conductors.filter((conductor) => conductor !== signal)) {
      const gap = gapBetween(signal, other);
      smallest = Math.min(smallest, gap);
      if (verticalGap(signal, other) > 0) clearance = Math.min(clearance, gap);
    }
  }

  const runsOn = (side: Side): boolean => conductors.some(({ base }) => !Number.isFinite(base[side]));
  const dielectrics = dielectricsOf(section);
  const strongest = highestPermittivity(dielectrics);
  const isShielded = floor > -Infinity && ceiling < Infinity;
  const hasAirGap = isShielded && slabs.reduce((sum, slab) => sum + heightOf(slab), 0) < FILLED * (ceiling - floor);
  return {
    lean: greatest(conductors, (conductor) => greatest(SIDES, (side) => Math.abs(leanOf(conductor, side)))),
    width,
    height: highest - lowest,
    size: width + highest - lowest,
    clearance,
    smallest,
    thinnest: least(conductors, (conductor) => heightOf(conductor) || Infinity),
    thinnestSlab: least(slabs, (slab) => heightOf(slab) || Infinity),
    strongest,
    weakest: hasAirGap ? 1 : Math.min(strongest, ...dielectrics.map(({ er }) => er)),
    isShielded,
    isLopsided: runsOn(LEFT) !== runsOn(RIGHT),
  };
});
