/** A notebook as Jupyter saves it, with each line of a cell on a line of the file. */
export function notebook(...cells: [type: 'markdown' | 'code' | 'raw', text: string, output?: string][]): string {
  const cellOf = ([cell_type, text, output]: (typeof cells)[number]) => ({
    cell_type,
    metadata: {},
    ...(cell_type === 'code' && {
      execution_count: null,
      outputs: output ? [{ output_type: 'stream', name: 'stdout', text: [output] }] : [],
    }),
    source: text.split(/(?<=\n)/),
  });
  const metadata = { language_info: { name: 'python' } };
  return JSON.stringify({ cells: cells.map(cellOf), metadata, nbformat: 4, nbformat_minor: 4 }, undefined, 1);
}
