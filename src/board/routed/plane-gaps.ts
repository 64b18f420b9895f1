import { widthOf, type Interval, type Point } from '../../engine/geometry/trapezoid';
import type { Feature } from './layout';
import { lineBetween, pointsAlong } from './plan/curve';
import type { FigureIndex } from './plan/figure-index';
import type { Ray } from './plan/figure';
import { gapsIn, TOUCHING, united } from './plan/intervals';
import { placeAt, stretchesOf, type Leg, type Route } from './route';
import type { RoutedBoard } from './routed-board';

/** A stretch of a route that has lost one of its planes. */
export interface PlaneGap {
  plane: string;
  from: number;
  to: number;
  /** The nets of the fills before and after it, where those differ. */
  split?: [string, string];
}

/** The layers that a track on a layer returns on. */
export type PlanesOf = (layer: string) => string[];

const SHORTEST_GAP = 0.1e-3;
/** A via's own clearance is no fault of the plane. */
const NEAR_A_TERMINAL = 0.5e-3;
/** How finely a gap is cut back from a pad or a via. */
const STEP = 0.01e-3;
/** How far beyond a track's ends the plane is followed, to see what its copper there is joined to. */
const OVERRUN = 1e-3;

interface Fill {
  from: number;
  to: number;
  net: string;
  lattice: number;
}

/** The pours along a ray, with the tracks, pads and vias that have merged with them. */
function fillsAlong(index: FigureIndex<Feature>, ray: Ray, start: number, end: number): Fill[] {
  const pieces: (Fill & { isPour: boolean })[] = [];
  for (const { from, to, owner } of index.along(ray, start, end)) {
    const { net, kind, lattice = 0 } = owner;
    const last = pieces.at(-1);
    if (last?.net === net && from <= last.to + TOUCHING) {
      last.to = Math.max(last.to, to);
      last.lattice = Math.max(last.lattice, lattice);
      last.isPour ||= kind === 'pour';
    } else pieces.push({ from, to, net, lattice, isPour: kind === 'pour' });
  }
  return pieces.filter(({ isPour }) => isPour);
}

const COMPASS: Point[] = [0.1, 0.1 + Math.PI / 4, 0.1 + Math.PI / 2, 0.1 + (3 * Math.PI) / 4].map((angle) => [
  Math.cos(angle),
  Math.sin(angle),
]);

/** Whether a point lies in one of a lattice's own openings, which no way across is longer than it should be. */
function isInLattice(index: FigureIndex<Feature>, origin: Point, reach: number): boolean {
  return COMPASS.every((direction) => {
    const fills = fillsAlong(index, { origin, direction }, -reach, reach);
    const before = fills.findLast(({ from }) => from <= 0);
    const after = fills.find(({ to }) => to >= 0);
    return (
      before && after && before.net === after.net && after.from - before.to <= Math.max(before.lattice, after.lattice)
    );
  });
}

/**
 * Where the centre line of a route has no fill on a plane, or passes from one net's fill to another's. Nothing is known
 * of a zone that was never filled, so it has no gaps.
 */
export function planeGaps(
  board: RoutedBoard,
  route: Route,
  planesOf: PlanesOf,
  terminals: FigureIndex<Feature>,
): PlaneGap[] {
  const gaps: PlaneGap[] = [];
  for (const legs of stretchesOf(route)) {
    for (const plane of planesOf(legs[0].track.layer)) {
      if (board.hasUnfilled(plane) && !board.pouredLayers.has(plane)) continue;
      const index = board.featuresOn(plane);
      const fills = legs.flatMap((leg) => fillsUnder(leg, index));
      const last = legs[legs.length - 1];
      const lattice = board.widestLatticeOn(plane);
      const isExcused = (distance: number): boolean => {
        const { point } = placeAt(route, distance);
        return terminals.near(point, NEAR_A_TERMINAL).length > 0 || (lattice > 0 && isInLattice(index, point, lattice));
      };
      for (const { stretch, split } of voidsAmong(fills, [legs[0].start, last.start + last.curve.length])) {
        for (const [from, to] of partsOf(stretch, isExcused)) {
          const isWhole = to - from >= widthOf(stretch) - TOUCHING;
          if (to - from < SHORTEST_GAP && !(split && isWhole)) continue;
          const isUnfilled = board.unfilledOn(plane).near(placeAt(route, (from + to) / 2).point, 0).length > 0;
          if (!isUnfilled) gaps.push({ plane, from, to, split });
        }
      }
    }
  }
  return gaps.sort((a, b) => a.from - b.from);
}

/** In distances along the route. */
function fillsUnder({ curve, start }: Leg, index: FigureIndex<Feature>): Fill[] {
  const corners = pointsAlong(curve);
  const share = curve.length / (corners.length - 1);
  return corners.slice(1).flatMap((end, i) => {
    const { from: origin, length } = lineBetween(corners[i], end);
    const direction: Point = [(end[0] - origin[0]) / length, (end[1] - origin[1]) / length];
    const onRoute = (distance: number): number => start + share * (i + Math.min(Math.max(distance / length, 0), 1));
    return fillsAlong(index, { origin, direction }, -OVERRUN, length + OVERRUN)
      .filter(({ from, to }) => to > 0 && from < length)
      .map((fill) => ({ ...fill, from: onRoute(fill.from), to: onRoute(fill.to) }));
  });
}

function voidsAmong(fills: Fill[], window: Interval): { stretch: Interval; split?: [string, string] }[] {
  const voids: ReturnType<typeof voidsAmong> = [];
  let before: Fill | undefined;
  for (const fill of [...fills, undefined]) {
    const stretch: Interval = [before?.to ?? window[0], fill?.from ?? window[1]];
    const split =
      before && fill && before.net !== fill.net ? ([before.net, fill.net] satisfies [string, string]) : undefined;
    if (split) voids.push({ stretch: [Math.min(...stretch), Math.max(...stretch)], split });
    else if (widthOf(stretch) >= SHORTEST_GAP) voids.push({ stretch });
    before = fill;
  }
  return voids;
}

/** What is left of a stretch without the places that are excused. */
function partsOf([start, end]: Interval, isExcused: (distance: number) => boolean): Interval[] {
  const count = Math.max(1, Math.ceil((end - start) / STEP));
  const stop = (i: number): number => (i === count ? end : start + ((end - start) * i) / count);
  const excused: Interval[] = [];
  for (let i = 0; i < count; i++) if (isExcused((stop(i) + stop(i + 1)) / 2)) excused.push([stop(i), stop(i + 1)]);
  return excused.length === 0 ? [[start, end]] : gapsIn(united(excused), [start, end]);
}
