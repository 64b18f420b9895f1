import { dielectricsOf, highestPermittivity, signalsOf, type CrossSection } from '../geometry/cross-section';
import { centreOf } from '../geometry/symmetry';
import { extentOf, gapBetween, heightOf, isBand, leanOf, SIDES, verticalGap, widthOf } from '../geometry/trapezoid';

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
  /** The greatest permittivity, and the least. */
  strongest: number;
  weakest: number;
  /** Whether the signals lie between two unbounded planes. */
  isShielded: boolean;
}

export function scalesOf(section: CrossSection): Scales {
  const { conductors, regions, slabs } = section;
  const signals = signalsOf(section);
  const shapes = [...conductors, ...regions.flatMap((region) => region.shapes)];

  const centre = centreOf(section);
  const edges = shapes.flatMap(extentOf).filter(Number.isFinite);
  const width = Math.max(...edges.map((x) => Math.abs(x - centre)));

  const planes = conductors.filter(isBand);
  const floor = Math.max(...planes.map(({ top }) => top).filter((y) => signals.every(({ bottom }) => y <= bottom)));
  const ceiling = Math.min(...planes.map(({ bottom }) => bottom).filter((y) => signals.every(({ top }) => y >= top)));
  const lowest = Math.max(floor, Math.min(...[...shapes, ...slabs].map(({ bottom }) => bottom)));
  const highest = Math.min(ceiling, Math.max(...[...shapes, ...slabs].map(({ top }) => top)));

  let clearance = Infinity;
  let smallest = Math.min(...conductors.map(({ base }) => widthOf(base)));
  for (const signal of signals) {
    for (const other of conductors.filter((conductor) => conductor !== signal)) {
      const gap = gapBetween(signal, other);
      smallest = Math.min(smallest, gap);
      if (verticalGap(signal, other) > 0) clearance = Math.min(clearance, gap);
    }
  }

  const dielectrics = dielectricsOf(section);
  const strongest = highestPermittivity(dielectrics);
  const isShielded = floor > -Infinity && ceiling < Infinity;
  const hasAirGap = isShielded && slabs.reduce((sum, slab) => sum + heightOf(slab), 0) < FILLED * (ceiling - floor);
  return {
    lean: Math.max(...conductors.flatMap((conductor) => SIDES.map((side) => Math.abs(leanOf(conductor, side))))),
    width,
    height: highest - lowest,
    size: width + highest - lowest,
    clearance,
    smallest,
    thinnest: Math.min(...conductors.map(heightOf).filter((t) => t > 0)),
    strongest,
    weakest: hasAirGap ? 1 : Math.min(strongest, ...dielectrics.map(({ er }) => er)),
    isShielded,
  };
}

/** Slabs that add up to this share of the planes' spacing leave no air but rounding. */
const FILLED = 1 - 1e-9;
