import * as vscode from 'vscode';
import { STRUCTURES, type CommandId, type DesignerSubject } from './command-ids';
import { Designer } from './designer';
import { watchDiagnostics } from './diagnostics';
import { Editing } from './editing';
import { hover } from './hover';
import { analyse, synthesize } from './palette/calculate';
import { insertImpedanceTable } from './palette/impedance-table';
import { importStackup } from './palette/import-stackup';
import { designQuarterWave, designStubMatch } from './palette/matching';
import { quickCalculation } from './palette/quick';
import { plainMessage } from './plain-text';
import { trackEditors } from './workspace/current-editor';
import { Reports } from './workspace/reports';

type Commands = Partial<Record<CommandId, (...args: unknown[]) => unknown>>;

/** What the stubs in main.ts call once this bundle is loaded. */
export interface Features {
  run(id: CommandId, args: unknown[]): Promise<unknown>;
  hover(document: vscode.TextDocument, position: vscode.Position): Promise<vscode.Hover | undefined>;
  designer: Designer;
  editing: Editing;
}

export function start(context: vscode.ExtensionContext): Features {
  const reports = new Reports();
  const designer = new Designer(context, reports);
  const editing = new Editing(reports);
  context.subscriptions.push(reports, designer, editing, watchDiagnostics(reports), trackEditors());
  const palette = { reports, memory: context.globalState };

  const commands: Commands = {
    'zline.openDesigner': (subject) => designer.open(subject as DesignerSubject | undefined),
    'zline.exportSvg': () => editing.exportSvg(),
    'zline.quickCalculation': () => quickCalculation(palette),
    'zline.quarterWave': () => designQuarterWave(palette),
    'zline.stubMatch': () => designStubMatch(palette),
    'zline.importStackup': (source) => importStackup(reports, source),
    'zline.insertImpedanceTable': () => insertImpedanceTable(reports),
  };
  for (const kind of STRUCTURES) {
    commands[`zline.analyse.${kind}`] = () => analyse(palette, kind);
    commands[`zline.synthesize.${kind}`] = () => synthesize(palette, kind);
  }

  return {
    async run(id, args) {
      try {
        return await commands[id]?.(...args);
      } catch (error) {
        void vscode.window.showErrorMessage(plainMessage(`Zline: ${(error as Error).message}`));
        return undefined;
      }
    },
    hover: (document, position) => hover(reports, document, position),
    designer,
    editing,
  };
}
