import type { Host } from './host';
import { runJob, type Input, type JobName, type Output, type Progress, type RunOptions, type Service } from './jobs';
import { Crew } from './threads/crew';
import { Lane } from './threads/lane';
import type { StartWorker } from './threads/messages';
import type { JobContext } from './workspace/job';
import { Cancelled, Task } from './workspace/task';
import { Workspace } from './workspace/workspace';

export { DEFAULT_SWEEP } from '../present/export/sweep';

/** The threads that a large job may share its calculations with. */
export interface Helpers {
  start: StartWorker;
  most: number;
  /** How much work there must be for each thread, if not a second's. */
  worthAThreadMs?: number;
}

/** The service in the caller's own thread, for one that has nothing else to do. */
export function localService(host: Host, helpers?: Helpers): Service {
  const workspace = new Workspace(host);
  const crew = helpers && new Crew(() => new Lane(host, helpers.start), helpers.most, helpers.worthAThreadMs);
  return {
    async run<Name extends JobName>(name: Name, input: Input<Name>, { signal, onProgress }: RunOptions<Name> = {}) {
      const task = new Task<unknown>((progress) => onProgress?.(progress as Progress<Name>), signal !== undefined);
      if (signal?.aborted) throw new Cancelled();
      signal?.addEventListener('abort', () => task.cancel());
      const calculateAhead: JobContext['calculateAhead'] =
        crew && ((designs, onDone) => crew.calculate(designs, task, onDone));
      return (await runJob(name, input, { workspace, task, calculateAhead })) as Output<Name>;
    },
    dispose: () => crew?.dispose(),
  };
}
