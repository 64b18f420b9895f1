import * as vscode from 'vscode';
import { dialectOf, dialectOfCell, type Dialect } from '../../service/relevance';

const CELL_SCHEME = 'vscode-notebook-cell';
const UNTITLED_DIALECTS: Record<string, Dialect> = { markdown: 'markdown', plaintext: 'plain', stackup: 'stackup' };

export const isCell = (uri: vscode.Uri): boolean => uri.scheme === CELL_SCHEME;

export function cellAt(uri: vscode.Uri): vscode.NotebookCell | undefined {
  if (!isCell(uri)) return undefined;
  const notebooks = vscode.workspace.notebookDocuments.filter((notebook) => notebook.uri.path === uri.path);
  return notebooks
    .flatMap((notebook) => notebook.getCells())
    .find(({ document }) => document.uri.fragment === uri.fragment && document.uri.query === uri.query);
}

/** A cell's address names no file: its notebook's does. */
export const fileOf = (uri: vscode.Uri): vscode.Uri => cellAt(uri)?.notebook.uri ?? uri;

/** A cell or an untitled file has no name to go by, so there the language mode decides. */
export function dialectFor({ isUntitled, languageId, uri }: vscode.TextDocument): Dialect {
  if (isCell(uri)) return dialectOfCell(languageId);
  return isUntitled ? (UNTITLED_DIALECTS[languageId] ?? 'code') : dialectOf(uri.path);
}

const VIEW_SCHEMES = [
  'output',
  'git',
  'gitlens',
  'debug',
  'vscode-scm',
  'search-editor',
  'comment',
  'vscode-local-history',
];

/**
 * Whether an address is that of a file as it is now. History, diffs, reviews and output channels would only repeat its
 * problems, or invent some, since no board lies beside them. They have no file system, or a read-only one that takes
 * the revision as a query.
 */
export function isLive(address: vscode.Uri): boolean {
  const { scheme, query } = fileOf(address);
  if (VIEW_SCHEMES.includes(scheme)) return false;
  if (scheme === 'file' || scheme === 'untitled') return true;
  if (vscode.workspace.workspaceFolders?.some(({ uri }) => uri.scheme === scheme)) return true;
  const isWritable = vscode.workspace.fs.isWritableFileSystem(scheme);
  return isWritable === true || (isWritable === false && query === '');
}
