import * as vscode from 'vscode';
import type { PresetFamily, Service, Source } from '../../service';
import { FORMAT_LABELS } from '../../service/relevance';
import { plainLabel } from '../plain-text';
import { workspaceBoards } from '../workspace/boards';

type SourceItem = vscode.QuickPickItem & { uri?: vscode.Uri; presets?: PresetFamily };

/** A board of the workspace, another file, or a fab's build. Undefined if dismissed. */
export async function chooseSource(service: Service, title: string): Promise<Source | undefined> {
  const [uris, families] = await Promise.all([workspaceBoards(), service.run('presetFamilies', undefined)]);
  const items: SourceItem[] = [
    ...uris.map((uri) => ({ label: plainLabel(vscode.workspace.asRelativePath(uri)), uri })),
    { label: '$(folder-opened) Browse…', description: FORMAT_LABELS },
    { label: 'Fab presets', kind: vscode.QuickPickItemKind.Separator },
    ...families.map((presets) => ({
      label: presets.family,
      description: presets.builds.map(({ name }) => name).join(' '),
      presets,
    })),
  ];
  const picked = await vscode.window.showQuickPick(items, {
    title,
    placeHolder: 'Which board?',
    matchOnDescription: true,
  });
  if (picked?.presets) {
    const builds = picked.presets.builds.map(({ name, firstDielectric, date }) => ({
      label: name,
      description: `${firstDielectric} under the top copper · ${date}`,
    }));
    const build = await vscode.window.showQuickPick(builds, { title, placeHolder: `${picked.label}: which build?` });
    return build && { preset: build.label };
  }
  const uri = picked && (picked.uri ?? (await vscode.window.showOpenDialog({ title }))?.[0]);
  return uri && sourceIn(service, title, uri.toString());
}

/** A file's stackup, asking which if it has several. */
export async function sourceIn(service: Service, title: string, file: string): Promise<Source | undefined> {
  const names = await service.run('stackupNames', file);
  if (names.length === 1) return { board: { file } };
  const items = names.map((name) => ({ label: plainLabel(name), name }));
  const picked = await vscode.window.showQuickPick(items, { title, placeHolder: 'Which stackup?' });
  return picked && { board: { file, name: picked.name } };
}
