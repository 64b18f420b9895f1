import type * as vscode from 'vscode';
import type { Commands } from '../command-ids';
import { Backend } from '../workspace/backend';
import { compareBuilds } from './compare-builds';
import { insertImpedanceTable } from './impedance-table';
import { newImpedanceSection } from './new-section';

export const sectionCommands = (backend: Backend, { extensionUri }: vscode.ExtensionContext): Commands => ({
  'zline.insertImpedanceTable': () => insertImpedanceTable(backend),
  'zline.newImpedanceSection': () => newImpedanceSection(backend),
  'zline.compareBuilds': () => compareBuilds(backend, extensionUri),
});
