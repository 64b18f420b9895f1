import type { FileFormat } from './format';
import { alignedTables } from './table/aligned';
import { noteTables } from './table/notes';

export const textTable: FileFormat<'text'> = {
  id: 'text',
  label: 'text',
  isTable: true,
  extensions: {},
  shapes: [{ find: (text) => alignedTables(text, 'spaces') }, { find: noteTables }],
};
