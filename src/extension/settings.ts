import * as vscode from 'vscode';
import type { Preferences } from '../service';

export function preferences(): Preferences {
  const { Light, Dark, HighContrast, HighContrastLight } = vscode.ColorThemeKind;
  const themes = {
    [Light]: 'light',
    [Dark]: 'dark',
    [HighContrast]: 'highContrast',
    [HighContrastLight]: 'highContrastLight',
  } as const;
  // The editor hands settings out behind proxies, which cannot cross to a worker.
  const settings = JSON.parse(JSON.stringify(vscode.workspace.getConfiguration().get('zline') ?? {})) as object;
  return { ...settings, theme: themes[vscode.window.activeColorTheme.kind] };
}

export const onDidChangePreferences = (listener: () => void): vscode.Disposable =>
  vscode.Disposable.from(
    vscode.window.onDidChangeActiveColorTheme(listener),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('zline') && listener()),
  );
