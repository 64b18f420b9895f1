import type { Interval, Point } from '../../../engine/geometry/trapezoid';
import { distanceBetween, headingAt, lineBetween, nearestOn } from './curve';

/** All that lies within `radius` of a straight line. With no length it is a disc. */
export interface Stroke {
  from: Point;
  to: Point;
  radius: number;
}

/** What a closed outline holds, by the even-odd rule. Slits of no width may join its holes to the outside. */
export interface Area {
  ring: Point[];
}

/** A shape as seen from above. */
export type Figure = Stroke | Area;

export type Bounds = [left: number, top: number, right: number, bottom: number];

/** A straight line, measured from its origin along a unit vector. */
export interface Ray {
  origin: Point;
  direction: Point;
}

export const isArea = (figure: Figure): figure is Area => 'ring' in figure;

export const strokesAlong = (points: Point[], radius: number): Stroke[] =>
  points.slice(1).map((to, i) => ({ from: points[i], to, radius }));

export function boundsAround(points: Iterable<Point>, margin = 0): Bounds {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    left = Math.min(left, point[0]);
    right = Math.max(right, point[0]);
    top = Math.min(top, point[1]);
    bottom = Math.max(bottom, point[1]);
  }
  return [left - margin, top - margin, right + margin, bottom + margin];
}

export const boundsOf = (figure: Figure): Bounds =>
  isArea(figure) ? boundsAround(figure.ring) : boundsAround([figure.from, figure.to], figure.radius);

export function boundsOfAll(figures: Figure[], margin = 0): Bounds {
  const corners = figures.map(boundsOf).flatMap(([left, top, right, bottom]): Point[] => [
    [left, top],
    [right, bottom],
  ]);
  return boundsAround(corners, margin);
}

export const moved = (figure: Figure, move: (point: Point) => Point): Figure =>
  isArea(figure)
    ? { ring: figure.ring.map(move) }
    : { from: move(figure.from), to: move(figure.to), radius: figure.radius };

/** The figure with its outline moved outward. A negative margin shrinks only a stroke. */
export function grown(figure: Figure, margin: number): Figure[] {
  if (!isArea(figure)) return figure.radius + margin > 0 ? [{ ...figure, radius: figure.radius + margin }] : [];
  return margin > 0 ? [figure, ...strokesAlong([...figure.ring, figure.ring[0]], margin)] : [figure];
}

/** The stretches of an endless line that lie in a figure, in order. */
export const crossings = (figure: Figure, ray: Ray): Interval[] =>
  isArea(figure) ? acrossArea(figure, ray) : acrossStroke(figure, ray);

const NO_CROSSINGS: Interval[] = [];

function acrossArea({ ring }: Area, { origin, direction }: Ray): Interval[] {
  const x = origin[0];
  const y = origin[1];
  const dx = direction[0];
  const dy = direction[1];
  const stops: number[] = [];
  let last = ring[ring.length - 1];
  let lastAside = (last[1] - y) * dx - (last[0] - x) * dy;
  for (let i = 0; i < ring.length; i++) {
    const point = ring[i];
    const aside = (point[1] - y) * dx - (point[0] - x) * dy;
    if (aside > 0 !== lastAside > 0) {
      const share = lastAside / (lastAside - aside);
      stops.push((last[0] + share * (point[0] - last[0]) - x) * dx + (last[1] + share * (point[1] - last[1]) - y) * dy);
    }
    last = point;
    lastAside = aside;
  }
  if (stops.length === 0) return NO_CROSSINGS;
  if (stops.length === 2) return [[Math.min(stops[0], stops[1]), Math.max(stops[0], stops[1])]];
  stops.sort((a, b) => a - b);
  const inside: Interval[] = [];
  for (let i = 1; i < stops.length; i += 2) inside.push([stops[i - 1], stops[i]]);
  return inside;
}

/** A stroke is convex, so the line enters and leaves it once: through a round end or a straight side. */
function acrossStroke({ from, to, radius }: Stroke, { origin, direction }: Ray): Interval[] {
  const dx = direction[0];
  const dy = direction[1];
  const v1 = (from[1] - origin[1]) * dx - (from[0] - origin[0]) * dy;
  const v2 = (to[1] - origin[1]) * dx - (to[0] - origin[0]) * dy;
  if (Math.min(v1, v2) >= radius || Math.max(v1, v2) <= -radius) return NO_CROSSINGS;
  const u1 = (from[0] - origin[0]) * dx + (from[1] - origin[1]) * dy;
  const u2 = (to[0] - origin[0]) * dx + (to[1] - origin[1]) * dy;
  let low = Infinity;
  let high = -Infinity;
  for (let end = 0; end < 2; end++) {
    const v = end ? v2 : v1;
    if (Math.abs(v) >= radius) continue;
    const half = Math.sqrt(radius * radius - v * v);
    low = Math.min(low, (end ? u2 : u1) - half);
    high = Math.max(high, (end ? u2 : u1) + half);
  }
  const du = u2 - u1;
  const dv = v2 - v1;
  for (let side = -1; side <= 1 && dv !== 0; side += 2) {
    const offset = (side * radius) / Math.sqrt(du * du + dv * dv);
    const share = -(v1 + offset * du) / dv;
    if (share < 0 || share > 1) continue;
    low = Math.min(low, u1 - offset * dv + share * du);
    high = Math.max(high, u1 - offset * dv + share * du);
  }
  return low < high ? [[low, high]] : NO_CROSSINGS;
}

function distanceToLine(from: Point, to: Point, point: Point): number {
  const line = lineBetween(from, to);
  return distanceBetween(line.length > 0 ? headingAt(line, nearestOn(line, point)).point : from, point);
}

export const holds = (figure: Figure, point: Point): boolean =>
  crossings(figure, { origin: point, direction: [1, 0] }).some(([from, to]) => from <= 0 && to >= 0);

/** Zero or less inside it. */
export function distanceTo(figure: Figure, point: Point): number {
  if (!isArea(figure)) return distanceToLine(figure.from, figure.to, point) - figure.radius;
  if (holds(figure, point)) return 0;
  const { ring } = figure;
  return ring.reduce((least, to, i) => Math.min(least, distanceToLine(ring.at(i - 1)!, to, point)), Infinity);
}
