import type { Point } from '../../engine/geometry/trapezoid';
import type { Barrel } from './layout';
import { distanceBetween } from './plan/curve';
import type { PlanesOf } from './plane-gaps';
import type { Route } from './route';
import type { RoutedBoard } from './routed-board';

/** A pour on a layer. */
export interface Plane {
  layer: string;
  net: string;
}

/** A via at which the return current has no way from one plane to the next. */
export interface UntiedChange {
  /** Along the route. */
  distance: number;
  centre: Point;
  from: Plane;
  to: Plane;
  /** To the nearest via that would tie the two, if they are of one net and the board has one. */
  nearest?: number;
}

/** From centre to centre. A rule of thumb: about a twentieth of a wavelength at 2.4 GHz in FR-4. */
export const RETURN_VIA_REACH = 3e-3;
/** Beyond a via's ring, past its clearance. */
const PLANE_REACH = 0.6e-3;

function planesAround(board: RoutedBoard, { centre, radius }: Barrel, layers: string[]): Plane[] {
  return layers.flatMap((layer) => {
    const pours = board
      .featuresOn(layer)
      .near(centre, radius + PLANE_REACH)
      .filter(({ kind }) => kind === 'pour');
    return [...new Set(pours.map(({ net }) => net))].map((net) => ({ layer, net }));
  });
}

function distanceToTie(board: RoutedBoard, centre: Point, from: Plane, to: Plane): number {
  if (from.net !== to.net) return Infinity;
  if (from.layer === to.layer) return 0;
  const ties = board
    .barrelsOf(from.net)
    .filter(({ layers }) => layers.includes(from.layer) && layers.includes(to.layer));
  return ties.reduce((least, tie) => Math.min(least, distanceBetween(tie.centre, centre)), Infinity);
}

/** A track between two planes is served if either is tied to one of the next track's. */
export function untiedChanges(board: RoutedBoard, net: string, route: Route, planesOf: PlanesOf): UntiedChange[] {
  const vias = board.barrelsOf(net).filter(({ kind }) => kind === 'via');
  return vias.flatMap((via) => {
    const { centre, radius } = via;
    const arrivals = new Map<string, number>();
    for (const { track, curve, start } of route.legs.filter(({ track }) => via.layers.includes(track.layer))) {
      if (distanceBetween(curve.from, centre) <= radius) arrivals.set(track.layer, start);
      else if (distanceBetween(curve.to, centre) <= radius)
        arrivals.set(track.layer, start + curve.length * (1 - 1e-6));
    }
    const [first, ...others] = [...arrivals].map(([layer, distance]) => ({
      distance,
      planes: planesAround(board, via, planesOf(layer)),
    }));
    const changes = others.flatMap(({ planes }) => {
      const ways = first.planes.flatMap((from) =>
        planes.map((to) => ({ from, to, away: distanceToTie(board, centre, from, to) })),
      );
      const best = ways.sort((a, b) => (a.away < b.away ? -1 : 1)).at(0);
      if (!best || best.away <= RETURN_VIA_REACH) return [];
      return [
        {
          distance: first.distance,
          centre,
          from: best.from,
          to: best.to,
          nearest: best.away < Infinity ? best.away : undefined,
        },
      ];
    });
    return changes.slice(0, 1);
  });
}
