export interface Search {
  start: number;
  /** A first estimate of the derivative; only its size and sign matter. */
  slope: number;
  min: number;
  max: number;
  tolerance: number;
}

type Point = { x: number; y: number };

const MAX_STEPS = 80;
/** Before the root is bracketed, a flat stretch must not throw the search to the far end of the range. */
const MAX_STRIDE = 2.5;

/**
 * The x nearest to a zero of a smooth, mostly monotonic function, in few evaluations: inverse interpolation through
 * the latest points, held inside a bracket once there is one. Undefined if no sign change is found in the range.
 */
export function findRoot(fn: (x: number) => number, { start, slope, min, max, tolerance }: Search): number | undefined {
  const points: Point[] = [];
  const isNew = (x: number): boolean => points.every((point) => point.x !== x);
  let x: number | undefined = Math.min(Math.max(start, min), max);
  let stalled = 0;

  while (x !== undefined && points.length < MAX_STEPS) {
    const latest: Point = { x, y: fn(x) };
    if (Math.abs(latest.y) <= tolerance) return x;
    stalled = points.some((point) => Math.abs(point.y) < 2 * Math.abs(latest.y)) ? stalled + 1 : 0;
    points.push(latest);

    const estimate: number = points.length === 1 ? x - latest.y / slope : interpolate(points.slice(-3));
    const bracket = tightestBracket(points);
    if (bracket) {
      const [low, high] = bracket;
      if (high.x - low.x < 1e-12) return (Math.abs(low.y) < Math.abs(high.y) ? low : high).x;
      x = stalled < 2 && estimate > low.x && estimate < high.x ? estimate : (low.x + high.x) / 2;
    } else {
      const stride = Math.min(Math.max(estimate - x, -MAX_STRIDE), MAX_STRIDE);
      const next: number = Math.min(Math.max(x + stride, min), max);
      x = (stalled < 4 && Number.isFinite(next) ? [next, min, max] : [min, max]).find(isNew);
    }
  }
  return undefined;
}

/** Lagrange's polynomial for x as a function of y, at y = 0. */
function interpolate(points: Point[]): number {
  const weight = (p: Point): number => points.reduce((w, q) => (q === p ? w : (w * q.y) / (q.y - p.y)), 1);
  return points.reduce((sum, p) => sum + p.x * weight(p), 0);
}

function tightestBracket(points: Point[]): [Point, Point] | undefined {
  const sorted = [...points].sort((a, b) => a.x - b.x);
  const at = sorted.findIndex((point, i) => i > 0 && point.y * sorted[i - 1].y < 0);
  return at < 0 ? undefined : [sorted[at - 1], sorted[at]];
}
