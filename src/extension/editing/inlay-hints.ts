import * as vscode from 'vscode';
import type { Entry } from '../../evaluate/document/items';
import { brief } from '../../present/text/summary';
import { display } from '../settings';
import { inSlices } from '../slices';
import type { Reports } from '../workspace/reports';
import { snapshotOf, spanOf } from './snapshot';

/** The answer at the end of each annotation in view. */
export class InlayHints implements vscode.InlayHintsProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeInlayHints = this.changed.event;
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly reports: Reports) {
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      reports.onDidInvalidate(() => this.changed.fire()),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('zline') && this.changed.fire()),
    );
  }

  async provideInlayHints(
    document: vscode.TextDocument,
    range: vscode.Range,
    token: vscode.CancellationToken,
  ): Promise<vscode.InlayHint[] | undefined> {
    const snapshot = await snapshotOf(this.reports, document, token);
    if (!snapshot) return undefined;
    const { report, isStale } = snapshot;
    const shown = display();
    const hintsFor = (entry: Entry): vscode.InlayHint[] => {
      const label = brief(report.result(entry), shown);
      if (!label) return [];
      // The editor's own padding is so thin that `er=4.4` and `51.7 Ω` would read as one number.
      const hint = new vscode.InlayHint(document.positionAt(entry.annotation.span.end), ` ${label}`);
      hint.paddingLeft = true;
      return [hint];
    };
    return (await inSlices(report.entriesIn(spanOf(document, range)), hintsFor, isStale))?.flat();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
