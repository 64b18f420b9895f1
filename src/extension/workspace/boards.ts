import * as vscode from 'vscode';
import type { Service } from '../../service';
import { BOARD_FILE_GLOBS } from '../../service/relevance';
import { fileName } from './uris';

const MOST_OF_A_KIND = 100;

/** The workspace's files that are named like boards, in the order of their paths. */
export async function workspaceBoards(): Promise<vscode.Uri[]> {
  const searches = BOARD_FILE_GLOBS.map((glob) =>
    vscode.workspace.findFiles(glob, '**/node_modules/**', MOST_OF_A_KIND),
  );
  const found = await Promise.all(searches);
  return found.flat().sort((a, b) => a.path.localeCompare(b.path));
}

const MOST_OFFERED = 20;

/** A `.stackup` file may hold nothing but lines. Any other is too costly to read unasked. */
async function holdsBoard(uri: vscode.Uri, service: Service): Promise<boolean> {
  if (!/\.stackup$/i.test(uri.path)) return true;
  const names = await service.run('stackupNames', uri.toString()).catch(() => []);
  return names.length > 0;
}

/** The files that are boards beyond doubt. */
export async function offeredBoards(service: Service): Promise<{ file: string; label: string }[]> {
  const named = await vscode.workspace.findFiles(BOARD_FILE_GLOBS[0], '**/node_modules/**', MOST_OFFERED);
  const verdicts = await Promise.all(named.map((uri) => holdsBoard(uri, service)));
  const uris = named.filter((_, i) => verdicts[i]);
  const isTwin = (uri: vscode.Uri): boolean => uris.some((other) => other !== uri && fileName(other) === fileName(uri));
  return uris
    .map((uri) => ({ file: uri.toString(), label: isTwin(uri) ? vscode.workspace.asRelativePath(uri) : fileName(uri) }))
    .sort((a, b) => a.label.localeCompare(b.label));
}
