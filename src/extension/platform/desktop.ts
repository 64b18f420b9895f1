import { createRequire } from 'node:module';
import * as vscode from 'vscode';
import { nodeWorkers } from '../../node/threads';
import type { Platform, PlatformAt } from './platform';

export const platformAt: PlatformAt = (extensionUri) => {
  const script = vscode.Uri.joinPath(extensionUri, 'dist', 'worker.js').fsPath;
  // Loaded here only if it is ever needed.
  const inThisThread = (): Pick<Platform, 'previewAtOnce'> =>
    createRequire(script)(script) as Pick<Platform, 'previewAtOnce'>;
  return { startWorker: nodeWorkers(script), previewAtOnce: (request) => inThisThread().previewAtOnce(request) };
};
