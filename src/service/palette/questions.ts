import { defaultsAt } from '../../evaluate/document/outline';
import { isProblem } from '../../notation/problem';
import type { Settings } from '../../notation/settings';
import { readValue } from '../../notation/values/value';
import { KEYS, type Key } from '../../structures/keys';
import type { Context } from '../designer/context';
import { pointAt } from '../workspace/job';

export type Answers = Record<string, string>;

export interface Question {
  /** Names the answer, here and in the memory of last values. */
  id: string;
  prompt: string;
  initial: string;
  placeholder?: string;
  /** What the document says, which wins over whatever was last given. A blank leaves it to the document's defaults. */
  known?: string;
  /** The value that stands in for a figure of the user's board. */
  example?: string;
}

/** What is wrong with the answers so far, or else a preview of their result. */
export interface Verdict {
  error?: string;
  preview?: string;
}

/** Asks for one key's value, with its unit. */
export function keyQuestion(key: Key, initial = KEYS[key].example): Question {
  const { label, description } = KEYS[key];
  return { id: key, prompt: `${label} (${key}). ${description}`, initial };
}

export const defaultsIn = ({ report, offset }: Context): Settings => defaultsAt(report.outline, offset);

export function judgeValue(key: Key, text: string, context: Context): Verdict {
  const nowhere = pointAt(0);
  const unit = defaultsIn(context).get('unit')?.value?.word;
  const value = readValue({ key, text, keySpan: nowhere, valueSpan: nowhere }, unit);
  if (isProblem(value)) return { error: value.message };
  return value.unknown ? { error: `Give ${key} a value, such as ${KEYS[key].example}.` } : {};
}
