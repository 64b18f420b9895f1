import { KINDS } from '../../notation/kinds';
import { NO_SETTINGS, type Settings } from '../../notation/settings';
import { listOf } from '../../notation/suggest';
import type { ResultKind } from '../../structures';
import { KEYS, rivalsOf, type Key } from '../../structures/keys';
import { annotationIn, formOf, without, type Form, type Sketch } from './form';

/** Whether a key describes what is bought, which a designer looks up and does not choose. */
export const isSubstrate = (kind: ResultKind, key: Key): boolean =>
  kind === 'coax' ? KEYS[key].describes !== 'signal' : KEYS[key].describes === 'board';

/** The key under which defaults settle another, in its own way or in a rival's. */
export function settledBy(key: Key, defaults: Settings): Key | undefined {
  const sources: Key[] = [key, ...rivalsOf(key), ...(key === 'er' ? (['material'] as const) : [])];
  return sources.find((source) => defaults.has(source));
}

/** A structure's example, with as much of its substrate left to `defaults` as they settle. */
export function exampleForm(kind: ResultKind, defaults = NO_SETTINGS): Form {
  const form = formOf(annotationIn(`@${kind} ${KINDS[kind].example}`))!;
  const substrate = (Object.keys(form.fields) as Key[]).filter((key) => isSubstrate(kind, key));
  const settled = substrate.filter((key) => settledBy(key, defaults));
  return without({ ...form, examples: substrate }, settled);
}

/** For a line whose history is not known: the figures that are still its example's, if the first of them is. */
export function examplesIn({ kind, fields }: Sketch): Key[] {
  const example = kind === 'trace' ? undefined : exampleForm(kind);
  const same = example?.examples?.filter((key) => fields[key] === example.fields[key]) ?? [];
  return same[0] === example?.examples?.[0] ? same : [];
}

/** Such as `h and er are example values.` */
export function examplesNote({ examples = [], preset }: Sketch): string | undefined {
  if (examples.includes('preset')) return `${preset} is an example build.`;
  if (examples.length === 0) return undefined;
  return `${listOf(examples, 'and')} ${examples.length > 1 ? 'are example values' : 'is an example value'}.`;
}
