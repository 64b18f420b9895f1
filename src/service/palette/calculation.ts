import { problemsOf, type EntryResult } from '../../evaluate/document/entry-result';
import type { Remark } from '../../evaluate/line/remark';
import { isAnswered } from '../../evaluate/line/result';
import type { Problem } from '../../notation/problem';
import type { Display } from '../../notation/show';
import { summarize, summaryText, type Summary } from '../../present/text/summary';
import type { Key } from '../../structures/keys';
import type { Context } from '../designer/context';
import { evaluateForm, placeForm } from '../designer/evaluation';
import { examplesIn, examplesNote } from '../designer/examples';
import { annotationIn, formOf, onSource, type Source } from '../designer/form';
import { writingOf } from '../designer/writing';
import { boardLabel } from './substrates';

/** An annotation's result, in the words that a quick pick lists. Every string is plain text. */
export interface Calculation {
  problems: Remark[];
  answer?: {
    annotation: string;
    headline: string;
    summary: Summary;
    /** What it took from `@defaults`, as pairs. */
    inherited: string[];
    /** What a trace stands on. */
    board?: string;
    examples?: { keys: Key[]; note: string };
    forClipboard: string;
  };
}

export function evaluateOn(source: Source, annotation: string, context: Context): EntryResult | Problem[] {
  const form = onSource(annotation, source);
  return form ? evaluateForm(form, context).result : context.report.evaluate(annotation, context.offset);
}

/** Annotations that need nothing else, to be pasted beside the context's document. */
export function withTheirStackup(annotations: string[], source: Source, context: Context): string[] {
  const writings = annotations.map((annotation) => {
    const form = onSource(annotation, source);
    return form ? writingOf(form, context) : { annotation, stackup: [] };
  });
  return [...writings[0].stackup, ...writings.map(({ annotation }) => annotation)];
}

/** `isOwn` says that the line began as the user's, so that no value in it is an example. */
export function calculation(
  { annotation, source = {}, isOwn }: { annotation: string; source?: Source; isOwn?: boolean },
  context: Context,
  display: Display,
): Calculation {
  const result = evaluateOn(source, annotation, context);
  if (Array.isArray(result) || !isAnswered(result)) return { problems: problemsOf(result) };
  const { entry, settings, problems } = result;
  const summary = summarize(result, display);
  const sourced = onSource(annotation, source);
  const form = sourced ?? formOf(entry.annotation)!;
  const keys = isOwn ? [] : examplesIn(form);
  const note = examplesNote({ ...form, examples: keys });
  const remarks = problems.map(({ severity, message }) => `  ${severity}: ${message}`);
  return {
    problems,
    answer: {
      annotation: sourced ? annotationIn(annotation).text : entry.annotation.text,
      headline: summary.verdict ? `${summary.answer}, ${summary.verdict.text}` : summary.answer,
      summary,
      inherited: [...settings].filter(([key]) => !entry.own.has(key)).map(([key, { pair }]) => `${key}=${pair.text}`),
      board: form.kind === 'trace' ? boardLabel(placeForm(form, context)) : undefined,
      examples: note ? { keys, note } : undefined,
      forClipboard: [summaryText(summary), ...remarks, ...(note ? [`  ${note}`] : [])].join('\n'),
    },
  };
}
