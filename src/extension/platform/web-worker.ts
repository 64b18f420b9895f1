import type { ToWorker } from '../../service';
import { serve } from '../../service/serve';

const receive = serve((message) => self.postMessage(message));
self.onmessage = ({ data }: MessageEvent<ToWorker>) => receive(data);
