import { serveIfWorker } from '../../node/threads';
import { serve } from '../../service/serve';

export { previewAtOnce } from '../../service/serve';

serveIfWorker(serve);
