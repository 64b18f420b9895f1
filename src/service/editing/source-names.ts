import { BOARD_FILE_GLOBS } from '../../board/formats/clues';
import { sourceId } from '../../evaluate/document/sources';
import { harmless } from '../../notation/print';
import type { FolderEntry } from '../host';
import type { Located } from './references';

const [BOARDS, TABLES] = BOARD_FILE_GLOBS.map((glob) => /\{(.*)\}/.exec(glob)![1].toLowerCase().split(','));
const DOCUMENTS = ['md', 'markdown', 'txt'];

/** What `from=` may lead to, going by its name. The likeliest come first. */
const SOURCE_TYPES = ['board', 'folder', 'table', 'document'] as const;

export interface Source {
  name: string;
  type: (typeof SOURCE_TYPES)[number];
}

function typeOf({ name, isFolder }: FolderEntry): Source['type'] | undefined {
  const isWritable = harmless(name) === name && !name.includes('\\');
  if (!isWritable || name.startsWith('.') || name === 'node_modules') return undefined;
  if (isFolder) return 'folder';
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? '';
  if (BOARDS.includes(extension)) return 'board';
  if (TABLES.includes(extension)) return 'table';
  return DOCUMENTS.includes(extension) ? 'document' : undefined;
}

/** What a folder holds for `from=`. `path` is relative to the document. Undefined where `from=` could not read it. */
export async function sourcesIn({ id, files, list }: Located, path: string): Promise<Source[] | undefined> {
  const entries = await sourceId(files, id, path || '.')
    .then(list)
    .catch(() => undefined);
  const sources = entries?.flatMap((entry) => {
    const type = typeOf(entry);
    return type ? [{ name: entry.name, type }] : [];
  });
  const rank = ({ type }: Source): number => SOURCE_TYPES.indexOf(type);
  return sources?.sort((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name));
}
