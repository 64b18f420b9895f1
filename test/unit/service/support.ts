import { join, posix } from 'node:path';
import { nodeWorkers } from '../../../src/node/threads';
import { dialectOf } from '../../../src/notation/finding/dialect';
import { positionsIn } from '../../../src/notation/positions';
import { lineAt } from '../../../src/service/editing/draft';
import type { DocumentRef, Host } from '../../../src/service/host';
import type { Input } from '../../../src/service/jobs';
import type { StartWorker } from '../../../src/service/threads/messages';
import type { Preferences } from '../../../src/service/workspace/preferences';
import { ROOT } from '../cli/support';
import { listOf } from '../editing/support';

export const PREFERENCES: Preferences = { theme: 'dark' };

/** A host whose documents and files are strings. Setting a text again is an edit. */
export function memoryHost(files: Record<string, string> = {}) {
  const documents = new Map<string, { text: string; version: string }>();
  const reads: string[] = [];
  let versions = 0;

  const host: Host = {
    async text({ id, version }, { start, end }) {
      const document = documents.get(id);
      return document?.version === version ? document.text.slice(start, end) : undefined;
    },
    saved: async () => undefined,
    resolve: async (id, path) => posix.join(posix.dirname(id), path),
    list: listOf(files),
    async read(id, knownStamp) {
      if (!(id in files)) throw new Error('does not exist');
      const stamp = files[id];
      if (stamp === knownStamp) return { stamp };
      reads.push(id);
      return { stamp, bytes: new TextEncoder().encode(files[id]) };
    },
  };

  function open(id: string, text: string, sources = 0): DocumentRef {
    const version = String(++versions);
    documents.set(id, { text, version });
    return { id, name: id, languageId: '', dialect: dialectOf(id), length: text.length, version, sources };
  }
  return { host, open, reads };
}

/** Real threads, of the built command line, with a record of each one started and of what it was sent. */
export function watchedWorkers() {
  const started: { jobs: string[]; kill(): void }[] = [];
  const start: StartWorker = (events) => {
    const worker = nodeWorkers(join(ROOT, 'dist/cli.js'))(events);
    const jobs: string[] = [];
    started.push({ jobs, kill: () => worker.terminate() });
    return {
      post(message) {
        if (message.type === 'job') jobs.push(message.name);
        worker.post(message);
      },
      terminate: () => worker.terminate(),
    };
  };
  return { start, started };
}

export const hoverRequest = (document: DocumentRef, text: string, offset: number): Input<'hover'> => ({
  document,
  offset,
  line: { text: lineAt(text, offset).line, number: positionsIn(text)(offset).line - 1 },
  designerLink: 'command:zline.openDesigner',
  preferences: PREFERENCES,
});

/** So many different lines, each of which misses its target. */
export const missingLines = (count: number, er = 4.4): string =>
  Array.from({ length: count }, (_, i) => `@microstrip z0=90±1% w=${300 + i / 100}um h=0.2mm t=1oz er=${er}\n`).join(
    '',
  );
