import * as vscode from 'vscode';
import type { PresetFamily, Service } from '../../service';
import { FORMAT_LABELS, hasOwnName } from '../../service/relevance';
import { plainLabel } from '../plain-text';
import { workspaceBoards } from '../workspace/boards';
import { isLive } from '../workspace/document-kinds';
import { separator } from './picks';

/** A board file, or a fab's build by name. */
export type Source = vscode.Uri | { preset: string };

/** A walkthrough takes the focus back as it redraws, and people leave to look up their build. */
const STAYS_OPEN = { ignoreFocusOut: true };

export const BROWSE = { label: '$(folder-opened) Browse…', description: FORMAT_LABELS };

export const browse = async (title: string): Promise<vscode.Uri | undefined> =>
  (await vscode.window.showOpenDialog({ title, openLabel: 'Choose' }))?.[0];

/** A KiCad project stands for its board. */
const boardOf = (uri: vscode.Uri): vscode.Uri => uri.with({ path: uri.path.replace(/\.kicad_pro$/i, '.kicad_pcb') });

/** A `.stackup` file that is open is as likely to be the document that is being written. */
const isBoard = ({ path }: vscode.Uri): boolean => hasOwnName(path) && !/\.stackup$/i.test(path);

/** The boards that are open, the active one first, then the workspace's, and last its files that only may be boards. */
export async function boardItems(except?: vscode.Uri): Promise<(vscode.QuickPickItem & { source: vscode.Uri })[]> {
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  const open = tabs
    .toSorted((a, b) => Number(b.isActive) - Number(a.isActive))
    .flatMap(({ input }) => (input instanceof vscode.TabInputText ? [boardOf(input.uri)] : []))
    .filter((uri) => isBoard(uri) && isLive(uri) && uri.scheme !== 'untitled');
  const closed = (await workspaceBoards()).toSorted((a, b) => Number(hasOwnName(b.path)) - Number(hasOwnName(a.path)));
  const uris = new Map([...open, ...closed].map((uri) => [uri.toString(), uri]));
  uris.delete(except?.toString() ?? '');
  return [...uris.values()].map((uri) => ({ label: plainLabel(vscode.workspace.asRelativePath(uri)), source: uri }));
}

export const buildDescription = ({ firstDielectric, date }: PresetFamily['builds'][number]): string =>
  `${firstDielectric} under the top copper · ${date}`;

/** Asks for a board or a preset. `first` are further choices, to stand on top; `except` is a file among those. */
export async function chooseSource<Other = never>(
  service: Service,
  title: string,
  placeHolder: string,
  { first = [], except }: { first?: (vscode.QuickPickItem & { source: Other })[]; except?: vscode.Uri } = {},
): Promise<Source | Other | undefined> {
  const [boards, families] = await Promise.all([boardItems(except), service.run('presetFamilies', undefined)]);
  const items: (vscode.QuickPickItem & { source?: Source | Other; presets?: PresetFamily })[] = [
    ...first,
    ...boards,
    BROWSE,
    separator('Fab presets'),
    ...families.map((presets) => ({ label: presets.family, description: namesIn(presets), presets })),
  ];
  const picked = await vscode.window.showQuickPick(items, {
    title,
    placeHolder,
    matchOnDescription: true,
    ...STAYS_OPEN,
  });
  if (picked?.presets) return choosePreset(title, picked.presets);
  return picked && (picked.source ?? (await browse(title)));
}

/** So that typing a build's name finds its family. */
const namesIn = ({ builds }: PresetFamily): string => builds.map(({ name }) => name).join(' ');

async function choosePreset(title: string, { family, builds }: PresetFamily): Promise<Source | undefined> {
  const items = builds.map((build) => ({ label: build.name, description: buildDescription(build) }));
  const picked = await vscode.window.showQuickPick(items, {
    title,
    placeHolder: `${family}: which build?`,
    ...STAYS_OPEN,
  });
  return picked && { preset: picked.label };
}

export const chooseUnit = async (title: string): Promise<string | undefined> =>
  vscode.window.showQuickPick(['mm', 'um', 'mil', 'in'], {
    title,
    placeHolder: 'This table’s thicknesses have no unit. Which is it?',
    ...STAYS_OPEN,
  });

export async function chooseStackup(title: string, names: string[]): Promise<string | undefined> {
  const items = names.map((name) => ({ label: plainLabel(name), name }));
  return (await vscode.window.showQuickPick(items, { title, placeHolder: 'Which stackup?', ...STAYS_OPEN }))?.name;
}
