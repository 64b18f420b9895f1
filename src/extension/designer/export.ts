import * as vscode from 'vscode';
import type { EntryResult } from '../../evaluate/document/entry-result';
import type { Answered } from '../../evaluate/line/result';
import { isObjection } from '../../notation/problem';
import { rlgcCsv } from '../../present/export/rlgc';
import { exportObjection, readSweep, sweepWarnings } from '../../present/export/sweep';
import { touchstone, touchstoneExtension, touchstoneObjection } from '../../present/export/touchstone';
import { inSlices } from '../slices';
import { fileName, folderOf } from '../workspace/uris';

export interface ExportRequest {
  format: 'touchstone' | 'csv';
  sweep: string;
  /** The document that the line belongs to. */
  beside?: vscode.Uri;
}

/** Asks where to save and writes there. Gives what to tell the user, or nothing if they cancelled. */
export async function exportLine(result: Answered<EntryResult>, request: ExportRequest): Promise<string | undefined> {
  const isCsv = request.format === 'csv';
  const frequencies = readSweep(request.sweep);
  if (isObjection(frequencies)) throw new Error(frequencies.objection);
  const objection = exportObjection(result) ?? (isCsv ? undefined : touchstoneObjection(result));
  if (objection) throw new Error(objection);

  const uri = await askWhere(result, isCsv ? 'csv' : touchstoneExtension(result), request.beside);
  if (!uri) return undefined;
  const options = { location: vscode.ProgressLocation.Notification, title: 'Zline: exporting', cancellable: true };
  const rows = await vscode.window.withProgress(options, (progress, cancellation) => {
    const percent = Math.ceil(frequencies.length / 100);
    const counted = (row: string, i: number): string => {
      if (i % percent === 0) progress.report({ increment: (100 * percent) / frequencies.length });
      return row;
    };
    const lines = (isCsv ? rlgcCsv : touchstone)(result, frequencies);
    return inSlices(lines, counted, () => cancellation.isCancellationRequested);
  });
  if (!rows) return undefined;
  await vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(rows.join('')));
  return [`Wrote ${fileName(uri)}.`, ...sweepWarnings(result, frequencies.at(-1) ?? 0)].join(' ');
}

function askWhere(
  { entry }: Answered<EntryResult>,
  extension: string,
  beside?: vscode.Uri,
): Thenable<vscode.Uri | undefined> {
  const name = (entry.annotation.name ?? entry.kind).replace(/[^\p{L}\p{N}_-]+/gu, '_');
  const folder = folderOf(beside);
  return vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, `${name}.${extension}`),
    filters: { [extension === 'csv' ? 'CSV' : 'Touchstone']: [extension] },
  });
}
