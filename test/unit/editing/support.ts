import { posix } from 'node:path';
import { Report } from '../../../src/evaluate/document/report';
import type { Files } from '../../../src/evaluate/document/sources';
import { dialectOf } from '../../../src/notation/finding/dialect';
import type { Located } from '../../../src/service/editing/references';

export const PRESET = '@stackup main preset=JLC04161H-7628 planes=L2,L3\n';

export const filesOf = (texts: Record<string, string>): Files => ({
  resolve: async (id, path) => posix.join(posix.dirname(id), path),
  read: async (id) => (id in texts ? { text: texts[id] } : Promise.reject(new Error('does not exist'))),
});

/** Lists the folders that these files' paths imply. */
export const listOf =
  (texts: Record<string, string>): Located['list'] =>
  async (folder) => {
    const paths = Object.keys(texts).map((path) => posix.relative(folder, path).split('/'));
    const inside = paths.filter(([name]) => name !== '..');
    if (inside.length === 0) throw new Error('does not exist');
    return [...new Map(inside.map(([name, ...more]) => [name, { name, isFolder: more.length > 0 }])).values()];
  };

/** A document with its cursor marked by `‸`. */
export async function documentAt(
  marked: string,
  id = 'a.stackup',
  others: Record<string, string> = {},
): Promise<Located & { text: string; offset: number }> {
  const [text, files] = [marked.replace('‸', ''), filesOf(others)];
  const report = await Report.load(text, dialectOf(id), id, files);
  return { report, id, files, list: listOf({ ...others, [id]: text }), text, offset: Math.max(marked.indexOf('‸'), 0) };
}
