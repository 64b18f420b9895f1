import type { Problem } from '../../notation/problem';
import { NO_SETTINGS, type Settings } from '../../notation/settings';
import { resultOf, type Result } from '../line/result';
import { placed, writtenUnit, type Entry } from './items';
import type { Meaning } from './resolve';

/** The result of an annotation, whose problems have their places in its text. */
export interface EntryResult extends Result {
  entry: Entry;
  /** The entry's own keys and the defaults that apply to it. Empty where it does not describe a line. */
  settings: Settings;
  problems: Problem[];
}

export const problemsOf = (outcome: EntryResult | Problem[]): Problem[] =>
  Array.isArray(outcome) ? outcome : outcome.problems;

/** Never throws. */
export function evaluateEntry(entry: Entry, meaning: Meaning | Problem[]): EntryResult {
  const { name } = entry.annotation;
  const unit = writtenUnit(entry);
  if (Array.isArray(meaning)) return { name, unit, entry, settings: NO_SETTINGS, problems: meaning };
  const { design, origins, settings } = meaning;
  const { answer, problems: remarks } = resultOf(design, origins, { name, unit });
  const problems = [...entry.problems, ...remarks.map((remark) => placed(remark, entry))];
  return { name, unit, design, origins, answer, entry, settings, problems };
}
