import { visit } from 'jsonc-parser';
import { attempt, refuse } from '../../board/formats/reading';
import { dialectOfCell, type Dialect } from '../../notation/finding/dialect';
import { inMegabytes, LIMITS } from '../../notation/limits';
import { countUpTo } from '../../notation/positions';
import type { Problem } from '../../notation/problem';

export interface Cell {
  text: string;
  dialect: Dialect;
  /** Where an offset of the cell's text lies in the notebook's file. */
  offsetInFile(offset: number): number;
}

/** One JSON string of a cell's source. */
interface Piece {
  start: number;
  /** Just inside its opening quote. */
  startInFile: number;
}

interface Source {
  type: string;
  text: string;
  pieces: Piece[];
}

const MOST_PIECES = 1_000_000;

const stop = (offset: number, code: string, message: string): never =>
  refuse({ start: offset, end: offset }, code, message);

/** The cells of a Jupyter notebook, format 4. Outputs are passed over without being kept. */
export function notebookCells(file: string): Cell[] | Problem {
  const cellOf = ({ type, text, pieces }: Source): Cell => ({
    text,
    dialect: dialectOfCell(type),
    offsetInFile: (offset) => offsetInFile(file, pieces, offset),
  });
  return attempt<Cell[] | Problem>(
    () => sourcesIn(file).map(cellOf),
    (problem) => problem,
  );
}

function sourcesIn(file: string): Source[] {
  const tooLarge = `This notebook is larger than the limit of ${inMegabytes(LIMITS.notebookBytes)}. Clear its outputs, or split it.`;
  if (file.length > LIMITS.notebookBytes) stop(0, 'limit', tooLarge);
  const sources = new Map<unknown, Source>();
  let depth = 0;
  let pieceCount = 0;
  const enter = (offset: number): void => {
    if (++depth > LIMITS.nesting) stop(offset, 'limit', `This notebook nests more than ${LIMITS.nesting} levels deep.`);
  };
  const leave = (): void => void depth--;
  visit(file, {
    onObjectBegin: enter,
    onArrayBegin: enter,
    onObjectEnd: leave,
    onArrayEnd: leave,
    onError: (_, offset) => stop(offset, 'malformed', 'This notebook is not valid JSON, so its cells are not checked.'),
    onLiteralValue: (value: unknown, offset, _length, _line, _character, pathOf) => {
      const [root, index, field] = typeof value === 'string' ? pathOf() : [];
      if (root !== 'cells' || (field !== 'source' && field !== 'cell_type')) return;
      if (++pieceCount > MOST_PIECES) stop(offset, 'limit', 'This notebook has more than a million lines. Split it.');
      const source = sources.get(index) ?? { type: 'code', text: '', pieces: [] };
      sources.set(index, source);
      if (field === 'cell_type') return void (source.type = String(value));
      source.pieces.push({ start: source.text.length, startInFile: offset + 1 });
      source.text += String(value);
    },
  });
  return [...sources.values()];
}

function offsetInFile(file: string, pieces: Piece[], offset: number): number {
  const { start, startInFile } = pieces[countUpTo(pieces, (piece) => piece.start <= offset) - 1] ?? {
    start: offset,
    startInFile: 0,
  };
  let at = startInFile;
  for (let passed = start; passed < offset; passed++) {
    if (file[at] === '\\') at += file[at + 1] === 'u' ? '\\u0000'.length : '\\n'.length;
    else at++;
  }
  return at;
}
