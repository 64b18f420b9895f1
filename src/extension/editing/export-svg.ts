import * as vscode from 'vscode';
import { isObjection } from '../../notation/problem';
import { figureAt } from '../../service/editing/figure';
import { display } from '../settings';
import { currentEditor } from '../workspace/current-editor';
import type { Reports } from '../workspace/reports';
import { folderOf } from '../workspace/uris';

/** Saves the drawing of the line or stackup under the cursor. */
export async function exportSvg(reports: Reports): Promise<void> {
  const editor = currentEditor();
  if (!editor) throw new Error('Open a file and put the cursor on a line’s annotation or on a stackup.');
  const { document, selection } = editor;
  const offset = document.offsetAt(selection.active);
  const figure = figureAt(await reports.of(document), offset, display());
  if (isObjection(figure)) throw new Error(figure.objection);

  const folder = folderOf(document.uri);
  const name = figure.name.replace(/[^\p{L}\p{N}_-]+/gu, '-').slice(0, 60);
  const target = await vscode.window.showSaveDialog({
    title: 'Export Drawing as SVG',
    defaultUri: folder && vscode.Uri.joinPath(folder, `${name}.svg`),
    filters: { 'SVG image': ['svg'] },
  });
  if (!target) return;
  await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(`${figure.svg}\n`));
  vscode.window.setStatusBarMessage('Zline: drawing saved', 5000);
}
