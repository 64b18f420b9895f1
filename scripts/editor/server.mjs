import { execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { atExit } from '../lib/cleanup.mjs';
import { killTree, ownProcessGroup } from '../lib/kill-tree.mjs';
import { fromRoot } from '../lib/paths.mjs';
import { installServer } from './install-server.mjs';

const HOST = '127.0.0.1';
const NODE = process.env.ZLINE_SERVER_NODE ?? process.execPath;

const commonArgs = (profile) => [...profile.args, `--server-data-dir=${profile.folder}`, '--telemetry-level=off'];

// No extension gallery, hence no network. The parent id, set in a code-server terminal, would keep the server idle.
const serverEnv = () => ({ ...process.env, EXTENSIONS_GALLERY: '{}', CODE_SERVER_PARENT_PID: undefined });

function listeningPort(child) {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (chunk) => {
      log = (log + chunk).slice(-10_000);
      const port = /agent listening on (\d+)\s/.exec(log)?.[1];
      if (port) resolve(port);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('error', reject).on('close', () => reject(new Error(`VS Code did not start:\n${log}`)));
  });
}

export async function installExtension(profile, vsix) {
  const args = [await installServer(), ...commonArgs(profile), `--install-extension=${vsix}`];
  await promisify(execFile)(NODE, args, { env: serverEnv() });
}

/** Starts the browser-hosted VS Code on a free loopback port, behind a random token. */
export async function startServer(profile, { restricted = false, env = {} } = {}) {
  const token = randomUUID();
  const tokenFile = join(profile.folder, 'token');
  writeFileSync(tokenFile, token, { mode: 0o600 });

  const args = [
    fromRoot('scripts', 'editor', 'server-process.mjs'),
    await installServer(),
    ...commonArgs(profile),
    `--host=${HOST}`,
    '--port=0',
    `--connection-token-file=${tokenFile}`,
    ...(restricted ? [] : ['--disable-workspace-trust']),
  ];
  const child = spawn(NODE, args, { ...ownProcessGroup, env: { ...serverEnv(), ...env } });
  const stop = atExit(() => killTree(child.pid));
  const authority = `${HOST}:${await listeningPort(child)}`;
  const remoteUri = (path) => `vscode-remote://${authority}${pathToFileURL(path).pathname}`;

  /** `paths` maps workbench options (extensionDevelopmentPath, extensionTestsPath, openFile) to local paths. */
  function url(workspace, paths) {
    const payload = JSON.stringify(Object.entries(paths).map(([option, path]) => [option, remoteUri(path)]));
    const query = Object.entries({ tkn: token, folder: remoteUri(workspace), payload });
    return `http://${authority}/?${query.map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join('&')}`;
  }

  return { url, stop };
}
