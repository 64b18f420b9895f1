/** One row and one column for each signal conductor, in the order of the cross-section. */
export type Matrix = number[][];

/** Skin-effect resistance over surface resistance, 1/m, in the signals and in their return. */
export interface Skin {
  signal: Matrix;
  ground: Matrix;
}

/**
 * What a model says about a cross-section, per metre. Loss and dispersion at any frequency follow from these. What only
 * loss needs costs more, and so is asked for.
 */
export interface LineMatrices {
  /** Maxwell's capacitance, F/m. */
  c: Matrix;
  /** Inductance outside the metal, H/m. */
  l: Matrix;
  /** The part of `c` whose energy lies in each of `dielectricsOf(section)`. The rest is in air. */
  cParts(): Matrix[];
  /** Undefined if any conductor is infinitely thin. */
  skin(): Skin | undefined;
}

export function matrixOf(size: number, entry: (row: number, column: number) => number): Matrix {
  const indices = [...Array(size).keys()];
  return indices.map((row) => indices.map((column) => entry(row, column)));
}

export const scaled = (matrix: Matrix, factor: number): Matrix => matrix.map((row) => row.map((x) => x * factor));

export const product = (a: Matrix, b: Matrix): Matrix =>
  matrixOf(a.length, (row, column) => a[row].reduce((sum, x, k) => sum + x * b[k][column], 0));

/** vᵀ·M·v / vᵀ·v: the matrix as one conductor sees it, where `vector` is one of its eigenvectors. */
export function along(matrix: Matrix, vector: number[]): number {
  const weighted = (row: number[]): number => row.reduce((sum, x, i) => sum + x * vector[i], 0);
  return weighted(matrix.map(weighted)) / weighted(vector);
}
