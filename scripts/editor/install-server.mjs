import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cachedInstall } from '../lib/cache.mjs';
import { npmInstall } from '../lib/run.mjs';

// code-server 4.100 is VS Code 1.100, the last line that runs on Node 20.
const packages = { 'code-server': '4.100.3', '@vscode/ripgrep': '1.18.0' };

const vscodeIn = (folder) => join(folder, 'node_modules', 'code-server', 'lib', 'vscode');

/** File search needs ripgrep. VS Code's own version downloads it in an install script; the newer one carries it. */
async function addRipgrep(folder) {
  const ripgrep = join('node_modules', '@vscode', 'ripgrep');
  const { rgPath } = await import(pathToFileURL(join(folder, ripgrep, 'lib', 'index.js')).href);
  cpSync(rgPath, join(vscodeIn(folder), ripgrep, 'bin', basename(rgPath)));
}

/** Installs the browser-hosted VS Code once. Returns VS Code's own entry, since code-server's needs a native module. */
export async function installServer() {
  if (process.env.ZLINE_SERVER) return process.env.ZLINE_SERVER;
  const folder = await cachedInstall(packages, async (draft) => {
    await npmInstall(vscodeIn(draft), ['install', '--omit=dev']);
    await npmInstall(join(vscodeIn(draft), 'extensions'), ['install', '--omit=dev']);
    await addRipgrep(draft);
  });
  return join(vscodeIn(folder), 'out', 'server-main.js');
}
