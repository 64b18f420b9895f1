import { problemsOf } from '../../evaluate/document/entry-result';
import type { Remark } from '../../evaluate/line/remark';
import { isAnswered } from '../../evaluate/line/result';
import type { Display } from '../../notation/show';
import { summarize, summaryText, type Summary } from '../../present/text/summary';
import type { Context } from '../designer/evaluation';

/** An annotation's result, in the words that a quick pick lists. Every string is plain text. */
export interface Calculation {
  problems: Remark[];
  answer?: {
    annotation: string;
    headline: string;
    summary: Summary;
    /** What it took from `@defaults`, as pairs. */
    inherited: string[];
    forClipboard: string;
  };
}

export function calculation(annotation: string, { report, offset }: Context, display: Display): Calculation {
  const result = report.evaluate(annotation, offset);
  if (Array.isArray(result) || !isAnswered(result)) return { problems: problemsOf(result) };
  const { entry, settings, problems } = result;
  const summary = summarize(result, display);
  const remarks = problems.map(({ severity, message }) => `  ${severity}: ${message}`);
  return {
    problems,
    answer: {
      annotation: entry.annotation.text,
      headline: summary.verdict ? `${summary.answer}, ${summary.verdict.text}` : summary.answer,
      summary,
      inherited: [...settings].filter(([key]) => !entry.own.has(key)).map(([key, { pair }]) => `${key}=${pair.text}`),
      forClipboard: [summaryText(summary), ...remarks].join('\n'),
    },
  };
}
