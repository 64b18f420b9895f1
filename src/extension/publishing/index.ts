import type * as vscode from 'vscode';
import type { Commands } from '../command-ids';
import { Backend } from '../workspace/backend';
import { DrawingKeeper } from './drawing-keeper';
import { exportReport } from './export-report';
import { exportSvg } from './export-svg';
import { keepStackDrawing } from './keep-drawing';

export function publishingCommands(backend: Backend, context: vscode.ExtensionContext): Commands {
  context.subscriptions.push(new DrawingKeeper(backend));
  return {
    'zline.exportSvg': () => exportSvg(backend),
    'zline.exportReport': () => exportReport(backend),
    'zline.keepStackDrawing': () => keepStackDrawing(backend),
  };
}
