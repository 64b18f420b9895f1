/** Which rules decide where an annotation counts. A notebook's file has none of its own, only its cells have. */
export type Dialect = 'stackup' | 'markdown' | 'plain' | 'kicad' | 'notebook' | 'code';

const BY_NAME: [RegExp, Dialect][] = [
  [/\.stackup$/i, 'stackup'],
  [/\.(md|markdown|mdown|mkd|mdx|qmd|rmd)$/i, 'markdown'],
  [/(\.te?xt|(^|[\\/])(readme|notes))$/i, 'plain'],
  [/\.kicad_(pcb|sch|mod|wks|sym)$/i, 'kicad'],
  [/\.ipynb$/i, 'notebook'],
];

/** By the file's name and not the editor's language mode, so that the editor and the command line agree. */
export const dialectOf = (fileName: string): Dialect => BY_NAME.find(([name]) => name.test(fileName))?.[1] ?? 'code';

/** By a cell's type in the file, or by its language in the editor. */
export const dialectOfCell = (type: string): Dialect =>
  type === 'markdown' ? 'markdown' : type === 'raw' ? 'plain' : 'code';
