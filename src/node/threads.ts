import { parentPort, Worker, workerData } from 'node:worker_threads';
import type { FromWorker, StartWorker, ToWorker } from '../service';

/** Tells our threads from any other that may load the same file. */
const MARK = 'zline-worker';

/** Starts threads that run this script, which must call `serveIfWorker`. */
export const nodeWorkers =
  (script: string): StartWorker =>
  ({ onMessage, onDeath }) => {
    const worker = new Worker(script, { workerData: MARK });
    worker.on('message', onMessage);
    worker.on('error', (error) => onDeath(error.message));
    worker.on('exit', (code) => onDeath(`its thread ended with code ${code}.`));
    return { post: (message) => worker.postMessage(message), terminate: () => void worker.terminate() };
  };

/** In one of those threads, connects `serve` to its parent. False in any other. */
export function serveIfWorker(serve: (post: (message: FromWorker) => void) => (message: ToWorker) => void): boolean {
  const port = workerData === MARK ? parentPort : null;
  port?.on(
    'message',
    serve((message) => port.postMessage(message)),
  );
  return port !== null;
}
