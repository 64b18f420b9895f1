import * as vscode from 'vscode';
import { dialectOf, type Dialect } from '../../notation/finding/dialect';
import { mentionsKind } from '../../notation/kind-names';
import type { Span } from '../../notation/problem';
import { Report } from '../../report/document/report';
import { headWithStackup } from '../../stackup/readers';
import { withLostCharacters } from './encoding';
import { WorkspaceFiles } from './files';
import { inSlices } from '../slices';

const UNTITLED_DIALECTS: Record<string, Dialect> = { markdown: 'markdown', plaintext: 'plain', stackup: 'stackup' };

/** An untitled file has no name to go by, so there the language mode decides. */
export const dialectFor = ({ isUntitled, languageId, uri }: vscode.TextDocument): Dialect =>
  isUntitled ? (UNTITLED_DIALECTS[languageId] ?? 'code') : dialectOf(uri.path);

export const rangeOf = (document: vscode.TextDocument, { start, end }: Span): vscode.Range =>
  new vscode.Range(document.positionAt(start), document.positionAt(end));

/** As little of an open document as holds its stackup. */
export function stackupText(document: vscode.TextDocument): string {
  const start = new vscode.Position(0, 0);
  const total = document.offsetAt(new vscode.Position(document.lineCount, 0));
  return headWithStackup((length) => document.getText(new vscode.Range(start, document.positionAt(length))), total);
}

const LINES_AT_ONCE = 20_000;

/** A large board is searched in slices, and one that holds no annotation is then read only as far as its stackup. */
async function annotatedText(document: vscode.TextDocument): Promise<string> {
  if (dialectFor(document) === 'kicad' && document.lineCount > LINES_AT_ONCE) {
    const starts = Array.from({ length: Math.ceil(document.lineCount / LINES_AT_ONCE) }, (_, i) => i * LINES_AT_ONCE);
    const mentions = (line: number): boolean =>
      mentionsKind(document.getText(new vscode.Range(line, 0, line + LINES_AT_ONCE, 0)));
    if (!(await inSlices(starts, mentions, () => document.isClosed))?.includes(true)) return stackupText(document);
  }
  return withLostCharacters(document, document.getText());
}

/** One report for each version of each open document, shared by every feature. */
export class Reports implements vscode.Disposable {
  readonly files = new WorkspaceFiles();
  private readonly invalidated = new vscode.EventEmitter<void>();
  /** Fires when results may have changed without an edit: a `from=` file changed, or the workspace became trusted. */
  readonly onDidInvalidate = this.invalidated.event;
  private known = new WeakMap<vscode.TextDocument, { stamp: string; report: Promise<Report> }>();
  private readonly subscriptions = vscode.Disposable.from(
    this.files,
    this.invalidated,
    this.files.onDidChange(() => this.invalidate()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => this.invalidate()),
  );

  /** The report on the document's text as it is now. It may be out of date by the time it arrives. */
  of(document: vscode.TextDocument): Promise<Report> {
    const stamp = `${document.version} ${document.languageId}`;
    const known = this.known.get(document);
    if (known?.stamp === stamp) return known.report;
    const report = annotatedText(document).then((text) =>
      Report.load(text, dialectFor(document), document.uri.toString(), this.files),
    );
    this.known.set(document, { stamp, report });
    return report;
  }

  private invalidate(): void {
    this.known = new WeakMap();
    this.invalidated.fire();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
