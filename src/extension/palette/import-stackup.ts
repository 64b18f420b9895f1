import * as vscode from 'vscode';
import type { Importable, PresetFamily, Service } from '../../service';
import { FORMAT_LABELS } from '../../service/relevance';
import { plainLabel, plainMessage } from '../plain-text';
import { Backend } from '../workspace/backend';
import { workspaceBoards } from '../workspace/boards';
import { currentEditor } from '../workspace/current-editor';
import { lengthOf } from '../workspace/ranges';
import { insertHarmlessly, openAsNewFile } from '../workspace/writing';

const TITLE = 'Zline: Import Stackup';

/** Writes the layers of a file or a preset at the cursor, as annotations. A keybinding may name the file. */
export async function importStackup(backend: Backend, source?: unknown): Promise<void> {
  const editor = currentEditor();
  const chosen = source instanceof vscode.Uri ? source : await chooseSource(backend.service);
  if (!chosen) return;
  const stackup = chosen instanceof vscode.Uri ? await stackupIn(backend.service, chosen) : chosen;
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

async function chooseSource(service: Service): Promise<vscode.Uri | Importable | undefined> {
  const [uris, families] = await Promise.all([workspaceBoards(), service.run('presetFamilies', undefined)]);
  const separator = (label: string): vscode.QuickPickItem => ({ label, kind: vscode.QuickPickItemKind.Separator });
  const items: (vscode.QuickPickItem & { source?: vscode.Uri; presets?: PresetFamily })[] = [
    ...uris.map((uri) => ({ label: plainLabel(vscode.workspace.asRelativePath(uri)), source: uri })),
    {
      label: '$(folder-opened) Browse…',
      description: FORMAT_LABELS,
    },
    separator('Fab presets'),
    ...families.map((presets) => ({ label: presets.family, description: namesIn(presets), presets })),
  ];
  const picked = await vscode.window.showQuickPick(items, {
    title: TITLE,
    placeHolder: 'Where are the layers?',
    matchOnDescription: true,
  });
  if (picked?.presets) return chooseBuild(service, picked.presets);
  return picked && (picked.source ?? (await vscode.window.showOpenDialog({ title: TITLE, openLabel: 'Import' }))?.[0]);
}

/** So that typing a build's name finds its family. */
const namesIn = ({ builds }: PresetFamily): string => builds.map(({ name }) => name).join(' ');

async function chooseBuild(service: Service, { family, builds }: PresetFamily): Promise<Importable | undefined> {
  const items = builds.map(({ name, firstDielectric, date }) => ({
    label: name,
    description: `${firstDielectric} under the top copper · ${date}`,
  }));
  const picked = await vscode.window.showQuickPick(items, { title: TITLE, placeHolder: `${family}: which build?` });
  return picked && service.run('presetToImport', picked.label);
}

async function stackupIn(service: Service, uri: vscode.Uri, unit?: string): Promise<Importable | undefined> {
  const found = await service.run('stackupsToImport', {
    id: uri.toString(),
    name: vscode.workspace.asRelativePath(uri),
    unit,
  });
  if ('needsUnit' in found) {
    const placeHolder = 'This table’s thicknesses have no unit. Which is it?';
    const picked = await vscode.window.showQuickPick(['mm', 'um', 'mil', 'in'], { title: TITLE, placeHolder });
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
