import * as vscode from 'vscode';
import type { Replacement } from '../../service';
import { Backend } from './backend';
import { rangeOf } from './ranges';

/** Inserts annotations at the first of `offsets` where they change no other line's meaning, or else in a new file. */
export async function insertHarmlessly(
  backend: Backend,
  editor: vscode.TextEditor,
  offsets: number[],
  annotations: string[],
): Promise<void> {
  const { document } = editor;
  const edit = await backend.beforeWriting(document, 'insertion', {
    document: backend.refer(document),
    offsets,
    annotations,
  });
  if (!edit) return openAsNewFile(annotations);
  const range = rangeOf(document, edit.span);
  await applyEdits(document, [edit]);
  editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

export async function openAsNewFile(annotations: string[]): Promise<void> {
  const content = `${annotations.join('\n')}\n`;
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'stackup', content }));
}

export function workspaceEditOf(document: vscode.TextDocument, edits: Replacement[]): vscode.WorkspaceEdit {
  const edit = new vscode.WorkspaceEdit();
  for (const { span, text } of edits) edit.replace(document.uri, rangeOf(document, span), text);
  return edit;
}

/** As one step that can be undone. */
export async function applyEdits(document: vscode.TextDocument, edits: Replacement[]): Promise<void> {
  if (!(await vscode.workspace.applyEdit(workspaceEditOf(document, edits)))) {
    throw new Error('The document changed or is read-only, so nothing was written.');
  }
}
