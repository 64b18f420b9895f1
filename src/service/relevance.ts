import { decodeText } from '../board/decode';
import { BOARD_FILE, OWN_NAME } from '../board/formats/clues';
import type { Dialect } from '../notation/finding/dialect';
import { placesIn } from '../notation/finding/places';
import { mentionsKind } from '../notation/mentions';
import { RESULT_KINDS, STRUCTURES } from '../structures';

// What an adapter may ask without a job: cheap tests that let other files pass. They may err towards yes.

export { BOARD_FILE_GLOBS, FORMAT_LABELS } from '../board/formats/clues';
export { dialectOf, dialectOfCell, type Dialect } from '../notation/finding/dialect';
export { unbroken } from '../present/text/unbroken';

/** What the preview is given in place of HTML for a line that goes on a run of annotations, and for one to hide. */
export const SHOWN_ABOVE = '<!-- shown above -->';
export const LEFT_OUT = '<!-- left out -->';

/** The structures that have Analyse and Synthesize commands. */
export const PALETTE_KINDS = RESULT_KINDS.filter((kind) => STRUCTURES[kind].palette);

const STACKUP_FENCE = /(```|~~~)\s*stackup/i;
const OWN_BLOCK = new RegExp(`zline:(impedance|stack-drawing)|${STACKUP_FENCE.source}`, 'i');
const LAYER_WORD = /pre-?preg|dielectric|substrate|laminate|copper|\b(core|fr-?4|cu)\b/i;
const THICKNESS_WORD = /thick|height|(\b|\d)(mm|mils?|um|oz)\b|[µμ]m/i;
const TABLE_NAME = /\.(md|markdown|csv|tsv|txt)$/i;

export const hasStackupFence = (text: string): boolean => STACKUP_FENCE.test(text);
export const mayShowInPreview = (text: string): boolean => mentionsKind(text) || OWN_BLOCK.test(text);
export const mayKeepDrawings = (text: string): boolean => text.includes('zline:stack-drawing');
export const hasOwnName = (path: string): boolean => OWN_NAME.test(path);
export const hasTableName = (path: string): boolean => TABLE_NAME.test(path);
export const looksLikeABoard = (head: string): boolean => BOARD_FILE.test(head);
export const looksLikeText = (head: Uint8Array): boolean => !decodeText(head).includes('\0');

export const mayHoldOurs = (text: string, mayHoldTables: boolean): boolean =>
  mentionsKind(text) ||
  (mayHoldTables && (OWN_BLOCK.test(text) || (LAYER_WORD.test(text) && THICKNESS_WORD.test(text))));

/** Whether a line could be what makes its document one of ours. */
export function holdsAClue(line: string, mayHoldTables: boolean): boolean {
  const clues = [BOARD_FILE, OWN_BLOCK, ...(mayHoldTables ? [LAYER_WORD, THICKNESS_WORD] : [])];
  return mentionsKind(line) || clues.some((clue) => clue.test(line));
}

/** Whether the `@` at a column could open an annotation, going by its line alone. */
export function mayOpenAt(line: string, column: number, dialect: Dialect, isInBlockComment: () => boolean): boolean {
  const places = [...placesIn(line, dialect, { above: '', isInTable: false, isInBlockComment })];
  return places.some(({ start }) => start === column);
}
