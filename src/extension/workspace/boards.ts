import * as vscode from 'vscode';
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

/** The files whose names leave no doubt that they are boards. */
export async function offeredBoards(): Promise<{ file: string; label: string }[]> {
  const uris = await vscode.workspace.findFiles(BOARD_FILE_GLOBS[0], '**/node_modules/**', MOST_OFFERED);
  const isTwin = (uri: vscode.Uri): boolean => uris.some((other) => other !== uri && fileName(other) === fileName(uri));
  return uris
    .map((uri) => ({ file: uri.toString(), label: isTwin(uri) ? vscode.workspace.asRelativePath(uri) : fileName(uri) }))
    .sort((a, b) => a.label.localeCompare(b.label));
}
