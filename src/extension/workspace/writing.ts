import * as vscode from 'vscode';
import { Report } from '../../evaluate/document/report';
import type { Files } from '../../evaluate/document/sources';
import { replaced } from '../../notation/replacement';
import { leavesOthers } from '../../service/designer/landing';
import { insertAnnotations } from './insertion';
import type { Reports } from './reports';

/** The report that a document would have after these edits. Throws if it changes meanwhile. */
export async function reportAfter(
  document: vscode.TextDocument,
  before: Report,
  edits: vscode.TextEdit[],
  files: Files,
): Promise<Report> {
  const { version } = document;
  const changes = edits.map(({ range, newText }) => ({
    span: { start: document.offsetAt(range.start), end: document.offsetAt(range.end) },
    text: newText,
  }));
  const { text, dialect } = before.outline;
  const after = await Report.load(replaced(text, changes), dialect, document.uri.toString(), files, before.inheritance);
  if (document.version !== version) throw new Error(CHANGED_MEANWHILE);
  return after;
}

export const CHANGED_MEANWHILE = 'The document changed meanwhile, so nothing was written.';
export const DISTURBS =
  'Writing it here would change what other lines mean, so nothing was written. Choose another line.';

/** Inserts annotations at the first of `places` where they change no other line's meaning, and shows them. */
export async function insertHarmlessly(
  editor: vscode.TextEditor,
  places: vscode.Position[],
  annotations: string[],
  reports: Reports,
): Promise<void> {
  const { document } = editor;
  const { version } = document;
  const before = await reports.of(document);
  for (const place of places) {
    if (document.version !== version) throw new Error(CHANGED_MEANWHILE);
    const edit = insertAnnotations(document, place, annotations);
    const after = await reportAfter(document, before, [edit], reports.files);
    const offset = document.offsetAt(edit.range.start);
    const index = before.entriesBefore(offset);
    if (!leavesOthers(before, after, after.entries.length > before.entries.length ? index : -1)) continue;
    await applyEdits(document, edit);
    return editor.revealRange(edit.range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
  throw new Error(DISTURBS);
}

export async function openAsNewFile(annotations: string[]): Promise<void> {
  const content = `${annotations.join('\n')}\n`;
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'stackup', content }));
}

/** As one step that can be undone. */
export async function applyEdits(document: vscode.TextDocument, ...edits: vscode.TextEdit[]): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.set(document.uri, edits);
  if (!(await vscode.workspace.applyEdit(edit)))
    throw new Error('The document changed or is read-only, so nothing was written.');
}
