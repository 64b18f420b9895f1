import * as vscode from 'vscode';
import { readStackups, type SourceFile } from '../../board/formats';
import { copperLayers, type Stackup } from '../../board/model';
import { PRESET_FAMILIES, presetsIn, presetStackup } from '../../board/presets';
import { printStackup } from '../../board/written';
import { stackupWarnings } from '../../evaluate/document/boards';
import { withLimitsBeside } from '../../evaluate/document/sources';
import { isError } from '../../notation/problem';
import { LENGTH_UNITS } from '../../notation/values/units';
import { plainLabel, plainMessage } from '../plain-text';
import { currentEditor } from '../workspace/current-editor';
import { endOf, holdsComments } from '../workspace/insertion';
import type { Reports } from '../workspace/reports';
import { insertHarmlessly, openAsNewFile } from '../workspace/writing';

const TITLE = 'Zline: Import Stackup';
/** Searched apart, so that a great many XML or CSV files cannot crowd out a board. */
const BOARD_FILES = ['**/*.{kicad_pcb,gbrjob,cvg,stackup,stackupx,PcbDoc,pcbdoc,PCBDOC}', '**/*.{csv,tsv,xlsx,xml}'];

/** Writes the layers of a file or a preset at the cursor, as annotations. A keybinding may name the file. */
export async function importStackup(reports: Reports, source?: unknown): Promise<void> {
  const editor = currentEditor();
  const chosen = source instanceof vscode.Uri ? source : await chooseSource();
  if (!chosen) return;
  const stackup = chosen instanceof vscode.Uri ? await stackupIn(reports, chosen) : chosen;
  if (!stackup) return;

  const annotations = printStackup(stackup);
  if (editor && holdsComments(editor.document) && editor.document.uri.toString() !== chosen.toString()) {
    // At the end of the file, a stackup is the nearest one above nothing.
    await insertHarmlessly(editor, [editor.selection.active, endOf(editor.document)], annotations, reports);
  } else {
    await openAsNewFile(annotations);
  }
  const warnings = stackupWarnings(stackup, { start: 0, end: 0 }).map(({ message }) => message);
  if (warnings.length > 0) void vscode.window.showWarningMessage(plainMessage(`Zline: ${warnings.join(' ')}`));
}

async function chooseSource(): Promise<vscode.Uri | Stackup | undefined> {
  const found = BOARD_FILES.map((pattern) => vscode.workspace.findFiles(pattern, '**/node_modules/**', 100));
  const uris = (await Promise.all(found)).flat();
  const separator = (label: string): vscode.QuickPickItem => ({ label, kind: vscode.QuickPickItemKind.Separator });
  const items: (vscode.QuickPickItem & { source?: vscode.Uri; family?: string })[] = [
    ...uris
      .map((uri) => ({ label: plainLabel(vscode.workspace.asRelativePath(uri)), source: uri }))
      .sort((a, b) => a.label.localeCompare(b.label)),
    {
      label: '$(folder-opened) Browse…',
      description: 'KiCad, Gerber job, IPC-2581, Altium, or an Excel, CSV, Markdown or text table',
    },
    separator('Fab presets'),
    ...PRESET_FAMILIES.map((family) => ({ label: family, description: namesIn(family), family })),
  ];
  const picked = await vscode.window.showQuickPick(items, {
    title: TITLE,
    placeHolder: 'Where are the layers?',
    matchOnDescription: true,
  });
  if (picked?.family) return chooseBuild(picked.family);
  return picked && (picked.source ?? (await vscode.window.showOpenDialog({ title: TITLE, openLabel: 'Import' }))?.[0]);
}

/** So that typing a build's name finds its family. */
const namesIn = (family: string): string =>
  presetsIn(family)
    .map(({ name }) => name)
    .join(' ');

async function chooseBuild(family: string): Promise<Stackup | undefined> {
  const items = presetsIn(family).map(({ name, firstDielectric, date }) => ({
    label: name,
    description: `${firstDielectric} under the top copper · ${date}`,
  }));
  const picked = await vscode.window.showQuickPick(items, { title: TITLE, placeHolder: `${family}: which build?` });
  return picked && presetStackup(picked.label);
}

async function stackupIn({ files }: Reports, uri: vscode.Uri): Promise<Stackup | undefined> {
  const name = vscode.workspace.asRelativePath(uri);
  const file = await files.read(uri.toString()).catch((error: Error): SourceFile => {
    throw new Error(`${name} ${error.message}.`);
  });
  let reading = readStackups(file);
  if (reading.stackups.length === 0 && reading.problems.some(({ code }) => code === 'unit-unknown')) {
    const placeHolder = 'This table’s thicknesses have no unit. Which is it?';
    const unit = await vscode.window.showQuickPick(['mm', 'um', 'mil', 'in'], { title: TITLE, placeHolder });
    if (!unit) return undefined;
    reading = readStackups(file, { unit: LENGTH_UNITS.get(unit) });
  }
  const { stackups, problems } = reading;
  if (stackups.length === 0) throw new Error(`${name}: ${problems.find(isError)?.message}`);
  if (stackups.length === 1) return withLimitsBeside(stackups[0], reading, uri.toString(), files);
  const items = stackups.map((stackup) => ({
    label: plainLabel(stackup.name),
    description: `${copperLayers(stackup).length} copper layers`,
    stackup,
  }));
  return (await vscode.window.showQuickPick(items, { title: TITLE, placeHolder: 'Which stackup?' }))?.stackup;
}
