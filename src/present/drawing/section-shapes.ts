import { depth, type Ply, type Section } from '../../engine/section';
import type { Frame } from './frame';
import { box, element, polygon, type Palette, type Point } from './svg';

export const PLANE_HEIGHT = 5;

/** Places a point of the frame, in pixels from the middle of the copper's base, on the canvas. */
export type Canvas = (x: number, y: number) => Point;

export interface Band {
  ply: Ply;
  from: number;
  to: number;
}

/** Each ply with the heights, in metres, between which it lies. */
export function plyBands({ below, above, t }: Section): { below: Band[]; above: Band[] } {
  return {
    below: below.map((ply, i) => ({ ply, from: -depth(below.slice(0, i + 1)), to: -depth(below.slice(0, i)) })),
    above: above.map((ply, i) => ({
      ply,
      from: i && t + depth(above.slice(0, i)),
      to: t + depth(above.slice(0, i + 1)),
    })),
  };
}

/** The left and right edge of each trace's base, in metres. */
export function traceEdges({ w, s }: Section): [number, number][] {
  return s === undefined ? [[-w / 2, w / 2]] : [[-s / 2 - w, -s / 2], [s / 2, s / 2 + w]]; // prettier-ignore
}

/** Neighbours of unlike permittivity get unlike colours. */
export function plyColor({ below, above }: Section, ply: Ply, palette: Palette): string {
  const side = below.includes(ply) ? below : [below[0], ...above];
  const changes = side.slice(0, side.indexOf(ply)).filter(({ er }, i) => er !== side[i + 1].er).length;
  return changes % 2 === 0 ? palette.substrate : palette.otherPly;
}

/** The dielectrics, and the metal that goes over whatever is drawn in them. */
export function sectionShapes(section: Section, frame: Frame, at: Canvas, palette: Palette): [string[], string[]] {
  const { w, wtop, t, g, mask } = section;
  const side = frame.x(frame.window.right);
  const slab = (from: number, to: number, fill: string): string => box(at(-side, from), at(side, to), fill, palette);
  const bands = plyBands(section);
  const plies = [...bands.below, ...bands.above].map(({ ply, from, to }) =>
    slab(frame.y(from), frame.y(to), plyColor(section, ply, palette)),
  );
  // Smoothed edges would leave a seam between plies of one material.
  const fills = [element('g', { 'shape-rendering': 'crispEdges' }, plies.join(''))];

  const edges = traceEdges(section);
  const copperHeight = Math.max(frame.y(t), 2.5);
  const inset = ((frame.x(edges[0][1]) - frame.x(edges[0][0])) * (w - wtop)) / (2 * w);
  const groundEdge = g === undefined ? undefined : frame.x(edges.at(-1)![1] + g);
  const conductors = [
    ...edges.map(([left, right]) => ({ left: frame.x(left), right: frame.x(right), fill: palette.copper })),
    ...(groundEdge === undefined ? [] : [-1, 1]).map((sign) => {
      const [left, right] = [sign * groundEdge!, sign * 1e4].sort((a, b) => a - b);
      return { left, right, fill: palette.ground };
    }),
  ];
  /** A conductor's outline moved outward, corners mitred, and cut off at the sides of the drawing. */
  const outline = ({ left, right }: (typeof conductors)[number], by: number): Point[] => {
    const slope = inset / copperHeight;
    const base = by * Math.hypot(1, slope);
    const top = base - slope * (copperHeight + by);
    const within = (x: number): number => Math.min(Math.max(x, -side), side);
    const height = copperHeight + by;
    return [
      at(within(left - base), 0),
      at(within(left - top), height),
      at(within(right + top), height),
      at(within(right + base), 0),
    ];
  };

  if (mask) {
    const coat = frame.y(t + mask.trace) - frame.y(t);
    fills.push(slab(0, frame.y(mask.t), palette.mask));
    fills.push(...conductors.map((conductor) => polygon(outline(conductor, coat), palette.mask, palette)));
  }
  const metal = conductors.map((conductor) => polygon(outline(conductor, 0), conductor.fill, palette));
  const [bottom, top] = [frame.y(-depth(section.below)), frame.y(t + depth(section.above))];
  if (section.planeBelow) metal.push(slab(bottom - PLANE_HEIGHT, bottom, palette.ground));
  if (section.planeAbove) metal.push(slab(top, top + PLANE_HEIGHT, palette.ground));
  return [fills, metal];
}
