import * as vscode from 'vscode';
import { mayConcernUs } from '../relevance';
import { Backend } from '../workspace/backend';
import { rangeOf } from '../workspace/ranges';

export class Definitions implements vscode.DefinitionProvider {
  constructor(private readonly backend: Backend) {}

  async provideDefinition(
    document: vscode.TextDocument,
    position: vscode.Position,
    token: vscode.CancellationToken,
  ): Promise<vscode.LocationLink[] | undefined> {
    if (!mayConcernUs(document)) return undefined;
    const definition = await this.backend.provide(
      document,
      'definition',
      this.backend.placeAt(document, position),
      token,
    );
    if (!definition) return undefined;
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
