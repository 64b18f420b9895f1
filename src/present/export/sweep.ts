import { withInputs } from '../../engine/spec';
import { guessPhrases } from '../../evaluate/line/assumptions';
import { calculate } from '../../evaluate/line/outcome';
import type { Answered } from '../../evaluate/line/result';
import { frequencyWarnings, rangeWarnings } from '../../evaluate/line/warnings';
import { isDiscontinuity } from '../../notation/kinds';
import { LIMITS } from '../../notation/limits';
import { isProblem } from '../../notation/problem';
import { DEFAULT_DISPLAY, styleOf } from '../../notation/show';
import { readQuantity } from '../../notation/values/quantity';
import { outOfRange } from '../../notation/values/value';
import { KEYS } from '../../structures/keys';

export const DEFAULT_SWEEP = '10MHz:20GHz:201';

/** Evenly spaced frequencies from `start:stop:points`. A string says what is wrong with it. */
export function readSweep(text: string): number[] | string {
  const parts = text.split(':').map((part) => part.trim());
  if (parts.length !== 3) return `A sweep is start:stop:points, such as ${DEFAULT_SWEEP}.`;
  const ends: number[] = [];
  for (const [i, key] of ['The sweep’s start', 'The sweep’s stop'].entries()) {
    const end = readQuantity(parts[i], 0, { key, dimension: 'frequency' });
    if (isProblem(end)) return end.message;
    const breach = outOfRange(end.number, KEYS.f, 'frequency');
    if (breach) return `${key} must be ${breach}.`;
    ends.push(end.number);
  }
  const [start, stop] = ends;
  const points = /^\d+$/.test(parts[2]) ? Number(parts[2]) : 0;
  if (points < 1 || points > LIMITS.sweepPoints)
    return `A sweep has from 1 to ${LIMITS.sweepPoints} points, which is the limit.`;
  if (points === 1) return start === stop ? [start] : 'A sweep of one point must start and stop at one frequency.';
  if (stop - start < 1e-9 * stop * points || stop === 0) return 'The sweep must stop above its start.';
  return Array.from({ length: points }, (_, i) => start + ((stop - start) * i) / (points - 1));
}

export const exportObjection = ({ entry }: Answered): string | undefined =>
  isDiscontinuity(entry.kind) ? `Only a line can be exported, and @${entry.kind} is not one.` : undefined;

/** What a sweep assumes, and what is doubtful at its top. */
export function sweepWarnings({ resolved, answer, unit }: Answered, top: number): string[] {
  const spec = { ...withInputs(answer.spec, { f: top, angle: undefined }), load: undefined };
  const outcome = calculate({ kind: resolved.request.kind, spec, tolerances: {} });
  if (!('values' in outcome)) return [];
  const remarks = [...rangeWarnings(outcome), ...frequencyWarnings(outcome, styleOf(DEFAULT_DISPLAY, unit))];
  const guesses = guessPhrases({ ...resolved, request: { ...resolved.request, spec } }, styleOf(DEFAULT_DISPLAY, unit));
  return [
    ...(guesses.length > 0 ? [`Assumed: ${guesses.join('; ')}.`] : []),
    ...remarks.map(({ message }) => `At the top of the sweep: ${message}`),
  ];
}
