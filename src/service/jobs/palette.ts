import type { Pair } from '../../notation/annotation';
import { printAnnotation } from '../../notation/print';
import { isError } from '../../notation/problem';
import { STRUCTURES, type ResultKind } from '../../structures';
import { findKey, KEYS, rivalsOf, type Key } from '../../structures/keys';
import type { Context } from '../designer/evaluation';
import { calculation, type Calculation } from '../palette/calculation';
import { defaultsIn, judgeValue, keyQuestion, type Answers, type Question, type Verdict } from '../palette/questions';
import { contextAt, type JobContext, type Place } from '../workspace/job';
import { displayOf, type Preferences } from '../workspace/preferences';

/** Results are calculated at the place where a command was called, so that inserting one does not change it. */
export interface AtPlace {
  place?: Place;
  preferences: Preferences;
}

export const exampleLine = (): string => `@microstrip ${STRUCTURES.microstrip.example}`;

export const calculateLine = async (
  { annotation, place, preferences }: AtPlace & { annotation: string },
  context: JobContext,
): Promise<Calculation> => calculation(annotation, await contextAt(place, context), displayOf(preferences));

/** An Analyse command, or with an unknown a Synthesize command. */
export interface Guided {
  kind: ResultKind;
  unknown?: Key;
}

const askedKeys = ({ kind, unknown }: Guided): Key[] =>
  (Object.keys(STRUCTURES[kind].palette?.asked ?? {}) as Key[]).filter((key) => key !== unknown);

/** A structure's name, and what its Synthesize command can solve for. */
export function paletteEntry(kind: ResultKind): { label: string; unknowns: { key: Key; label: string }[] } {
  const { label, keys } = STRUCTURES[kind];
  const unknowns = [...askedKeys({ kind }).filter((key) => key !== 't'), ...keys.filter((key) => key === 's')];
  return { label, unknowns: unknowns.map((key) => ({ key, label: KEYS[key].label })) };
}

/** The pair of `@defaults` that settles a key, in its own or another way. */
function inheritedPair(key: Key, context: Context): Pair | undefined {
  const sources: Key[] = [key, ...rivalsOf(key), ...(key === 'er' ? (['material'] as const) : [])];
  return sources.map((source) => defaultsIn(context).get(source)?.pair).find(Boolean);
}

export async function guidedQuestions(request: Guided & AtPlace, job: JobContext): Promise<Question[]> {
  const context = await contextAt(request.place, job);
  const { palette } = STRUCTURES[request.kind];
  const target = {
    ...keyQuestion('z0'),
    prompt: 'Target impedance in ohms, differential for a pair. It may carry a tolerance: 50±5%.',
  };
  // A key that `@defaults` settles is left to them unless the user types a value.
  const dimensions = askedKeys(request).map((key): Question => {
    const question = keyQuestion(key, palette?.asked[key]);
    const pair = inheritedPair(key, context);
    return pair
      ? { ...question, isInherited: true, placeholder: `${pair.key}=${pair.text}, from @defaults` }
      : question;
  });
  const more = {
    id: 'more',
    prompt: 'Any other keys, or none.',
    initial: '',
    placeholder: `Optional: ${palette?.moreExamples}`,
  };
  return [...(request.unknown ? [target] : []), ...dimensions, more];
}

export function guidedAnnotation(request: Guided & { answers: Answers }): string {
  const { kind, unknown, answers } = request;
  const isPair = unknown === 's' || /(^|[\s,;])s\s*=/i.test(answers.more);
  const target = unknown && { [isPair ? 'zdiff' : 'z0']: answers.z0, [unknown]: '?' };
  const fields = { ...target, ...Object.fromEntries(askedKeys(request).map((key) => [key, answers[key]])) };
  return `${printAnnotation(kind, fields)} ${answers.more}`.trimEnd();
}

/** Judges the answer to the question `id`. */
export async function guidedVerdict(
  request: Guided & AtPlace & { id: string; answers: Answers },
  job: JobContext,
): Promise<Verdict> {
  const { id, answers, place, preferences } = request;
  const context = await contextAt(place, job);
  const key = findKey(id);
  if (key) {
    const isLeftToDefaults = answers[id] === '' && key !== 'z0' && inheritedPair(key, context);
    return isLeftToDefaults ? {} : judgeValue(key, answers[id], context);
  }
  const { answer, problems } = calculation(guidedAnnotation(request), context, displayOf(preferences));
  return answer ? { preview: answer.headline } : { error: problems.find(isError)?.message };
}
