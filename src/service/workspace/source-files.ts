import { LRUCache } from 'lru-cache';
import { sourceFileOf, type SourceFile } from '../../board/formats/source';
import type { Files } from '../../evaluate/document/sources';
import type { Host } from '../host';

/** Characters. A file that is larger by itself is kept alone. */
const MOST_KEPT = 64 * 2 ** 20;

/** The host's files, each unpacked once for as long as it stays the same. */
export function sourceFiles(host: Host): Files {
  const known = new LRUCache<string, { stamp: string; file: SourceFile }>({
    maxSize: MOST_KEPT,
    sizeCalculation: ({ file }) => Math.min(file.text.length + JSON.stringify(file.unpacked ?? '').length, MOST_KEPT),
  });
  return {
    resolve: (id, path) => host.resolve(id, path),
    async read(id) {
      const earlier = known.get(id);
      const { stamp, bytes } = await host.read(id, earlier?.stamp);
      if (earlier && !bytes) return earlier.file;
      const file = sourceFileOf(bytes ?? new Uint8Array());
      known.set(id, { stamp, file });
      return file;
    },
  };
}
