import type { Files } from '../../evaluate/document/sources';

const ADDRESS = /^[a-z][\w+.-]+:(\/\/[^/]*)?/i;

/** An id is an address, whose parts are escaped, or a path on disk. */
function partsOf(id: string): { root: string; names: string[] } {
  const root = ADDRESS.exec(id)?.[0] ?? '';
  const names = id.slice(root.length).split(root ? '/' : /[\\/]/);
  return { root, names: names.filter(Boolean).map((name) => (root ? decodeURIComponent(name) : name)) };
}

export const fileNameOf = (id: string): string => partsOf(id).names.at(-1) ?? id;

/** What `from=` must say in the document `id` to name a file. Undefined where no path leads from one to the other. */
export async function pathTo(files: Files, id: string, fileId: string): Promise<string | undefined> {
  const folderId = await files.resolve(id, '.').catch(() => undefined);
  if (folderId === undefined) return undefined;
  const folder = partsOf(folderId);
  const file = partsOf(fileId);
  if (folder.root !== file.root) return undefined;

  let shared = 0;
  while (shared < folder.names.length && folder.names[shared] === file.names[shared]) shared++;
  const isOnAnotherDrive = shared === 0 && /^[a-z]:$/i.test(file.names[0] ?? '');
  const ups = isOnAnotherDrive ? [] : folder.names.slice(shared).map(() => '..');
  return [...ups, ...file.names.slice(shared)].join('/');
}
