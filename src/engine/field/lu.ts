// The logarithmic potential is positive definite on a small enough boundary (McLean 2000, ch. 8), so nothing is pivoted.

/**
 * Factors the leading `size` rows and columns in place, without pivoting, so that the factors of every leading block
 * are the leading block of the factors.
 */
export function factor(a: Float64Array, size: number): void {
  // Four pivots at a time: each pass over the rest of the matrix then does four times the arithmetic.
  for (let first = 0; first < size; first += 4) {
    const next = Math.min(first + 4, size);
    for (let k = first; k < next; k++) {
      const pivotRow = k * size;
      const inverse = 1 / a[pivotRow + k];
      for (let i = k + 1; i < size; i++) {
        const row = i * size;
        const multiple = (a[row + k] *= inverse);
        const stop = i < next ? size : next;
        for (let j = k + 1; j < stop; j++) a[row + j] -= multiple * a[pivotRow + j];
      }
    }
    eliminate(a, size, first);
  }
}

/** Subtracts the four pivot rows that start at `first` from all that lies below and to the right of them. */
function eliminate(a: Float64Array, size: number, first: number): void {
  const u0 = first * size;
  const u1 = u0 + size;
  const u2 = u1 + size;
  const u3 = u2 + size;
  for (let i = first + 4; i < size; i += 2) {
    // An odd last row is paired with itself, and gets the same value twice.
    const p = i * size;
    const q = i + 1 < size ? p + size : p;
    const p0 = a[p + first];
    const p1 = a[p + first + 1];
    const p2 = a[p + first + 2];
    const p3 = a[p + first + 3];
    const q0 = a[q + first];
    const q1 = a[q + first + 1];
    const q2 = a[q + first + 2];
    const q3 = a[q + first + 3];
    for (let j = first + 4; j < size; j++) {
      const v0 = a[(u0 + j) | 0];
      const v1 = a[(u1 + j) | 0];
      const v2 = a[(u2 + j) | 0];
      const v3 = a[(u3 + j) | 0];
      const upper = a[(p + j) | 0] - (p0 * v0 + p1 * v1 + (p2 * v2 + p3 * v3));
      const lower = a[(q + j) | 0] - (q0 * v0 + q1 * v1 + (q2 * v2 + q3 * v3));
      a[(p + j) | 0] = upper;
      a[(q + j) | 0] = lower;
    }
  }
}

/** Solves in place with the leading block that is as large as `b`, given the factors of a matrix of `size` rows. */
export function substitute(factors: Float64Array, size: number, b: Float64Array): Float64Array {
  for (let i = 0; i < b.length; i++) {
    let sum = b[i];
    for (let j = 0; j < i; j++) sum -= factors[i * size + j] * b[j];
    b[i] = sum;
  }
  for (let i = b.length - 1; i >= 0; i--) {
    let sum = b[i];
    for (let j = i + 1; j < b.length; j++) sum -= factors[i * size + j] * b[j];
    b[i] = sum / factors[i * size + i];
  }
  return b;
}

/** Over the length of `a`. */
export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
