import { resolve } from 'node:path';
import { decodeText } from '../board/decode';
import { isContainer } from '../board/formats';
import type { Inheritance } from '../evaluate/document/inheritance';
import { notebookCells } from '../evaluate/document/notebook';
import { Report } from '../evaluate/document/report';
import { dialectOf } from '../notation/finding/dialect';
import { mentionsKind } from '../notation/mentions';
import { positionsIn } from '../notation/positions';
import { isProblem, type Problem } from '../notation/problem';
import type { Locator } from '../present/export/json';
import { disk } from './disk';

/** A text to check, or why it cannot be, and where its offsets lie in its file. */
export interface Document {
  contents: Report | Problem;
  at: Locator;
}

/** A file is one document, and a notebook has one for each cell. */
export async function* documentsIn(file: string, bytes: Uint8Array): AsyncGenerator<Document> {
  if (isContainer(bytes)) return;
  const text = decodeText(bytes);
  const at = { file, position: positionsIn(text) };
  const dialect = dialectOf(file);
  if (dialect === 'notebook') yield* cellsIn(file, text, at);
  else yield { contents: await Report.load(text, dialect, resolve(file), disk), at };
}

async function* cellsIn(file: string, text: string, at: Locator): AsyncGenerator<Document> {
  // In the file a cell's tabs, line ends and signs are escaped, so any `@` with a pair may be ours.
  const cells = mentionsKind(text) || /@\w[^@\r\n]{0,200}=/.test(text) ? notebookCells(text) : [];
  if (isProblem(cells)) {
    if (mentionsKind(text)) yield { contents: cells, at };
    return;
  }
  let inheritance: Inheritance | undefined;
  for (const { text: source, dialect, offsetInFile } of cells) {
    const report = await Report.load(source, dialect, resolve(file), disk, inheritance);
    inheritance = report.bequest;
    yield { contents: report, at: { file, position: (offset) => at.position(offsetInFile(offset)) } };
  }
}
