import type { Point } from '../geometry/trapezoid';
import { between } from './field-lines';

/** A rectangle in section coordinates, m. */
export interface Viewport {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** The parts of a line that lie in the view. */
export function clip(line: Point[], { left, right, bottom, top }: Viewport): Point[][] {
  const parts: Point[][] = [];
  const inside = ([x, y]: Point): Point => [Math.min(right, Math.max(left, x)), Math.min(top, Math.max(bottom, y))];
  let joined = false;
  for (let i = 1; i < line.length; i++) {
    const from = line[i - 1];
    const to = line[i];
    let enter = 0;
    let leave = 1;
    for (const [start, end] of [
      [from[0] - left, to[0] - left],
      [right - from[0], right - to[0]],
      [from[1] - bottom, to[1] - bottom],
      [top - from[1], top - to[1]],
    ]) {
      if (start < 0) enter = end < 0 ? Infinity : Math.max(enter, start / (start - end));
      else if (end < 0) leave = Math.min(leave, start / (start - end));
    }
    if (enter < leave) {
      if (!joined) parts.push([inside(between(from, to, enter))]);
      parts[parts.length - 1].push(inside(between(from, to, leave)));
    }
    joined = enter < leave && leave === 1;
  }
  return parts;
}
