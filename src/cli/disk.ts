import { readFile, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { LRUCache } from 'lru-cache';
import { sourceFileOf, type SourceFile } from '../board/formats';
import { TOO_LARGE, type Files } from '../evaluate/document/sources';
import { LIMITS } from '../notation/limits';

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

export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    const stats = await stat(path);
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'is a folder' : 'is not an ordinary file');
    if (stats.size > LIMITS.sourceBytes) throw new Error(TOO_LARGE);
    return await readFile(path);
  } catch (error) {
    throw new Error(reasonFor(error), { cause: error });
  }
}

/** For a path on the command line. */
export const readArgument = (path: string): Promise<Uint8Array> =>
  readBytes(path).catch((error: Error) => Promise.reject(new UsageError(`${path} ${error.message}.`)));

const sources = new LRUCache<string, Promise<SourceFile>>({ max: 8 });

/** Ids are absolute paths. */
export const disk: Files = {
  resolve: (id, path) => resolve(dirname(id), path),
  read(id) {
    const file = sources.get(id) ?? readBytes(id).then(sourceFileOf);
    sources.set(id, file);
    return file;
  },
};
