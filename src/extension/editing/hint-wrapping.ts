import * as vscode from 'vscode';

const WRAP_SETTINGS = ['editor.wordWrap', 'editor.wordWrapBreakAfterCharacters'];
const ONE_DOT_LEADER = '\u2024';

export const changesWrapping = (event: vscode.ConfigurationChangeEvent): boolean =>
  WRAP_SETTINGS.some((setting) => event.affectsConfiguration(setting));

/**
 * A hint that word wrap cannot cut inside a number. The editor keeps a hint's spaces together, but by default wraps after
 * any full stop. Our manifest turns that off for Markdown and stackups. Elsewhere the decimal point becomes a look-alike,
 * and a bracket gives the editor a better place to wrap than the annotation's own last number.
 */
export function unbreakable(label: string, document: vscode.TextDocument): string {
  const settings = vscode.workspace.getConfiguration('editor', document);
  const wrapsAtPoints =
    settings.get('wordWrap') !== 'off' && settings.get('wordWrapBreakAfterCharacters', '.').includes('.');
  return wrapsAtPoints ? `[${label.replaceAll('.', ONE_DOT_LEADER)}]` : label;
}
