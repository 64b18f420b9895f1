import * as vscode from 'vscode';
import type { Problem } from '../notation/problem';
import { tableProblems } from '../present/export/impedance-table';
import { mayConcernUs } from './relevance';
import { inSlices } from './slices';
import { rangeOf, type Reports } from './workspace/reports';

/** Long enough for a pause in typing. */
const SETTLE_MS = 200;

const SEVERITIES = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
};

function diagnosticOf(document: vscode.TextDocument, { span, message, severity, code }: Problem): vscode.Diagnostic {
  return Object.assign(new vscode.Diagnostic(rangeOf(document, span), message, SEVERITIES[severity]), {
    source: 'Zline',
    code,
  });
}

/** Keeps the problems of every open document up to date, in short slices that an edit cancels. */
export function watchDiagnostics(reports: Reports): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('zline');
  /** The timer of each document's latest run, which also tells an older run that it is cancelled. */
  const runs = new Map<vscode.TextDocument, ReturnType<typeof setTimeout>>();

  async function problemsOf(document: vscode.TextDocument, isCancelled: () => boolean): Promise<Problem[] | undefined> {
    if (!mayConcernUs(document)) return [];
    const report = await reports.of(document);
    const results = await inSlices(report.entries, (entry) => report.result(entry), isCancelled);
    return results && [...report.problems, ...results.flatMap(({ problems }) => problems), ...tableProblems(report)];
  }

  function schedule(document: vscode.TextDocument): void {
    clearTimeout(runs.get(document));
    const run = setTimeout(async () => {
      const isCancelled = (): boolean => runs.get(document) !== run;
      const problems = await problemsOf(document, isCancelled).catch((error: Error): Problem[] => [
        {
          severity: 'error',
          code: 'internal-error',
          message: `Zline failed on this file: ${error.message}`,
          span: { start: 0, end: 0 },
        },
      ]);
      if (problems && !isCancelled())
        collection.set(
          document.uri,
          problems.map((problem) => diagnosticOf(document, problem)),
        );
    }, SETTLE_MS);
    runs.set(document, run);
  }

  function forget(document: vscode.TextDocument): void {
    clearTimeout(runs.get(document));
    runs.delete(document);
    collection.delete(document.uri);
  }

  const scheduleAll = (): void => vscode.workspace.textDocuments.forEach(schedule);
  scheduleAll();
  return vscode.Disposable.from(
    { dispose: () => [...runs.keys()].forEach(forget) },
    collection,
    reports.onDidInvalidate(scheduleAll),
    vscode.workspace.onDidOpenTextDocument(schedule),
    vscode.workspace.onDidChangeTextDocument(
      ({ document, contentChanges }) => contentChanges.length > 0 && schedule(document),
    ),
    vscode.workspace.onDidCloseTextDocument(forget),
  );
}
