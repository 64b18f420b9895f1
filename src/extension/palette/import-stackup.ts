import * as vscode from 'vscode';
import type { Importable, Service } from '../../service';
import { plainLabel, plainMessage } from '../plain-text';
import { chooseSource, chooseUnit } from '../choosing/sources';
import { Backend } from '../workspace/backend';
import { currentEditor } from '../workspace/current-editor';
import { lengthOf } from '../workspace/ranges';
import { insertHarmlessly, openAsNewFile } from '../workspace/writing';

const TITLE = 'Zline: Import Stackup';

/** Writes the layers of a file or a preset at the cursor, as annotations. A keybinding may name the file. */
export async function importStackup(backend: Backend, source?: unknown): Promise<void> {
  const { service } = backend;
  const editor = currentEditor();
  const chosen = source instanceof vscode.Uri ? source : await chooseSource(service, TITLE, 'Where are the layers?');
  if (!chosen) return;
  const stackup =
    chosen instanceof vscode.Uri
      ? await stackupIn(service, chosen)
      : await service.run('presetToImport', chosen.preset);
  if (!stackup) return;

  const { annotations, warnings } = stackup;
  if (editor && editor.document.uri.toString() !== chosen.toString()) {
    const { document, selection } = editor;
    // At the end of the file, a stackup is the nearest one above nothing.
    await insertHarmlessly(backend, editor, [document.offsetAt(selection.active), lengthOf(document)], annotations);
  } else {
    await openAsNewFile(annotations);
  }
  if (warnings.length > 0) void vscode.window.showWarningMessage(plainMessage(`Zline: ${warnings.join(' ')}`));
}

async function stackupIn(service: Service, uri: vscode.Uri, unit?: string): Promise<Importable | undefined> {
  const found = await service.run('stackupsToImport', {
    id: uri.toString(),
    name: vscode.workspace.asRelativePath(uri),
    unit,
  });
  if ('needsUnit' in found) {
    const picked = await chooseUnit(TITLE);
    return picked ? stackupIn(service, uri, picked) : undefined;
  }
  if (found.stackups.length === 1) return found.stackups[0];
  const items = found.stackups.map((stackup) => ({
    label: plainLabel(stackup.name),
    description: `${stackup.copperLayers} copper layers`,
    stackup,
  }));
  return (await vscode.window.showQuickPick(items, { title: TITLE, placeHolder: 'Which stackup?' }))?.stackup;
}
