import * as vscode from 'vscode';
import { isProblem } from '../../notation/problem';
import { readValue } from '../../notation/values/value';
import { KEYS, type Key } from '../../structures/keys';
import { plainMessage } from '../plain-text';
import type { Place } from './context';

export type Answers = Record<string, string>;

export interface Question {
  /** Names the answer, here and in the memory of last values. */
  id: string;
  prompt: string;
  initial: string;
  placeholder?: string;
  /** Starts blank whatever was last given, because a blank takes the value from the document. */
  isInherited?: boolean;
  /** What is wrong with the answers so far, or else a preview of their result. */
  judge(text: string, answers: Answers): { error?: string; preview?: string };
}

/** Asks for one key's value, with its unit. */
export function keyQuestion(key: Key, place: Place, initial = KEYS[key].example): Question {
  const { label, description } = KEYS[key];
  const nowhere = { start: 0, end: 0 };
  return {
    id: key,
    prompt: `${label} (${key}). ${description}`,
    initial,
    judge(text) {
      const value = readValue(
        { key, text, keySpan: nowhere, valueSpan: nowhere },
        place.defaults.get('unit')?.value?.word,
      );
      if (isProblem(value)) return { error: value.message };
      return value.unknown ? { error: `Give ${key} a value, such as ${KEYS[key].example}.` } : {};
    },
  };
}

/** Asks in turn, with a way back, starting from the values last given under `topic`. Undefined if dismissed. */
export async function ask(
  title: string,
  questions: Question[],
  memory: vscode.Memento,
  topic: string,
): Promise<Answers | undefined> {
  const answers: Answers = { ...memory.get<Answers>(topic) };
  for (const { id, initial, isInherited } of questions) answers[id] = isInherited ? '' : answers[id] || initial;
  const box = vscode.window.createInputBox();
  let step = 0;

  const validate = (): boolean => {
    const { error, preview } = questions[step].judge(box.value.trim(), answers);
    const severity = vscode.InputBoxValidationSeverity[error ? 'Error' : 'Info'];
    const message = error ?? preview;
    box.validationMessage = message ? { message: plainMessage(message), severity } : undefined;
    return !error;
  };
  const show = (): void => {
    const { id, prompt, placeholder } = questions[step];
    const value = answers[id];
    const buttons = step > 0 ? [vscode.QuickInputButtons.Back] : [];
    Object.assign(box, { title, step: step + 1, totalSteps: questions.length, prompt, placeholder, buttons, value });
    box.valueSelection = [0, value.length];
    validate();
    box.show();
  };

  const isComplete = await new Promise<boolean>((finish) => {
    box.onDidChangeValue(validate);
    box.onDidHide(() => finish(false));
    box.onDidTriggerButton(() => {
      answers[questions[step--].id] = box.value.trim();
      show();
    });
    box.onDidAccept(() => {
      if (!validate()) return;
      answers[questions[step].id] = box.value.trim();
      if (step === questions.length - 1) return finish(true);
      step++;
      show();
    });
    show();
  });
  box.dispose();
  await memory.update(topic, answers);
  return isComplete ? answers : undefined;
}
