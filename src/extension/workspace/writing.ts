import * as vscode from 'vscode';
import type { Replacement, Source } from '../../service';
import { Backend } from './backend';
import { rangeOf } from './ranges';

/** Inserts annotations at the first of `offsets` where they change no other line's meaning, or else in a new document. */
export async function insertHarmlessly(
  backend: Backend,
  editor: vscode.TextEditor,
  offsets: number[],
  annotations: string[],
  source?: Source,
): Promise<void> {
  const { document } = editor;
  const request = { document: backend.refer(document), offsets, annotations, source };
  const edits = await backend.beforeWriting(document, 'insertion', request);
  if (!edits) return insertHarmlessly(backend, await newDocument(editor), [0], annotations, source);
  const range = rangeOf(document, edits[0].span);
  await applyEdits(document, edits);
  editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

/** An empty Markdown document, in the place of `editor`. */
export async function newDocument(editor?: vscode.TextEditor): Promise<vscode.TextEditor> {
  const document = await vscode.workspace.openTextDocument({ language: 'markdown' });
  return vscode.window.showTextDocument(document, editor?.viewColumn ?? vscode.ViewColumn.One);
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
