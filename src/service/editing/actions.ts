import type { Entry } from '../../evaluate/document/items';
import type { Report } from '../../evaluate/document/report';
import { isAnswered } from '../../evaluate/line/result';
import { overlaps, type Problem, type Span } from '../../notation/problem';
import { findTables, tableEntries, tableProblems } from '../../present/export/impedance-table';
import { conversions } from './convert';
import { lineAt } from './draft';
import type { Rewrite } from './rewrite';
import { resize, writeSolved } from './sizing';

export interface Action extends Rewrite {
  /** The problem that it resolves. Without one it only says the same in another way. */
  problem?: Problem;
  /** Whether it is the only remedy and no guess, so that the editor may apply it unasked. */
  isPreferred?: boolean;
}

export function wholeLines({ outline: { text } }: Report, { start, end }: Span): Span {
  const last = lineAt(text, end);
  return { start: lineAt(text, start).start, end: last.start + last.line.length };
}

const touchesTable = (report: Report, lines: Span): boolean =>
  findTables(report).tables.some((table) => overlaps(table, lines));

/** The entries that `actionsIn` evaluates, for a host that would rather do so bit by bit beforehand. */
export function entriesBehindActions(report: Report, selection: Span): Entry[] {
  const lines = wholeLines(report, selection);
  return [...report.entriesIn(lines), ...(touchesTable(report, lines) ? tableEntries(report) : [])];
}

/** The fixes for the problems on the selected lines, and the rewrites of the annotation if there is just one. */
export function actionsIn(report: Report, selection: Span, ofNets: Problem[] = []): Action[] {
  const lines = wholeLines(report, selection);
  const problems = [
    ...report.problems,
    ...ofNets,
    ...report.entriesIn(lines).flatMap((entry) => report.result(entry).problems),
    ...(touchesTable(report, lines) ? tableProblems(report) : []),
  ];
  const fixes = problems.flatMap((problem) =>
    (problem.fixes ?? [])
      .filter((fix) => overlaps(problem.span, lines) || overlaps(fix.span, lines))
      .map(({ title, isGuess, ...edit }) => ({
        title,
        edits: [edit],
        problem,
        isPreferred: !isGuess && problem.fixes?.length === 1,
      })),
  );
  return [...fixes, ...rewritesIn(report, lines, selection)];
}

function rewritesIn(report: Report, lines: Span, selection: Span): Action[] {
  const onLines = report.outline.items.filter(({ annotation }) => overlaps(annotation.span, lines));
  const items = onLines.length > 1 ? onLines.filter(({ annotation }) => overlaps(annotation.span, selection)) : onLines;
  if (items.length !== 1) return [];
  const [result] = report.entriesIn(items[0].annotation.span).map((entry) => report.result(entry));
  const actions: (Action | undefined)[] = [];
  if (result && isAnswered(result)) {
    const problem = result.problems.find(({ code }) => code === 'target-missed');
    const resized = problem && resize(report, result);
    actions.push(resized && { ...resized, problem }, writeSolved(report, result));
  }
  return [...actions.filter((action) => action !== undefined), ...conversions(report, items[0])];
}
