import type { Point } from '../geometry/trapezoid';

/** A function sampled on a grid of uneven lines: the value at (xs[i], ys[j]) is `values[j * xs.length + i]`. */
export interface Grid {
  xs: number[];
  ys: number[];
  values: Float64Array;
  valueAt: (x: number, y: number) => number;
}

export function sampleGrid(xs: number[], ys: number[], valueAt: Grid['valueAt']): Grid {
  const values = new Float64Array(xs.length * ys.length);
  ys.forEach((y, j) => xs.forEach((x, i) => (values[j * xs.length + i] = valueAt(x, y))));
  return { xs, ys, values, valueAt };
}

/** The lines on which the function equals `level`, by marching squares (Lorensen and Cline 1987). */
export function contours(grid: Grid, level: number): Point[][] {
  const { xs, ys, values } = grid;
  const width = xs.length;
  // Edge 2n runs right from node n and edge 2n + 1 up. Each link keeps the higher values on its left.
  const next = new Map<number, number>();
  for (let j = 0; j + 1 < ys.length; j++) {
    for (let node = j * width; node + 1 < (j + 1) * width; node++) {
      const high =
        +(values[node] > level) |
        (+(values[node + 1] > level) << 1) |
        (+(values[node + width + 1] > level) << 2) |
        (+(values[node + width] > level) << 3);
      if (high === 0 || high === 15) continue;
      const isHigh = (corner: number): boolean => (high & (1 << (corner % 4))) !== 0;
      const edges = [2 * node, 2 * node + 3, 2 * (node + width), 2 * node + 1];
      edges.forEach((edge, side) => {
        if (!isHigh(side) || isHigh(side + 1)) return;
        let exit = side + 1;
        while (!isHigh(exit + 1)) exit++;
        next.set(edge, edges[exit % 4]);
      });
    }
  }

  const entered = new Set(next.values());
  const starts = [...next.keys()].sort((a, b) => +entered.has(a) - +entered.has(b));
  const lines: Point[][] = [];
  for (const start of starts) {
    if (!next.has(start)) continue;
    const line: Point[] = [];
    for (let edge: number | undefined = start; edge !== undefined;) {
      line.push(crossing(grid, edge, level));
      const following = next.get(edge);
      next.delete(edge);
      edge = following;
    }
    lines.push(line);
  }
  return lines;
}

const MOST_REFINEMENTS = 6;
/** A hundredth of the step between two levels of the picture. */
const UNSEEN_MISS = 1e-3;

/** Where an edge crosses the level. The function itself is asked, since it bends sharply at metal. */
function crossing({ xs, ys, values, valueAt }: Grid, edge: number, level: number): Point {
  const node = edge >> 1;
  const up = edge & 1;
  const i = node % xs.length;
  const j = Math.floor(node / xs.length);
  const pointAt = (share: number): Point =>
    up ? [xs[i], ys[j] + share * (ys[j + 1] - ys[j])] : [xs[i] + share * (xs[i + 1] - xs[i]), ys[j]];
  let start = { share: 0, miss: values[node] - level };
  let end = { share: 1, miss: values[node + (up ? xs.length : 1)] - level };
  for (let step = 0; ; step++) {
    const share = start.share + ((end.share - start.share) * start.miss) / (start.miss - end.miss);
    const miss = step < MOST_REFINEMENTS ? valueAt(...pointAt(share)) - level : 0;
    if (Math.abs(miss) < UNSEEN_MISS) return pointAt(share);
    if (miss > 0 === start.miss > 0) start = { share, miss };
    else end = { share, miss };
  }
}
