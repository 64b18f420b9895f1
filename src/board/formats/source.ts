import type { Problem } from '../../notation/problem';
import { decodeText } from '../decode';
import { formatOfBytes, formatOfText } from './detect';
import type { Format } from './list';
import { attempt } from './reading';

/** What a binary file holds. Only the reader of its format knows the shape of `contents`. */
export type Unpacked = { format: Format; contents: unknown } | { refusal: Problem };

/** As much of a file as may hold a stackup. A host that returns the same object again spares it from being parsed again. */
export interface SourceFile {
  /** Empty for a binary file. */
  text: string;
  unpacked?: Unpacked;
}

export const isContainer = (bytes: Uint8Array): boolean => formatOfBytes(bytes) !== undefined;

export function sourceFileOf(bytes: Uint8Array): SourceFile {
  const format = formatOfBytes(bytes);
  if (!format) return { text: headWithStackup((length) => decodeText(bytes.subarray(0, length)), bytes.length) };
  const unpacked = attempt<Unpacked>(
    () => ({ format: format.id, contents: format.binary?.unpack(bytes) }),
    (refusal) => ({ refusal }),
  );
  return { text: '', unpacked };
}

const FIRST_HEAD = 256 * 1024;
/** Steep, so that the heads that prove too short cost little beside the one that does not. */
const HEAD_GROWTH = 8;

/** The lengths at which to try the head of a text, the last being its whole. */
export function* headLengths(total: number): Generator<number> {
  for (let length = FIRST_HEAD; length < total; length *= HEAD_GROWTH) yield length;
  yield total;
}

/** Whether the rest of a text can add nothing to its stackup, which in a KiCad board comes before the routing. */
export const holdsWholeStackup = (head: string): boolean =>
  formatOfText(head)?.text?.holdsWholeStackup?.(head) ?? false;

/** As little of a text as holds its stackup. */
export function headWithStackup(headOf: (length: number) => string, total: number): string {
  for (const length of headLengths(total)) {
    const head = headOf(length);
    if (length === total || holdsWholeStackup(head)) return head;
    const mayEndEarly = formatOfText(head)?.text?.holdsWholeStackup !== undefined;
    if (!mayEndEarly) break;
  }
  return headOf(total);
}
