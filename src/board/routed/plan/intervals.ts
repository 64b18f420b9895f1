import type { Interval } from '../../../engine/geometry/trapezoid';

/** Copper this close is one piece: the two sides of a slit, or of the border between two tiles. */
export const TOUCHING = 1e-8;

/** In order, with those that touch or lie within `bridge` of each other made one. */
export function united(intervals: Interval[], bridge = TOUCHING): Interval[] {
  const union: Interval[] = [];
  for (const [from, to] of intervals.toSorted((a, b) => (a[0] < b[0] ? -1 : 1))) {
    const last = union.at(-1);
    if (last && from <= last[1] + bridge) last[1] = Math.max(last[1], to);
    else union.push([from, to]);
  }
  return union;
}

/** What some ordered, separate intervals leave free of a window. */
export function gapsIn(intervals: Interval[], [start, end]: Interval): Interval[] {
  const gaps: Interval[] = [];
  let reached = start;
  for (const [from, to] of intervals) {
    if (from > reached && reached < end) gaps.push([reached, Math.min(from, end)]);
    reached = Math.max(reached, to);
  }
  if (reached < end) gaps.push([reached, end]);
  return gaps;
}

/** How much of a window some separate intervals cover. */
export const coverOf = (intervals: Interval[], [start, end]: Interval): number =>
  intervals.reduce((sum, [from, to]) => sum + Math.max(0, Math.min(to, end) - Math.max(from, start)), 0);
