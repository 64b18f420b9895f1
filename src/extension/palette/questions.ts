import * as vscode from 'vscode';
import type { Answers, Question, Verdict } from '../../service';
import { Latest } from '../latest';
import { plainMessage } from '../plain-text';

export interface Interview {
  title: string;
  questions: Question[];
  /** Under which the answers are remembered for next time. */
  topic: string;
  /** Judges the answer to the question `id`, among those so far. */
  judge(id: string, answers: Answers, signal: AbortSignal): Promise<Verdict>;
}

/** Asks in turn, with a way back, starting from the values last given. Undefined if dismissed. */
export async function ask(
  { title, questions, topic, judge }: Interview,
  memory: vscode.Memento,
): Promise<Answers | undefined> {
  const answers: Answers = { ...memory.get<Answers>(topic) };
  for (const { id, initial, isInherited } of questions) answers[id] = isInherited ? '' : answers[id] || initial;

  const box = vscode.window.createInputBox();
  const judging = new Latest();
  let step = 0;

  const validate = async (text: string): Promise<boolean> => {
    const { id } = questions[step];
    const signal = judging.next();
    const verdict = await judge(id, { ...answers, [id]: text.trim() }, signal).catch((fault: Error): Verdict => ({
      error: fault.message,
    }));
    // The text has changed meanwhile, and is being judged anew.
    if (signal.aborted) return false;
    const severity = vscode.InputBoxValidationSeverity[verdict.error ? 'Error' : 'Info'];
    const message = verdict.error ?? verdict.preview;
    box.validationMessage = message ? { message: plainMessage(message), severity } : undefined;
    return !verdict.error;
  };
  const show = (): void => {
    const { id, prompt, placeholder } = questions[step];
    const value = answers[id];
    const buttons = step > 0 ? [vscode.QuickInputButtons.Back] : [];
    Object.assign(box, { title, step: step + 1, totalSteps: questions.length, prompt, placeholder, buttons, value });
    box.valueSelection = [0, value.length];
    box.validationMessage = undefined;
    void validate(value);
    box.show();
  };

  const isComplete = await new Promise<boolean>((finish) => {
    const accept = async (): Promise<void> => {
      const { value } = box;
      if (!(await validate(value))) return;
      answers[questions[step].id] = value.trim();
      if (step === questions.length - 1) return finish(true);
      step++;
      show();
    };
    // Enter may be pressed again before the answer to the first has been judged.
    let accepting = Promise.resolve();
    box.onDidAccept(() => (accepting = accepting.then(accept)));
    box.onDidChangeValue(validate);
    box.onDidHide(() => finish(false));
    box.onDidTriggerButton(() => {
      answers[questions[step].id] = box.value.trim();
      step--;
      show();
    });
    show();
  });
  judging.cancel();
  box.dispose();
  await memory.update(topic, answers);
  return isComplete ? answers : undefined;
}
