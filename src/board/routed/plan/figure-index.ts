import Flatbush from 'flatbush';
import { clipPolygon } from 'lineclip';
import type { Point } from '../../../engine/geometry/trapezoid';
import { distanceBetween } from './curve';
import {
  boundsAround,
  boundsOf,
  crossings,
  distanceTo,
  isArea,
  strokesAlong,
  type Bounds,
  type Figure,
  type Ray,
} from './figure';
import { TOUCHING } from './intervals';

/** A stretch of a ray that lies in one of an owner's figures. */
export interface Hit<Owner> {
  from: number;
  to: number;
  owner: Owner;
  figure: Figure;
}

/** A pour has thousands of corners, and a ray should meet only those near it. */
const MOST_CORNERS = 32;
const SMALLEST_TILE = 0.3e-3;
const LONGEST_STROKE = 3e-3;
/** Off centre, so that no border between tiles falls on the grid that tracks are drawn on. */
const SPLIT = 0.4987654321;

function addTiles(ring: Point[], tiles: Figure[]): void {
  if (ring.length < 3) return;
  const [left, top, right, bottom] = boundsAround(ring);
  if (ring.length <= MOST_CORNERS || Math.max(right - left, bottom - top) < SMALLEST_TILE) {
    tiles.push({ ring });
    return;
  }
  const x = left + SPLIT * (right - left);
  const y = top + SPLIT * (bottom - top);
  const isWide = right - left > bottom - top;
  addTiles(clipPolygon(ring, isWide ? [left, top, x, bottom] : [left, top, right, y]), tiles);
  addTiles(clipPolygon(ring, isWide ? [x, top, right, bottom] : [left, y, right, bottom]), tiles);
}

function inPieces(figure: Figure): Figure[] {
  if (isArea(figure)) {
    const tiles: Figure[] = [];
    addTiles(figure.ring, tiles);
    return tiles;
  }
  const { from, to, radius } = figure;
  const count = Math.ceil(distanceBetween(from, to) / LONGEST_STROKE);
  if (count <= 1) return [figure];
  const stop = (i: number): Point => [
    from[0] + ((to[0] - from[0]) * i) / count,
    from[1] + ((to[1] - from[1]) * i) / count,
  ];
  return strokesAlong(
    Array.from({ length: count + 1 }, (_, i) => stop(i)),
    radius,
  );
}

/** Finds the figures along a line or near a point, among all those of a layer. */
export class FigureIndex<Owner extends { figures: Figure[] }> {
  private readonly figures: Figure[] = [];
  private readonly owners: Owner[] = [];
  private readonly tree?: Flatbush;

  constructor(owners: Owner[]) {
    for (const owner of owners) {
      for (const piece of owner.figures.flatMap(inPieces)) {
        this.figures.push(piece);
        this.owners.push(owner);
      }
    }
    if (this.figures.length === 0) return;
    this.tree = new Flatbush(this.figures.length);
    for (const figure of this.figures) this.tree.add(...boundsOf(figure));
    this.tree.finish();
  }

  /** What lies on a ray between two distances from its origin, cut off there, in order. */
  along(ray: Ray, start: number, end: number): Hit<Owner>[] {
    const { origin, direction } = ray;
    const x1 = origin[0] + start * direction[0];
    const y1 = origin[1] + start * direction[1];
    const x2 = origin[0] + end * direction[0];
    const y2 = origin[1] + end * direction[1];
    const hits: Hit<Owner>[] = [];
    for (const i of this.within([Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)])) {
      const figure = this.figures[i];
      for (const crossing of crossings(figure, ray)) {
        const from = Math.max(crossing[0], start);
        const to = Math.min(crossing[1], end);
        if (to - from > TOUCHING / 10) hits.push({ from, to, owner: this.owners[i], figure });
      }
    }
    return hits.sort((a, b) => a.from - b.from);
  }

  /** The owners that come within a distance of a point. One may be listed twice. */
  near(point: Point, distance: number): Owner[] {
    const [x, y] = point;
    return this.within([x - distance, y - distance, x + distance, y + distance])
      .filter((i) => distanceTo(this.figures[i], point) <= distance)
      .map((i) => this.owners[i]);
  }

  private within(bounds: Bounds): number[] {
    return this.tree?.search(bounds[0], bounds[1], bounds[2], bounds[3]) ?? [];
  }
}
