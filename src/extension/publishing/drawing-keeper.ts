import * as vscode from 'vscode';
import type { Output } from '../../service';
import { dialectOf, mayKeepDrawings } from '../../service/relevance';
import { plainMessage } from '../plain-text';
import { Backend } from '../workspace/backend';
import { isCell, isLive } from '../workspace/document-kinds';
import { openDocumentAt } from '../workspace/documents';

type Drawing = Output<'savedDrawings'>[number];

export const isMarkdownFile = ({ uri, isUntitled }: vscode.TextDocument): boolean =>
  !isUntitled && !isCell(uri) && isLive(uri) && dialectOf(uri.path) === 'markdown';

/** The service has seen to it that the path stays in the document's folder, but only the editor can see links. */
export async function writeDrawing(document: vscode.Uri, { path, svg }: Drawing): Promise<void> {
  let target = vscode.Uri.joinPath(document, '..');
  for (const name of path.split('/')) {
    target = vscode.Uri.joinPath(target, name);
    const stat = await vscode.workspace.fs.stat(target).then(undefined, () => undefined);
    if (stat && stat.type & vscode.FileType.SymbolicLink) {
      throw new Error(`${path} is reached through a link, which may lead out of this folder, so it was not written.`);
    }
  }
  await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(svg)).then(undefined, (error: Error) => {
    throw new Error(`${path} cannot be written. ${error.message}`);
  });
}

/** Redraws the stacks that documents link to, when one is saved and when a file that it takes layers from changes. */
export class DrawingKeeper implements vscode.Disposable {
  /** Those seen in this window. They stay once closed, since a board is mostly edited in another program. */
  private readonly documents = new Set<string>();
  private readonly waiting = new Set<string>();
  /** One at a time, so that an older drawing never lands on a newer. */
  private queue = Promise.resolve();
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly backend: Backend) {
    this.subscriptions = vscode.Disposable.from(
      vscode.workspace.onDidOpenTextDocument((document) => this.note(document)),
      vscode.workspace.onDidSaveTextDocument((document) => this.note(document) && this.saved(document.uri)),
      backend.onDidInvalidate(() => this.documents.forEach((id) => this.sourceChanged(id))),
    );
    vscode.workspace.textDocuments.forEach((document) => this.note(document));
  }

  private note(document: vscode.TextDocument): boolean {
    const id = document.uri.toString();
    if (isMarkdownFile(document) && mayKeepDrawings(document.getText())) this.documents.add(id);
    else this.documents.delete(id);
    return this.documents.has(id);
  }

  private saved(uri: vscode.Uri): void {
    this.queue = this.queue
      .then(() => this.redraw(uri, ['stale', 'missing']))
      .catch((error: Error) => void vscode.window.showWarningMessage(plainMessage(`Zline: ${error.message}`)));
  }

  /** A drawing that was deleted does not come back unasked. A failure shows as the document's own warning. */
  private sourceChanged(id: string): void {
    if (this.waiting.has(id)) return;
    this.waiting.add(id);
    this.queue = this.queue
      .then(async () => {
        this.waiting.delete(id);
        if (!openDocumentAt(id)?.isDirty) await this.redraw(vscode.Uri.parse(id), ['stale']);
      })
      .catch(() => undefined);
  }

  private async redraw(uri: vscode.Uri, states: Drawing['state'][]): Promise<void> {
    if (!vscode.workspace.isTrusted) return;
    const bytes = await vscode.workspace.fs.readFile(uri);
    for (const drawing of await this.backend.service.run('savedDrawings', { id: uri.toString(), bytes })) {
      if (states.includes(drawing.state)) await writeDrawing(uri, drawing);
    }
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
