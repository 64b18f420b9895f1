import type { Host } from '../host';
import type { Input, JobName, Output, RunOptions, Service } from '../jobs';
import { Cancelled } from '../workspace/task';
import { messageOf, type FromWorker, type StartWorker, type WorkerHandle } from './messages';

interface Pending {
  name: JobName;
  input: unknown;
  /** How many workers have died with it in hand. */
  deaths: number;
  isSent: boolean;
  onProgress?(progress: unknown): void;
  resolve(value: unknown): void;
  reject(reason: Error): void;
}

/** After the first death a job runs apart from the other suspects, so by the third it is the cause. */
const MOST_DEATHS = 3;
/** A worker that takes longer to notice a cancellation is stuck in one parse or solve, and is stopped by force. */
const PATIENCE_MS = 2000;

/** One worker, started when it is first needed. If it dies, another takes over its jobs. */
export class Lane implements Service {
  private worker?: WorkerHandle;
  private readonly pending = new Map<number, Pending>();
  /** The timer of each cancellation that the worker has yet to acknowledge. */
  private readonly cancelling = new Map<number, ReturnType<typeof setTimeout>>();
  private lastId = 0;
  private isDisposed = false;

  constructor(
    private readonly host: Host,
    private readonly startWorker: StartWorker,
    private patienceMs = PATIENCE_MS,
  ) {}

  get isStarted(): boolean {
    return this.worker !== undefined;
  }

  async run<Name extends JobName>(
    name: Name,
    input: Input<Name>,
    options: RunOptions<Name> = {},
  ): Promise<Output<Name>> {
    const { signal, onProgress } = options;
    if (signal?.aborted || this.isDisposed) throw new Cancelled();
    const id = ++this.lastId;
    const cancel = (): void => this.cancel(id);
    signal?.addEventListener('abort', cancel);
    try {
      const value = await new Promise<unknown>((resolve, reject) => {
        this.pending.set(id, { name, input, deaths: 0, isSent: false, onProgress, resolve, reject });
        this.sendWaiting();
      });
      return value as Output<Name>;
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }

  giveWay(): void {
    if (this.pending.size > 0) this.worker?.post({ type: 'give-way' });
  }

  dispose(): void {
    this.isDisposed = true;
    this.stop();
    for (const id of this.pending.keys()) this.take(id)?.reject(new Cancelled());
  }

  private start(): WorkerHandle {
    if (this.worker) return this.worker;
    // A worker that was replaced may still have messages on their way.
    const worker: WorkerHandle = this.startWorker({
      onMessage: (message) => this.worker === worker && this.receive(message, worker),
      onDeath: (reason) => this.worker === worker && this.bury(reason),
    });
    this.worker = worker;
    return worker;
  }

  private sendWaiting(): void {
    let hasSuspect = [...this.pending.values()].some(({ isSent, deaths }) => isSent && deaths > 0);
    for (const [id, job] of this.pending) {
      if (job.isSent || (job.deaths > 0 && hasSuspect)) continue;
      try {
        this.start().post({ type: 'job', id, name: job.name, input: job.input });
        job.isSent = true;
        hasSuspect ||= job.deaths > 0;
      } catch (fault) {
        this.take(id)?.reject(new Error(`The calculation could not be started: ${messageOf(fault)}`));
      }
    }
  }

  private take(id: number): Pending | undefined {
    const job = this.pending.get(id);
    this.pending.delete(id);
    return job;
  }

  private receive(message: FromWorker, worker: WorkerHandle): void {
    const { id } = message;
    if (message.type === 'ask') return void this.answer(message, worker);
    if (message.type === 'progress') return this.pending.get(id)?.onProgress?.(message.value);
    clearTimeout(this.cancelling.get(id));
    this.cancelling.delete(id);
    const job = this.take(id);
    if (message.type === 'done') job?.resolve(message.value);
    else job?.reject(message.type === 'failed' ? new Error(message.message) : new Cancelled());
    this.sendWaiting();
  }

  private async answer(
    { id, method, args }: Extract<FromWorker, { type: 'ask' }>,
    worker: WorkerHandle,
  ): Promise<void> {
    const call = this.host[method] as (...args: unknown[]) => Promise<unknown>;
    try {
      worker.post({ type: 'reply', id, value: await call.apply(this.host, args) });
    } catch (fault) {
      worker.post({ type: 'reply', id, error: messageOf(fault) });
    }
  }

  private cancel(id: number): void {
    const job = this.take(id);
    job?.reject(new Cancelled());
    if (!job?.isSent) return;
    this.worker?.post({ type: 'cancel', id });
    this.cancelling.set(
      id,
      setTimeout(() => this.losePatience(), this.patienceMs),
    );
  }

  /** The job in its way may be one that is still wanted, which must get through in the end. */
  private losePatience(): void {
    this.patienceMs *= 2;
    this.replace();
  }

  private bury(reason: string): void {
    for (const [id, job] of this.pending) {
      if (job.isSent) job.deaths++;
      if (job.deaths >= MOST_DEATHS)
        this.take(id)?.reject(new Error(`The calculation stopped again and again: ${reason}`));
    }
    this.replace();
  }

  private replace(): void {
    this.stop();
    for (const job of this.pending.values()) job.isSent = false;
    this.sendWaiting();
  }

  private stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const timer of this.cancelling.values()) clearTimeout(timer);
    this.cancelling.clear();
  }
}
