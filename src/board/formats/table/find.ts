import { exceedsMarkdownLimit } from '../../../notation/finding/markdown';
import type { Format } from '../reading';
import { alignedTables } from './aligned';
import { delimitedTables } from './delimited';
import { headerIndex, layoutOf } from './layout';
import { markdownTables, withoutComments } from './markdown';
import { noteTables } from './notes';
import type { Table } from './table';

/** Enough to find any stackup among a document's tables, without holding them all. */
const MOST_TABLES = 100;

function someOf(tables: Iterable<Table>, isWanted: (table: Table) => boolean): Table[] {
  const wanted: Table[] = [];
  for (const table of tables) if (isWanted(table) && wanted.push(table) >= MOST_TABLES) break;
  return wanted;
}

const isHeaded = ({ rows }: Table): boolean => headerIndex(rows) >= 0;

/** The ways in which a text may hold a stackup, the plainest first. A later one is tried only if these find none. */
export function* tableFinders(text: string): Generator<[Format, () => Table[]]> {
  const isLong = exceedsMarkdownLimit(text);
  if (!isLong && text.includes('|')) {
    yield ['markdown', () => someOf(markdownTables(text), isHeaded)];
    yield [
      'markdown',
      () => someOf(markdownTables(text), (table) => !isHeaded(table) && layoutOf(table.rows) !== undefined),
    ];
  }
  if (/^[ \t]*@(stackup|copper)\b/im.test(text.slice(0, 64 * 1024))) return;
  const visible = withoutComments(text);
  // Cells that line up under their headings on the screen are meant so, however many tabs that took.
  if (!isLong && visible.includes('\t\t')) yield ['csv', () => alignedTables(visible, 'tabs')];
  yield ['csv', () => delimitedTables(visible)];
  if (isLong) return;
  yield ['text', () => alignedTables(visible, 'spaces')];
  yield ['text', () => noteTables(visible)];
}
