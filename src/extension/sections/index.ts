import type * as vscode from 'vscode';
import type { Commands } from '../command-ids';
import { Backend } from '../workspace/backend';
import { insertImpedanceTable } from './impedance-table';

export const sectionCommands = (backend: Backend, _context: vscode.ExtensionContext): Commands => ({
  'zline.insertImpedanceTable': () => insertImpedanceTable(backend),
});
