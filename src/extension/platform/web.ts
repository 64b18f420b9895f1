import * as vscode from 'vscode';
import type { FromWorker } from '../../service';
import { previewAtOnce } from '../../service/serve';
import type { PlatformAt } from './platform';

export const platformAt: PlatformAt = (extensionUri) => ({
  startWorker({ onMessage, onDeath }) {
    const worker = new Worker(vscode.Uri.joinPath(extensionUri, 'dist', 'web', 'worker.js').toString(true));
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => onMessage(data);
    // A browser does not end a worker that throws, but its jobs may then never be answered.
    worker.onerror = (event) => {
      event.preventDefault();
      onDeath(event.message || 'its script could not be loaded.');
    };
    return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
  },
  previewAtOnce,
});
