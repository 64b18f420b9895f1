import Flatbush from 'flatbush';
import { clipPolygon } from 'lineclip';
import type { Point } from '../../../engine/geometry/trapezoid';
import { distanceBetween } from './curve';
import {
  boundsOf,
  crossings,
  distanceTo,
  isArea,
  strokesAlong,
  type Area,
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

/** A large area, which is halved only where a search comes by. One net meets little of a board's pours. */
class Tile {
  readonly bounds: Bounds;
  private halves?: Tile[];

  constructor(private readonly area: Area) {
    this.bounds = boundsOf(area);
  }

  /** Visits the small pieces that reach into some bounds. */
  visit(wanted: Bounds, found: (piece: Figure) => void): void {
    const { area, bounds } = this;
    if (wanted[0] > bounds[2] || wanted[2] < bounds[0] || wanted[1] > bounds[3] || wanted[3] < bounds[1]) return;
    const isSmall = Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]) < SMALLEST_TILE;
    if (area.ring.length <= MOST_CORNERS || isSmall) found(area);
    else for (const half of (this.halves ??= this.halved())) half.visit(wanted, found);
  }

  private halved(): Tile[] {
    const [left, top, right, bottom] = this.bounds;
    const x = left + SPLIT * (right - left);
    const y = top + SPLIT * (bottom - top);
    const isWide = right - left > bottom - top;
    const first: Bounds = isWide ? [left, top, x, bottom] : [left, top, right, y];
    const second: Bounds = isWide ? [x, top, right, bottom] : [left, y, right, bottom];
    const rings = [first, second].map((half) => clipPolygon(this.area.ring, half));
    return rings.filter((ring) => ring.length >= 3).map((ring) => new Tile({ ring }));
  }
}

function inPieces(figure: Figure): (Figure | Tile)[] {
  if (isArea(figure)) return [figure.ring.length > MOST_CORNERS ? new Tile(figure) : figure];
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
  private readonly figures: (Figure | Tile)[] = [];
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
    for (const figure of this.figures) this.tree.add(...(figure instanceof Tile ? figure.bounds : boundsOf(figure)));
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
    this.visit([Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)], (figure, owner) => {
      for (const crossing of crossings(figure, ray)) {
        const from = Math.max(crossing[0], start);
        const to = Math.min(crossing[1], end);
        if (to - from > TOUCHING / 10) hits.push({ from, to, owner, figure });
      }
    });
    return hits.sort((a, b) => a.from - b.from);
  }

  /** The owners that come within a distance of a point. One may be listed twice. */
  near(point: Point, distance: number): Owner[] {
    const [x, y] = point;
    const owners: Owner[] = [];
    this.visit([x - distance, y - distance, x + distance, y + distance], (figure, owner) => {
      if (distanceTo(figure, point) <= distance) owners.push(owner);
    });
    return owners;
  }

  private visit(bounds: Bounds, found: (figure: Figure, owner: Owner) => void): void {
    for (const i of this.tree?.search(bounds[0], bounds[1], bounds[2], bounds[3]) ?? []) {
      const figure = this.figures[i];
      if (figure instanceof Tile) figure.visit(bounds, (piece) => found(piece, this.owners[i]));
      else found(figure, this.owners[i]);
    }
  }
}
