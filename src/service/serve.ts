import type { Host } from './host';
import { runJob, type JobName } from './jobs';
import { messageOf, type FromWorker, type ToWorker } from './threads/messages';
import { Cancelled, nextTurn, Task } from './workspace/task';
import { Workspace } from './workspace/workspace';

export { previewAtOnce } from './jobs/preview';

/** The user is looking at the place where their answer will appear. */
const URGENT_JOBS: JobName[] = ['hover', 'designerView'];

/** The worker's side of the service. Give it the way to post, and hand it every message that arrives. */
export function serve(post: (message: FromWorker) => void): (message: ToWorker) => void {
  const tasks = new Map<number, Task<unknown>>();
  const questions = new Map<number, (reply: { value?: unknown; error?: string }) => void>();
  let asked = 0;

  function ask<Reply>(method: keyof Host, args: unknown[]): Promise<Reply> {
    const id = ++asked;
    return new Promise((resolve, reject) => {
      questions.set(id, ({ value, error }) =>
        error === undefined ? resolve(value as Reply) : reject(new Error(error)),
      );
      post({ type: 'ask', id, method, args });
    });
  }

  const workspace = new Workspace({
    text: (...args) => ask('text', args),
    saved: (...args) => ask('saved', args),
    resolve: (...args) => ask('resolve', args),
    read: (...args) => ask('read', args),
    list: (...args) => ask('list', args),
  });

  async function start(id: number, name: JobName, input: unknown): Promise<void> {
    const task = new Task<unknown>((value) => post({ type: 'progress', id, value }));
    tasks.set(id, task);
    try {
      // Any other job lets the messages behind it in, which may be an urgent job or its own cancellation.
      if (!URGENT_JOBS.includes(name)) await nextTurn();
      await task.pause();
      post({ type: 'done', id, value: await runJob(name, input, { workspace, task }) });
    } catch (fault) {
      post(fault instanceof Cancelled ? { type: 'cancelled', id } : { type: 'failed', id, message: messageOf(fault) });
    } finally {
      tasks.delete(id);
    }
  }

  return (message) => {
    if (message.type === 'give-way') return tasks.forEach((task) => task.holdBack());
    const { id } = message;
    switch (message.type) {
      case 'job':
        return void start(id, message.name, message.input);
      case 'cancel':
        tasks.get(id)?.cancel();
        return post({ type: 'cancelled', id });
      case 'reply':
        questions.get(id)?.(message);
        return void questions.delete(id);
    }
  };
}
