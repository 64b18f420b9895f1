import * as vscode from 'vscode';
import { mayConcernUs } from './relevance';

/** Keeps the key up to date that shows our entry in the context menu of an editor. */
export function trackContextMenu(): vscode.Disposable {
  let isShown = false;
  const update = (): void => {
    const document = vscode.window.activeTextEditor?.document;
    const concernsUs = document !== undefined && mayConcernUs(document);
    if (concernsUs === isShown) return;
    isShown = concernsUs;
    void vscode.commands.executeCommand('setContext', 'zline.concernsEditor', isShown);
  };
  update();
  return vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidChangeTextDocument(update),
  );
}
