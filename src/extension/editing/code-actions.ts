import * as vscode from 'vscode';
import type { Problem } from '../../service';
import { mayConcernUs } from '../relevance';
import { Backend } from '../workspace/backend';
import { rangeOf, spanOf } from '../workspace/ranges';
import { workspaceEditOf } from '../workspace/writing';

const { QuickFix, RefactorRewrite } = vscode.CodeActionKind;

export class CodeActions implements vscode.CodeActionProvider {
  static readonly metadata = { providedCodeActionKinds: [QuickFix, RefactorRewrite] };

  constructor(private readonly backend: Backend) {}

  async provideCodeActions(
    document: vscode.TextDocument,
    range: vscode.Range,
    _context: vscode.CodeActionContext,
    token: vscode.CancellationToken,
  ): Promise<vscode.CodeAction[] | undefined> {
    if (!mayConcernUs(document)) return undefined;
    const selection = { document: this.backend.refer(document), span: spanOf(document, range) };
    const found = await this.backend.provide(document, 'actions', selection, token);
    if (!found) return undefined;

    const diagnostics = vscode.languages.getDiagnostics(document.uri).filter(({ source }) => source === 'Zline');
    const reporting = ({ code, span }: Problem): vscode.Diagnostic[] =>
      diagnostics.filter((each) => codeOf(each) === code && each.range.isEqual(rangeOf(document, span)));
    return found.map(({ title, edits, problem, isPreferred }) => {
      const action = new vscode.CodeAction(title, problem ? QuickFix : RefactorRewrite);
      action.edit = workspaceEditOf(document, edits);
      action.diagnostics = problem && reporting(problem);
      action.isPreferred = isPreferred;
      return action;
    });
  }
}

const codeOf = ({ code }: vscode.Diagnostic): unknown => (typeof code === 'object' ? code.value : code);
