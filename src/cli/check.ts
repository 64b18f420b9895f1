import type { EntryResult } from '../evaluate/document/entry-result';
import { isProblem, type Problem, type Severity } from '../notation/problem';
import { tableProblems } from '../present/export/impedance-table';
import { diagnosticJson, resultJson } from '../present/export/json';
import { readArgument } from './disk';
import { documentsIn, type Document } from './documents';
import { counted, print, printAside, printJson, problemLine, progressLine } from './output';
import { filesIn } from './walk';

interface Findings {
  annotations: number;
  results: EntryResult[];
  /** The problems that belong to no result. */
  others: Problem[];
}

function findingsIn({ contents: report }: Document, onProgress: (text: string) => void): Findings {
  if (isProblem(report)) return { annotations: 0, results: [], others: [report] };
  const results = report.entries.map((entry, done) => {
    onProgress(`${done} of ${report.entries.length}`);
    return report.result(entry);
  });
  return { annotations: report.outline.items.length, results, others: [...report.problems, ...tableProblems(report)] };
}

export async function check(
  paths: string[],
  { json, gitignore }: { json?: boolean; gitignore?: boolean },
): Promise<number> {
  const progress = progressLine();
  let hasUnreadable = false;
  const onUnreadable = (message: string): void => {
    hasUnreadable = true;
    progress.clear();
    printAside(`zline: ${message}`);
  };
  const files = await filesIn(paths, { gitignore, onUnreadable });
  const output = { results: [] as object[], diagnostics: [] as object[] };
  const counts: Record<Severity | 'lines' | 'annotations', number> = {
    annotations: 0,
    lines: 0,
    error: 0,
    warning: 0,
    info: 0,
  };

  for (const [index, file] of files.entries()) {
    const where = `${file} (file ${index + 1} of ${files.length})`;
    progress.show(where);
    const bytes = await readArgument(file).catch((error: Error) => onUnreadable(error.message));
    if (!bytes) continue;
    for await (const document of documentsIn(file, bytes)) {
      const { at } = document;
      const { annotations, results, others } = findingsIn(document, (done) => progress.show(`${done} in ${where}`));
      const problems = [...others, ...results.flatMap((result) => result.problems)];
      counts.annotations += annotations;
      counts.lines += results.length;
      for (const { severity } of problems) counts[severity]++;

      if (json) {
        for (const result of results) output.results.push(resultJson(result, at));
        for (const problem of others) output.diagnostics.push(diagnosticJson(problem, at));
      } else if (problems.length > 0) {
        progress.clear();
        problems.sort((a, b) => a.span.start - b.span.start);
        print(problems.map((problem) => problemLine(problem, at)).join('\n'));
      }
    }
  }

  progress.clear();
  if (json) printJson(output);
  const where = counted(files.length, 'file');
  if (counts.lines + counts.error + counts.warning === 0) {
    const lacking = counts.annotations > 0 ? 'no transmission line is annotated' : 'no annotations were found';
    if (files.length > 0 || !hasUnreadable) printAside(`Nothing to check: ${lacking} in ${where}.`);
  } else if (!json) {
    const found = `${counted(counts.error, 'error')}, ${counted(counts.warning, 'warning')}`;
    printAside(`Checked ${counted(counts.lines, 'line')} in ${where}: ${found}.`);
  }
  return hasUnreadable ? 2 : counts.error > 0 ? 1 : 0;
}
