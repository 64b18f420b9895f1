import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { Complex } from '../../../src/engine/complex';
import { assertClose } from '../support/close';

export function assertPartsClose(actual: Complex, [re, im]: readonly number[], tolerance: number): void {
  assertClose(actual.re, re, tolerance);
  assertClose(actual.im, im, tolerance);
}

export function positive(...values: number[]): void {
  for (const value of values) assert.ok(value > 0 && value < Infinity, `${value} is not positive and finite`);
}

/** Evenly spread over the decades, which `fc.double` is not. */
export function decades(min: number, max: number): fc.Arbitrary<number> {
  return fc.integer({ min: 0, max: 1e6 }).map((step) => min * (max / min) ** (step / 1e6));
}

export const permittivities = fc.oneof(
  fc.constant(1),
  decades(1e-4, 1e3).map((excess) => 1 + excess),
);

export function forAll<T>(inputs: { [K in keyof T]: fc.Arbitrary<T[K]> }, check: (input: T) => void): void {
  fc.assert(fc.property(fc.record(inputs) as fc.Arbitrary<T>, check), { seed: 1980, numRuns: 1000 });
}

/** The quantities that a list of range warnings names. */
export const named = (warnings: string[]): string[] => warnings.map((warning) => warning.split(' = ')[0]);
