import { errorAt, type Problem } from '../../notation/problem';
import type { Settings } from '../../notation/settings';
import { isDiscontinuity } from '../../structures';
import type { InputKey, Key } from '../../structures/keys';
import { targetAround, type Design, type Target } from '../line/design';
import { spanFor, type Entry } from './items';

/** What a line is to reach, and what may move for that. */
export type Aims = Pick<Design, 'target' | 'evenTarget' | 'unknown' | 'secondUnknown'>;

export function targetIn(settings: Settings, key: Key): Target | undefined {
  const { number, tolerance } = settings.get(key)?.value ?? {};
  return number === undefined ? undefined : targetAround(number, tolerance);
}

function targetsOf(settings: Settings): Target[] {
  const targetUnder = (key: Key, more?: Partial<Target>): Target[] => {
    const target = targetIn(settings, key);
    return target ? [{ ...target, ...more }] : [];
  };
  return [
    ...targetUnder('z0'),
    ...targetUnder('zdiff'),
    ...targetUnder('zodd', { mode: 'odd' }),
    ...targetUnder('zeven', { mode: 'even' }),
  ];
}

/** With a target, a missing `w` is an unknown. */
export function aimsOf(entry: Entry, settings: Settings): { aims: Aims; problem?: Problem } {
  const targets = targetsOf(settings);
  const [target, evenTarget] = targets;
  const unknowns = [...settings].filter(([, { value }]) => value?.unknown).map(([key]) => key as InputKey);
  if (unknowns.length < targets.length && entry.kind !== 'coax' && !settings.has('w')) unknowns.unshift('w');
  const solvesPair = evenTarget !== undefined && unknowns.toSorted().join() === 's,w';
  if (solvesPair) return { aims: { target, evenTarget, unknown: 'w', secondUnknown: 's' } };
  return { aims: { target, evenTarget, unknown: unknowns[0] }, problem: problemWith(entry, unknowns, targets) };
}

function problemWith(entry: Entry, [first, second]: InputKey[], [target, evenTarget]: Target[]): Problem | undefined {
  if (first && evenTarget) {
    const message = 'Two targets solve w and s together. Write w=? s=?, or give only one of zodd and zeven.';
    return errorAt(spanFor(entry, second ?? first), 'two-targets', message);
  }
  if (second) {
    const hint = [first, second].toSorted().join() === 's,w' ? ' To solve both, give zodd and zeven.' : '';
    const message = `Only one key can be ?, and here ${first} and ${second} are.${hint}`;
    return errorAt(spanFor(entry, second), 'too-many-unknowns', message);
  }
  if (!first || target) return undefined;
  const message = isDiscontinuity(entry.kind)
    ? `@${entry.kind} cannot solve for ${first}.`
    : `To solve for ${first}, give a target: z0=50 for a single line, or zdiff=100 for a pair.`;
  return errorAt(spanFor(entry, first), 'missing-target', message);
}
