import type { EntryResult } from '../evaluate/document/entry-result';
import { Report } from '../evaluate/document/report';
import { isAnswered } from '../evaluate/line/result';
import { positionsIn } from '../notation/positions';
import type { Problem } from '../notation/problem';
import { DEFAULT_DISPLAY } from '../notation/show';
import { diagnosticJson, resultJson, type Locator } from '../present/export/json';
import { summarize, summaryText } from '../present/text/summary';
import { exitCodeFor, print, printAside, printJson, problemLine } from './output';

export interface Calculation {
  result?: EntryResult;
  problems: Problem[];
  at: Locator;
}

/** An annotation from the command line, whose words the shell may have split. */
export function calculation(words: string[]): Calculation {
  // cmd.exe passes single quotes on.
  const text = words.join(' ').replace(/^'(.*)'$/, '$1');
  const outcome = Report.of('').evaluate(text);
  const at = { position: positionsIn(text) };
  return Array.isArray(outcome) ? { problems: outcome, at } : { result: outcome, problems: outcome.problems, at };
}

export function calc(words: string[], { json }: { json?: boolean }): number {
  const { result, problems, at } = calculation(words);
  if (json) {
    const diagnostics = result ? [] : problems.map((problem) => diagnosticJson(problem, at));
    printJson({ results: result ? [resultJson(result, at)] : [], diagnostics });
  } else {
    if (result && isAnswered(result)) print(summaryText(summarize(result, DEFAULT_DISPLAY)));
    for (const problem of problems) printAside(problemLine(problem, at));
  }
  return exitCodeFor(problems);
}
