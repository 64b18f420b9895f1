import type * as vscode from 'vscode';
import type { Commands } from '../command-ids';
import { Backend } from '../workspace/backend';
import { exportSvg } from './export-svg';

export const publishingCommands = (backend: Backend, _context: vscode.ExtensionContext): Commands => ({
  'zline.exportSvg': () => exportSvg(backend),
});
