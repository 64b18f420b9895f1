import * as vscode from 'vscode';
import type { Input } from '../../service';
import { Backend, signalOf } from '../workspace/backend';
import { fileName, folderOf } from '../workspace/uris';

/** Asks where to save and writes there. Gives what to tell the user, or nothing if they dismissed the dialog. */
export async function exportForm(
  requestNow: () => Input<'exportableForm'>,
  document: vscode.TextDocument | undefined,
  backend: Backend,
): Promise<string | undefined> {
  const { line, stem, extension } = await backend.settled(document, 'exportableForm', requestNow);
  const folder = folderOf(document?.uri);
  const uri = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, `${stem}.${extension}`),
    filters: { [extension === 'csv' ? 'CSV' : 'Touchstone']: [extension] },
  });
  if (!uri) return undefined;

  const options = { location: vscode.ProgressLocation.Notification, title: 'Zline: exporting', cancellable: true };
  const { text, warnings } = await vscode.window.withProgress(options, (progress, cancellation) => {
    let reported = 0;
    const onProgress = (fraction: number): void => {
      progress.report({ increment: 100 * (fraction - reported) });
      reported = fraction;
    };
    return backend.service.run('exported', line, { signal: signalOf(cancellation), onProgress });
  });
  await vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(text));
  return [`Wrote ${fileName(uri)}.`, ...warnings].join(' ');
}
