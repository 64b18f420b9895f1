import * as vscode from 'vscode';
import { fileOf } from './document-kinds';

export const fileName = ({ path }: vscode.Uri): string => path.slice(path.lastIndexOf('/') + 1);

/** The folder that a file is in. With no file, or an unsaved one, the workspace's. */
export function folderOf(uri?: vscode.Uri): vscode.Uri | undefined {
  const file = uri && fileOf(uri);
  return file && file.scheme !== 'untitled'
    ? vscode.Uri.joinPath(file, '..')
    : vscode.workspace.workspaceFolders?.[0]?.uri;
}
