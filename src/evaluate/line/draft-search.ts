import { valueFor, type Goal, type SearchRange } from '../../engine/line/synthesis';
import type { InputKey } from '../../structures/keys';

/** How the last search ended: its value over its first guess, and d ln Z / d ln x there. */
let last: { key: InputKey; correction: number; slope?: number } | undefined;

/**
 * `valueFor`, from where the last such search ended, which saves up to half the solves when an input has moved a little.
 * The value is as accurate, but its last digits depend on what was asked before.
 */
export function draftValueFor(
  key: InputKey,
  impedanceAt: (value: number) => number,
  range: SearchRange,
  goal: Goal,
): number | undefined {
  const { correction = 1, slope } = last?.key === key ? last : {};
  const tried: { value: number; z: number }[] = [];
  const noting = (value: number): number => {
    const z = impedanceAt(value);
    tried.push({ value, z });
    return z;
  };
  const value = valueFor(noting, { ...range, start: range.start * correction }, { ...goal, slope });
  if (value === undefined) return undefined;

  const secant = Math.log(tried[0].z / tried.at(-1)!.z) / Math.log(tried[0].value / value);
  // A search that began at its answer has no slope to tell.
  const isUsable = goal.rises ? secant > 0 : secant < 0;
  last = { key, correction: value / range.start, slope: isUsable ? secant : slope };
  return value;
}
