import assert from 'node:assert/strict';

/** A plain number is a fraction of the expected value, so an expected zero must then be met exactly. */
export type Within = number | { relative?: number; absolute: number };

/** The one test of closeness. NaN, null and undefined are close to nothing. */
export function assertClose(actual: number | null | undefined, expected: number, within: Within, what = 'value') {
  const { relative = 0, absolute } = typeof within === 'number' ? { relative: within, absolute: 0 } : within;
  assert.ok(
    typeof actual === 'number' && Math.abs(actual - expected) <= relative * Math.abs(expected) + absolute,
    `${what}: ${actual} is not within ${JSON.stringify(within)} of ${expected}`,
  );
}
