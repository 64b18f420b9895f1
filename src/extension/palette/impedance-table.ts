import * as vscode from 'vscode';
import { isAnswered } from '../../evaluate/line/result';
import { findFences } from '../../notation/finding/markdown';
import { findTables, markedTable, tableEntries } from '../../present/export/impedance-table';
import { inSlices } from '../slices';
import { currentEditor } from '../workspace/current-editor';
import { dialectFor } from '../workspace/document-kinds';
import { pastUnbreakable } from '../workspace/insertion';
import { rangeOf, type Reports } from '../workspace/reports';
import { applyEdits, CHANGED_MEANWHILE } from '../workspace/writing';

/** Writes the table at the cursor, or refreshes the ones that the document already has. */
export async function insertImpedanceTable(reports: Reports): Promise<void> {
  const editor = currentEditor();
  if (!editor || !['markdown', 'plain', 'stackup'].includes(dialectFor(editor.document))) {
    throw new Error('The impedance table is Markdown. Open a Markdown document that has @trace lines.');
  }
  const { document } = editor;
  const { version } = document;
  const report = await reports.of(document);
  const entries = tableEntries(report);
  if (entries.length === 0)
    throw new Error('There is nothing to list yet. Add a line such as @trace RF layer=L1 z0=50 w=?');
  const { tables, strays } = findTables(report);
  const lineOf = (offset: number): number => document.positionAt(offset).line + 1;
  if (strays.length > 0)
    throw new Error(`The table marker on line ${lineOf(strays[0].start)} has no partner. Restore or remove it.`);

  const results = await inSlices(
    entries,
    (entry) => report.result(entry),
    () => document.version !== version,
  );
  if (!results) throw new Error(CHANGED_MEANWHILE);
  const failed = results.find((result) => !isAnswered(result));
  if (failed)
    throw new Error(`Line ${lineOf(failed.entry.annotation.span.start)} has an error, so the table was not written.`);

  const table = markedTable(results);
  const edits = tables.map((span) => vscode.TextEdit.replace(rangeOf(document, span), table));
  await applyEdits(document, ...(edits.length > 0 ? edits : [insertion(editor, table)]));
}

function insertion({ document, selection }: vscode.TextEditor, table: string): vscode.TextEdit {
  const offset = document.offsetAt(selection.active);
  const fence = findFences(document.getText()).find(({ start, end }) => start <= offset && offset <= end);
  const line = document.lineAt(fence ? document.positionAt(fence.end) : pastUnbreakable(document, selection.active));
  return vscode.TextEdit.insert(line.range.end, `${line.isEmptyOrWhitespace ? '' : '\n\n'}${table}\n`);
}
