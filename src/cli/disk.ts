import { readdir, readFile, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { refuseIfTooLarge, type Host } from '../service/host';

/** Wrong usage or an unreadable path, which exits with 2. */
export class UsageError extends Error {}

const REASONS: Record<string, string> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'does not exist',
  EACCES: 'may not be accessed',
  EPERM: 'may not be accessed',
  EISDIR: 'is a folder',
  ELOOP: 'is a loop of links',
};

/** A phrase that follows a path's name. */
export function reasonFor(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return code ? (REASONS[code] ?? `cannot be used (${code})`) : message;
}

async function readBytes(path: string): Promise<Uint8Array> {
  try {
    const stats = await stat(path);
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'is a folder' : 'is not an ordinary file');
    refuseIfTooLarge(stats.size);
    return await readFile(path);
  } catch (error) {
    throw new Error(reasonFor(error), { cause: error });
  }
}

/** A path from the command line. */
export const namedFile = (path: string): { name: string; id: string } => ({ name: path, id: resolve(path) });

/** One run takes each file as it first read it. */
const STAMP = 'as read';

/** Ids are absolute paths, and no document is open. */
export const disk: Host = {
  text: async () => undefined,
  saved: async () => undefined,
  resolve: async (id, path) => resolve(dirname(id), path),
  read: async (id, knownStamp) => ({ stamp: STAMP, bytes: knownStamp === STAMP ? undefined : await readBytes(id) }),
  async list(id) {
    const entries = await readdir(id, { withFileTypes: true });
    return entries.map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
  },
};
