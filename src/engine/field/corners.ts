import type { Point } from '../geometry/trapezoid';
import type { Boundary, Domain } from './boundary';
import { distanceToSegment } from './element';

/** Where boundaries meet or end, and so where the charge may be singular. */
export interface Corner {
  x: number;
  y: number;
  /** The distance to the nearest feature that does not touch it. */
  room: number;
  onMetal: boolean;
}

export const isAt = ([x, y]: Point, corner: Corner): boolean => x === corner.x && y === corner.y;

export function cornersOf(boundaries: Boundary[], { far, isHalf }: Domain): Corner[] {
  const crossesAxis = ({ from, to }: Boundary): boolean => isHalf && from[0] === 0 && from[1] === to[1];
  const corners: Corner[] = [];
  for (const boundary of boundaries) {
    for (const end of [boundary.from, boundary.to]) {
      const [x, y] = end;
      const runsOn = Math.abs(x) === far || (x === 0 && crossesAxis(boundary));
      if (runsOn || corners.some((corner) => isAt(end, corner))) continue;
      const toImage = isHalf && x > 0 ? 2 * x : Infinity;
      corners.push({ x, y, room: toImage, onMetal: false });
    }
  }
  for (const corner of corners) {
    for (const boundary of boundaries) {
      const { from, to, metal } = boundary;
      const dx = to[0] - from[0];
      const dy = to[1] - from[1];
      if (isAt(from, corner) || isAt(to, corner)) {
        corner.onMetal ||= metal !== undefined;
        corner.room = Math.min(corner.room, Math.sqrt(dx * dx + dy * dy) * (crossesAxis(boundary) ? 2 : 1));
      } else {
        corner.room = Math.min(corner.room, distanceToSegment(corner.x - from[0], corner.y - from[1], dx, dy));
      }
    }
  }
  return corners;
}
