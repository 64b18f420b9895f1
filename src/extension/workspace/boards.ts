import * as vscode from 'vscode';
import { BOARD_FILE_GLOBS } from '../../service/relevance';

const MOST_OF_A_KIND = 100;

/** The workspace's files that are named like boards, in the order of their paths. */
export async function workspaceBoards(): Promise<vscode.Uri[]> {
  const searches = BOARD_FILE_GLOBS.map((glob) =>
    vscode.workspace.findFiles(glob, '**/node_modules/**', MOST_OF_A_KIND),
  );
  const found = await Promise.all(searches);
  return found.flat().sort((a, b) => a.path.localeCompare(b.path));
}
