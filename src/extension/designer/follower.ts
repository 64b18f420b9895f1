import * as vscode from 'vscode';
import type { Start } from '../../service';
import { Latest } from '../latest';
import { mayConcernUs } from '../relevance';
import { Backend } from '../workspace/backend';
import { startIn } from '../workspace/start';

/** An arrow key that is held down passes many lines. */
const REST_MS = 80;

/** Finds what the cursor has come to rest on. */
export class Follower implements vscode.Disposable {
  private readonly search = new Latest();
  private timer?: ReturnType<typeof setTimeout>;
  private lastDocument = vscode.window.activeTextEditor?.document;
  private readonly subscriptions = vscode.Disposable.from(
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
      if (textEditor === vscode.window.activeTextEditor) this.lookAtCursor(textEditor);
    }),
    // Coming back from the designer to the same document is no move.
    vscode.window.onDidChangeActiveTextEditor((editor) => {
      if (editor && editor.document !== this.lastDocument) this.lookAtCursor(editor);
    }),
  );

  constructor(
    private readonly backend: Backend,
    private readonly isWanted: () => boolean,
    private readonly onFound: (start: Start) => void,
  ) {}

  lookAt(document: vscode.TextDocument, positionNow: () => vscode.Position): void {
    this.cancel();
    if (!this.isWanted() || !mayConcernUs(document)) return;
    const signal = this.search.next();
    this.timer = setTimeout(async () => {
      // A fault here shows in the document's diagnostics.
      const start = await startIn(document, positionNow, this.backend, signal).catch(() => undefined);
      if (start && !signal.aborted) this.onFound(start);
    }, REST_MS);
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.search.cancel();
  }

  private lookAtCursor(editor: vscode.TextEditor): void {
    this.lastDocument = editor.document;
    this.lookAt(editor.document, () => editor.selection.active);
  }

  dispose(): void {
    this.cancel();
    this.subscriptions.dispose();
  }
}
