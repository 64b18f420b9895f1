import type { Problem } from '../../notation/problem';
import { layered, NO_SETTINGS, type Settings } from '../../notation/settings';
import * as show from '../../notation/show';
import type { Key } from '../../structures/keys';
import { resultOf, type Result } from '../line/result';
import { placed, type Entry } from './items';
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

function writtenUnit({ own, defaults }: Entry): show.LengthUnit {
  const settings = layered(defaults, own);
  const keys: Key[] = ['w', 's', 'g', 'h', 'b', 'din', 'ri', 'dout', 'ro'];
  const written = keys.map((key) => settings.get(key)?.value?.unit).find(Boolean);
  return show.lengthUnitOf(written ?? settings.get('unit')?.value?.word);
}
