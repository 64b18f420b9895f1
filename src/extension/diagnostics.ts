import * as vscode from 'vscode';
import type { Problem } from '../service';
import { mayConcernUs } from './relevance';
import { Backend } from './workspace/backend';
import { rangeOf } from './workspace/ranges';

/** Long enough for a pause in typing. */
const SETTLE_MS = 200;

const SEVERITIES = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
};

export const diagnosticAt = (
  range: vscode.Range,
  { message, severity, code }: Omit<Problem, 'span'>,
): vscode.Diagnostic =>
  Object.assign(new vscode.Diagnostic(range, message, SEVERITIES[severity]), { source: 'Zline', code });

const failure = (error: Error): Problem[] => [
  {
    severity: 'error',
    code: 'internal-error',
    message: `Zline failed on this file: ${error.message}`,
    span: { start: 0, end: 0 },
  },
];

/** Keeps the problems of every open document up to date. An edit cancels the check that is under way. */
export function watchDiagnostics(backend: Backend): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('zline');
  const runs = new Map<vscode.TextDocument, vscode.Disposable>();

  async function check(document: vscode.TextDocument, token: vscode.CancellationToken): Promise<void> {
    const problems = mayConcernUs(document)
      ? await backend.provide(document, 'problems', backend.refer(document), token).catch(failure)
      : [];
    if (!problems || token.isCancellationRequested) return;
    const diagnostics = problems.map((problem) => diagnosticAt(rangeOf(document, problem.span), problem));
    collection.set(document.uri, diagnostics);
  }

  function schedule(document: vscode.TextDocument): void {
    runs.get(document)?.dispose();
    const cancellation = new vscode.CancellationTokenSource();
    const timer = setTimeout(() => void check(document, cancellation.token), SETTLE_MS);
    const stop = (): void => {
      clearTimeout(timer);
      cancellation.cancel();
    };
    runs.set(document, new vscode.Disposable(stop));
  }

  function forget(document: vscode.TextDocument): void {
    runs.get(document)?.dispose();
    runs.delete(document);
    collection.delete(document.uri);
  }

  const scheduleAll = (): void => vscode.workspace.textDocuments.forEach(schedule);
  scheduleAll();
  return vscode.Disposable.from(
    { dispose: () => [...runs.keys()].forEach(forget) },
    collection,
    backend.onDidInvalidate(scheduleAll),
    vscode.workspace.onDidOpenTextDocument(schedule),
    vscode.workspace.onDidChangeTextDocument(
      ({ document, contentChanges }) => contentChanges.length > 0 && schedule(document),
    ),
    vscode.workspace.onDidCloseTextDocument(forget),
  );
}
