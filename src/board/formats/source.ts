import type { Problem } from '../../notation/problem';
import { decodeText } from '../decode';
import { isCompoundFile, streamOf } from './containers/compound-file';
import { isZip } from './containers/zip';
import { detectFormat } from './detect';
import { readKicad } from './kicad';
import { attempt, FILE_START, refuse } from './reading';
import type { Table } from './table/table';
import { workbookTables } from './table/xlsx';

/** As much of a file as may hold a stackup. A host that returns the same object again spares it from being parsed again. */
export interface SourceFile {
  /** Empty for a binary file. */
  text: string;
  /** What a binary file holds. */
  unpacked?: { records: string } | { tables: Table[] } | { refusal: Problem };
}

export const isContainer = (bytes: Uint8Array): boolean => isCompoundFile(bytes) || isZip(bytes);

export function sourceFileOf(bytes: Uint8Array): SourceFile {
  if (!isContainer(bytes))
    return { text: headWithStackup((length) => decodeText(bytes.subarray(0, length)), bytes.length) };
  const unpacked = attempt<SourceFile['unpacked']>(
    () => (isZip(bytes) ? { tables: workbookTables(bytes) } : { records: boardRecord(bytes) }),
    (refusal) => ({ refusal }),
  );
  return { text: '', unpacked };
}

/** A `.PcbDoc` keeps the board's settings as one text record, between its length and a zero byte. */
function boardRecord(bytes: Uint8Array): string {
  const stream = streamOf(bytes, '/Board6/Data') ?? streamOf(bytes, '/Board/Data');
  const remedy = 'If it is a spreadsheet, save it as .xlsx with no password.';
  if (!stream) refuse(FILE_START, 'no-stackup', `This binary file is not an Altium board (.PcbDoc). ${remedy}`);
  return decodeText(stream.subarray(Uint32Array.BYTES_PER_ELEMENT)).replace(/\0$/, '');
}

const HEAD = 256 * 1024;

const isCutShort = (head: string): boolean =>
  attempt(
    () => readKicad(head).length === 0,
    ({ code }) => code === 'truncated',
  );

/** The lengths at which to try the head of a text, the last being its whole. */
export function* headLengths(total: number): Generator<number> {
  for (let length = HEAD; length < total; length *= 8) yield length;
  yield total;
}

/** Whether the rest of a text can add nothing to its stackup, which in a KiCad board comes before the routing. */
export const holdsWholeStackup = (head: string): boolean => detectFormat(head) === 'kicad' && !isCutShort(head);

/** As little of a text as holds its stackup. */
export function headWithStackup(headOf: (length: number) => string, total: number): string {
  for (const length of headLengths(total)) {
    const head = headOf(length);
    if (length === total || holdsWholeStackup(head)) return head;
    if (detectFormat(head) !== 'kicad') break;
  }
  return headOf(total);
}
