/** The most polynomials on one element, and the row length of every small table. */
export const MAX_ORDER = 8;
export const MAX_POINTS = 16;

/** A quadrature rule on [0, 1]. */
export interface Rule {
  nodes: Float64Array;
  squares: Float64Array;
  weights: Float64Array;
  /** Weight times P_k(2s − 1), at `[node * MAX_ORDER + k]`. */
  weighted: Float64Array;
  /** The same times 2s, the length per unit of s on a corner element. */
  stretched: Float64Array;
}

/** Writes `scale`·P_k(x) for each k below `count`. */
export function legendre(x: number, scale: number, count: number, out: Float64Array): void {
  let previous = 0;
  let current = scale;
  for (let k = 0; k < count; k++) {
    out[k] = current;
    const next = RISE[k] * x * current - FALL[k] * previous;
    previous = current;
    current = next;
  }
}

/** The recurrence P_{k+1} = RISE[k]·x·P_k − FALL[k]·P_{k−1}. */
export const RISE = Float64Array.from({ length: MAX_POINTS + 1 }, (_, k) => (2 * k + 1) / (k + 1));
export const FALL = Float64Array.from({ length: MAX_POINTS + 1 }, (_, k) => k / (k + 1));

function gaussRule(count: number): Rule {
  const nodes = new Float64Array(count);
  const weights = new Float64Array(count);
  const weighted = new Float64Array(count * MAX_ORDER);
  const p = new Float64Array(count + 1);
  for (let i = 0; i < count; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 6; step++) {
      legendre(x, 1, count + 1, p);
      slope = (count * (x * p[count] - p[count - 1])) / (x * x - 1);
      x -= p[count] / slope;
    }
    nodes[i] = (1 + x) / 2;
    weights[i] = 1 / ((1 - x * x) * slope * slope);
    legendre(x, weights[i], MAX_ORDER, weighted.subarray(i * MAX_ORDER));
  }
  const stretched = weighted.map((value, at) => 2 * nodes[Math.floor(at / MAX_ORDER)] * value);
  return { nodes, squares: nodes.map((s) => s * s), weights, weighted, stretched };
}

/** Gauss–Legendre rules, by their number of points. */
export const GAUSS: readonly Rule[] = Array.from({ length: MAX_POINTS + 1 }, (_, count) => gaussRule(count));

/**
 * Polynomial approximation on an interval gains this many nepers a degree when the nearest singularity lies on the
 * ellipse around it whose major axis is `reach` times the interval (Trefethen 2008).
 */
export const convergence = (reach: number): number => (reach > 1 ? Math.log(reach + Math.sqrt(reach * reach - 1)) : 0);
