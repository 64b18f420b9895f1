import type { FileFormat } from './format';
import { headerIndex, layoutOf } from './table/layout';
import { markdownTables } from './table/markdown';
import type { Table } from './table/table';

/** Enough to find any stackup among a document's tables, without holding them all. */
const MOST_TABLES = 100;

export const markdown: FileFormat<'markdown'> = {
  id: 'markdown',
  label: 'Markdown',
  isTable: true,
  extensions: {},
  shapes: [
    { isMarkup: true, find: (text) => tablesIn(text, isHeaded) },
    { isMarkup: true, find: (text) => tablesIn(text, isToldByItsCells) },
  ],
};

const isHeaded = ({ rows }: Table): boolean => headerIndex(rows) >= 0;

const isToldByItsCells = (table: Table): boolean => !isHeaded(table) && layoutOf(table.rows) !== undefined;

function tablesIn(text: string, isWanted: (table: Table) => boolean): Table[] {
  if (!text.includes('|')) return [];
  const wanted: Table[] = [];
  for (const table of markdownTables(text)) {
    if (isWanted(table)) wanted.push(table);
    if (wanted.length === MOST_TABLES) break;
  }
  return wanted;
}
