/** A job's answer is no longer wanted, or would be about text that has changed. */
export class Cancelled extends Error {
  constructor() {
    super('Cancelled.');
  }
}

/** Short enough that a cancellation or another job is soon noticed, and long enough that pausing costs little. */
const SLICE_MS = 15;

/** Long enough for a hover and its messages. */
const HOLD_MS = 40;

export const nextTurn = (delayMs = 0): Promise<void> => new Promise((resume) => setTimeout(resume, delayMs));

/** One run of a job: how it gives way to others, hears that it is cancelled, and tells how far it is. */
export class Task<Progress = never> {
  private isCancelled = false;
  private heldUntil = 0;
  private sliceEnd = Date.now() + SLICE_MS;

  /** A task that is alone in its thread need not give way. */
  constructor(
    readonly report: (progress: Progress) => void,
    public givesWay = true,
  ) {}

  cancel(): void {
    this.isCancelled = true;
  }

  holdBack(): void {
    this.heldUntil = Date.now() + HOLD_MS;
  }

  /** Lets other work run if this has had its slice, and throws `Cancelled` if it should not go on. */
  async pause(): Promise<void> {
    if (this.givesWay && Date.now() > this.sliceEnd) {
      await nextTurn();
      while (Date.now() < this.heldUntil && !this.isCancelled) await nextTurn(this.heldUntil - Date.now());
      this.sliceEnd = Date.now() + SLICE_MS;
    }
    if (this.isCancelled) throw new Cancelled();
  }

  /** Runs some work to its end, pausing wherever it yields. */
  async through<R>(work: Generator<void, R>): Promise<R> {
    for (;;) {
      const step = work.next();
      if (step.done) return step.value;
      if (this.isCancelled || (this.givesWay && Date.now() > this.sliceEnd)) await this.pause();
    }
  }

  /** Maps `items`, pausing between them. */
  async each<T, R>(items: Iterable<T>, work: (item: T, index: number) => R): Promise<R[]> {
    const results: R[] = [];
    for (const item of items) {
      await this.pause();
      results.push(work(item, results.length));
    }
    return results;
  }
}
