import { join } from 'node:path';
import { replaceFile } from '../lib/replace-file.mjs';

const quietSettings = {
  'breadcrumbs.enabled': false,
  'chat.commandCenter.enabled': false,
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  // The browser-hosted editor would save by itself, unlike the desktop one.
  'files.autoSave': 'off',
  'git.enabled': false,
  'remote.autoForwardPorts': false,
  'security.workspace.trust.banner': 'never',
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'window.commandCenter': false,
  'window.title': '${dirty}${activeEditorShort}${separator}${rootName}',
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
};

/** Sets up VS Code's user data in `folder`, apart from the user's own. `args` suit the desktop and the server alike. */
export function createProfile(folder, settings = {}) {
  const userData = join(folder, 'data');
  const extensions = join(folder, 'extensions');
  replaceFile(join(userData, 'User', 'settings.json'), JSON.stringify({ ...quietSettings, ...settings }, null, 2));
  return { folder, extensions, args: [`--user-data-dir=${userData}`, `--extensions-dir=${extensions}`] };
}
