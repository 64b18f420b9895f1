import * as vscode from 'vscode';
import { mayConcernUs } from '../relevance';
import { onDidChangePreferences, preferences } from '../settings';
import { Backend } from '../workspace/backend';
import { spanOf } from '../workspace/ranges';
import { changesWrapping, unbreakable } from './hint-wrapping';

/** The answer at the end of each annotation in view. */
export class InlayHints implements vscode.InlayHintsProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeInlayHints = this.changed.event;
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly backend: Backend) {
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      backend.onDidInvalidate(() => this.changed.fire()),
      onDidChangePreferences(() => this.changed.fire()),
      vscode.workspace.onDidChangeConfiguration((event) => changesWrapping(event) && this.changed.fire()),
    );
  }

  async provideInlayHints(
    document: vscode.TextDocument,
    range: vscode.Range,
    token: vscode.CancellationToken,
  ): Promise<vscode.InlayHint[] | undefined> {
    if (!mayConcernUs(document)) return undefined;
    const request = {
      document: this.backend.refer(document),
      span: spanOf(document, range),
      preferences: preferences(),
    };
    const hints = await this.backend.provide(document, 'hints', request, token);
    return hints?.map(({ offset, label }) => {
      // The editor's own padding is so thin that `er=4.4` and `51.7 Ω` would read as one number.
      const hint = new vscode.InlayHint(document.positionAt(offset), ` ${unbreakable(label, document)}`);
      hint.paddingLeft = true;
      return hint;
    });
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
