import type { FileFormat } from './format';
import { alignedTables } from './table/aligned';
import { delimitedTables } from './table/delimited';

export const csv: FileFormat<'csv'> = {
  id: 'csv',
  label: 'CSV',
  isTable: true,
  extensions: { common: ['csv', 'tsv'] },
  shapes: [
    // Cells that line up under their headings on the screen are meant so, however many tabs that took.
    { find: (text) => (text.includes('\t\t') ? alignedTables(text, 'tabs') : []) },
    { find: delimitedTables, takesAnyLength: true },
  ],
};
