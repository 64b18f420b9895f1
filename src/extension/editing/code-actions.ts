import * as vscode from 'vscode';
import type { Problem } from '../../notation/problem';
import { actionsIn, entriesBehindActions } from '../../service/editing/actions';
import { inSlices } from '../slices';
import { rangeOf, type Reports } from '../workspace/reports';
import { snapshotOf, spanOf } from './snapshot';

const { QuickFix, RefactorRewrite } = vscode.CodeActionKind;

export class CodeActions implements vscode.CodeActionProvider {
  static readonly metadata = { providedCodeActionKinds: [QuickFix, RefactorRewrite] };

  constructor(private readonly reports: Reports) {}

  async provideCodeActions(
    document: vscode.TextDocument,
    range: vscode.Range,
    _context: vscode.CodeActionContext,
    token: vscode.CancellationToken,
  ): Promise<vscode.CodeAction[] | undefined> {
    const snapshot = await snapshotOf(this.reports, document, token);
    if (!snapshot) return undefined;
    const { report, isStale } = snapshot;
    const selection = spanOf(document, range);
    const results = await inSlices(entriesBehindActions(report, selection), (entry) => report.result(entry), isStale);
    if (!results) return undefined;

    const diagnostics = vscode.languages.getDiagnostics(document.uri).filter(({ source }) => source === 'Zline');
    const reporting = ({ code, span }: Problem): vscode.Diagnostic[] =>
      diagnostics.filter((each) => codeOf(each) === code && each.range.isEqual(rangeOf(document, span)));
    return actionsIn(report, selection).map(({ title, edits, problem, isPreferred }) => {
      const action = new vscode.CodeAction(title, problem ? QuickFix : RefactorRewrite);
      action.edit = new vscode.WorkspaceEdit();
      for (const { span, text } of edits) action.edit.replace(document.uri, rangeOf(document, span), text);
      action.diagnostics = problem && reporting(problem);
      action.isPreferred = isPreferred;
      return action;
    });
  }
}

const codeOf = ({ code }: vscode.Diagnostic): unknown => (typeof code === 'object' ? code.value : code);
