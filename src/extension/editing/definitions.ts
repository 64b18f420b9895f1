import * as vscode from 'vscode';
import { definitionAt } from '../../service/editing/definition';
import { rangeOf, type Reports } from '../workspace/reports';
import { snapshotOf } from './snapshot';

export class Definitions implements vscode.DefinitionProvider {
  constructor(private readonly reports: Reports) {}

  async provideDefinition(
    document: vscode.TextDocument,
    position: vscode.Position,
    token: vscode.CancellationToken,
  ): Promise<vscode.LocationLink[] | undefined> {
    const snapshot = await snapshotOf(this.reports, document, token);
    const definition = snapshot && (await definitionAt(snapshot, document.offsetAt(position)));
    if (!definition || snapshot.isStale()) return undefined;
    const { id, start, end } = definition.target;
    return [
      {
        originSelectionRange: rangeOf(document, definition.origin),
        targetUri: vscode.Uri.parse(id),
        targetRange: new vscode.Range(start.line - 1, start.column - 1, end.line - 1, end.column - 1),
      },
    ];
  }
}
