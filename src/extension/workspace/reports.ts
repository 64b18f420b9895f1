import * as vscode from 'vscode';
import { headWithStackup } from '../../board/formats';
import { Report } from '../../evaluate/document/report';
import { mentionsKind } from '../../notation/mentions';
import type { Span } from '../../notation/problem';
import { inSlices } from '../slices';
import { cellAt, dialectFor, isCell } from './document-kinds';
import { withLostCharacters } from './encoding';
import { WorkspaceFiles } from './files';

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
  /** Fires when results may have changed without an edit: a `from=` file or a notebook's cell changed, or the workspace became trusted. */
  readonly onDidInvalidate = this.invalidated.event;
  private known = new WeakMap<
    vscode.TextDocument,
    { stamp: string; above?: Promise<Report>; report: Promise<Report> }
  >();
  private readonly subscriptions = vscode.Disposable.from(
    this.files,
    this.invalidated,
    this.files.onDidChange(() => this.invalidate()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => this.invalidate()),
    vscode.workspace.onDidOpenNotebookDocument(() => this.invalidated.fire()),
    vscode.workspace.onDidChangeNotebookDocument(
      ({ contentChanges }) => contentChanges.length > 0 && this.invalidated.fire(),
    ),
    vscode.workspace.onDidChangeTextDocument(({ document }) => isCell(document.uri) && this.invalidated.fire()),
  );

  /** The report on the document's text as it is now. It may be out of date by the time it arrives. */
  of(document: vscode.TextDocument): Promise<Report> {
    const cell = cellAt(document.uri);
    let above: Promise<Report> | undefined;
    for (const earlier of cell?.notebook.getCells().slice(0, cell.index) ?? [])
      above = this.below(above, earlier.document);
    return this.below(above, document);
  }

  /** `above` is the report on the cell before, in a notebook. */
  private below(above: Promise<Report> | undefined, document: vscode.TextDocument): Promise<Report> {
    const stamp = `${document.version} ${document.languageId}`;
    const known = this.known.get(document);
    if (known?.stamp === stamp && known.above === above) return known.report;
    const report = Promise.all([annotatedText(document), above]).then(([text, earlier]) =>
      Report.load(text, dialectFor(document), document.uri.toString(), this.files, earlier?.bequest),
    );
    this.known.set(document, { stamp, above, report });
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
