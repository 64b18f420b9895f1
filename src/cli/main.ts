import { availableParallelism } from 'node:os';
import { nodeWorkers, serveIfWorker } from '../node/threads';
import { localService } from '../service/local';
import { serve } from '../service/serve';
import { disk } from './disk';
import { runProgram } from './program';

// This one file is the command, and also each thread that helps it with a large job.
if (!serveIfWorker(serve)) {
  const service = localService(disk, { start: nodeWorkers(__filename), most: availableParallelism() - 1 });
  void runProgram(service).finally(() => service.dispose());
}
