import type { Host } from '../host';
import type { JobName } from '../jobs';

/** `id` numbers a job, or a question to the host. */
export type ToWorker =
  | { type: 'job'; id: number; name: JobName; input: unknown }
  | { type: 'cancel'; id: number }
  /** The user waits for another thread, which should have the processor for a moment. */
  | { type: 'give-way' }
  | { type: 'reply'; id: number; value?: unknown; error?: string };

export type FromWorker =
  | { type: 'done'; id: number; value: unknown }
  | { type: 'failed'; id: number; message: string }
  /** Also the answer to every `cancel`, by which the worker shows that it is not stuck. */
  | { type: 'cancelled'; id: number }
  | { type: 'progress'; id: number; value: unknown }
  | { type: 'ask'; id: number; method: keyof Host; args: unknown[] };

export interface WorkerEvents {
  onMessage(message: FromWorker): void;
  onDeath(reason: string): void;
}

export interface WorkerHandle {
  post(message: ToWorker): void;
  terminate(): void;
}

/** Each platform's way to start a thread that calls `serve`. */
export type StartWorker = (events: WorkerEvents) => WorkerHandle;

export const messageOf = (fault: unknown): string => (fault instanceof Error ? fault.message : String(fault));
