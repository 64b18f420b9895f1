import type { Dialect } from '../../notation/finding/dialect';
import { isDocTag, kindWord } from '../../notation/finding/recognition';
import { rulesAt, withoutRemark } from '../../notation/finding/scan';
import { guessKinds, habitualKinds, kindFixes } from '../../notation/kind-guesses';
import { findKind, KINDS } from '../../notation/kinds';
import { WRITTEN_LENGTH } from '../../notation/mentions';
import { lineAround } from '../../notation/positions';
import { errorAt, type Problem, type Span } from '../../notation/problem';
import { didYouMean, listOf } from '../../notation/suggest';
import type { Item } from './items';

// A stack that has lost a layer still gives a number, so everything among its lines is looked at a second time.

const LAYER_KEY = /[\s,;(](t|thickness|thick|thk|er|dk|material|weight)\s*[=:]\s*[\w.½]/i;
const LINE_KEY = /[\s,;(](w|width|z0|zo|zdiff|impedance|layer|net|class|din|dout|ri|ro)\s*=/i;
const LENGTH = new RegExp(WRITTEN_LENGTH, 'i');
/** Indentation, comment marks, bullets and the like. */
const MARKS = /^(?:[^\p{L}\p{N}@＠]+|\d+[.)]\s|rem\s)*/iu;
const FENCE_LINE = /^[\s>]*(```|~~~)/;
const LINES = /[^\r\n]+/g;
/** A text item has `\n` between its own lines. */
const KICAD_LINES = /\\n|(?:(?!\\n).){1,400}/g;
const LONGEST_LINE = 400;
/** With more, a line that mentions a length is a sentence. */
const MOST_WORDS = 3;

/** The document that the stack stands in. */
interface SourceText {
  text: string;
  dialect: Dialect;
}

const ADVICE = 'To leave it out, add zline-ignore to the line.';

/**
 * An error for the first thing that may be a layer of a stackup but was not read as one.
 * `items` run from the `@stackup` to the annotation after its last layer, if there is one.
 */
export function holeIn(source: SourceText, items: Item[], lastLayer: Item): Problem | undefined {
  const last = items.indexOf(lastLayer);
  for (let index = 0; index <= last; index++) {
    const next = items.at(index + 1);
    const gap = { start: items[index].annotation.span.end, end: next?.annotation.span.start ?? source.text.length };
    const { stray, isBroken } = strayIn(source, items[index], gap, index < last);
    if (stray) return stray;
    if (next && (index < last || !isBroken) && mayBeALayer(next, index < last)) {
      return errorAt(
        next.annotation.kindSpan,
        'unread-layer',
        `This stands among the layers, but is not one. ${ADVICE}`,
      );
    }
  }
  return undefined;
}

function mayBeALayer({ annotation: { kind, text } }: Item, isBetweenLayers: boolean): boolean {
  if (LINE_KEY.test(text)) return false;
  if (!kind) return isBetweenLayers || !guessKinds(kindWord(text), text).some((guess) => KINDS[guess].role !== 'layer');
  // `@coax` is a slip away from `@core`, and `@gap` may be meant as air.
  return isBetweenLayers && (kind === 'coax' || KINDS[kind].role === 'discontinuity') && /\bt\s*=/i.test(text);
}

/** Looks through the text after one of a stack's lines. Below the last layer, prose ends the stack: `isBroken`. */
function strayIn(
  source: SourceText,
  above: Item,
  gap: Span,
  isBetweenLayers: boolean,
): { stray?: Problem; isBroken: boolean } {
  const { text, dialect } = source;
  const { start } = above.annotation.span;
  const before = text.slice(Math.max(start - LONGEST_LINE, 0), start);
  const stackMarks = dialect === 'kicad' ? '' : before.slice(lineAround(before, before.length).start).trim();
  for (const { 0: line, index } of text.slice(gap.start, gap.end).matchAll(dialect === 'kicad' ? KICAD_LINES : LINES)) {
    const offset = gap.start + index;
    const isRemark = index === 0 && (line.trimStart().startsWith('#') || !line.includes('@'));
    if (isRemark || line === '\\n' || !/[\p{L}@＠]/u.test(line) || FENCE_LINE.test(line)) continue;
    if (line.includes('zline-ignore') || !rulesAt(text, dialect, offset)) continue;
    const suspect = suspectIn(line.slice(0, LONGEST_LINE));
    if (suspect && looksLikeALayer(suspect, stackMarks, isBetweenLayers)) {
      return { stray: unreadLayer(suspect, offset), isBroken: false };
    }
    if (!isBetweenLayers) return { isBroken: true };
  }
  return { isBroken: false };
}

/** A line taken apart around its `@word`, or around its first word if it has none. */
interface Suspect {
  marks: string;
  /** The word as written, with its `@`. */
  tag: string;
  word: string;
  start: number;
  rest: string;
}

function suspectIn(line: string): Suspect | undefined {
  const marks = MARKS.exec(line)![0];
  const tagged = /(?<![\w.])[@＠] ?([\p{L}\p{N}_-]+)/u.exec(line);
  const word = tagged?.[1] ?? /^[\p{L}\p{N}_-]+/u.exec(line.slice(marks.length))?.[0];
  if (word === undefined || isDocTag(word)) return undefined;
  const tag = tagged?.[0] ?? word;
  const start = tagged?.index ?? marks.length;
  return { marks, tag, word, start, rest: line.slice(start + tag.length).replace(/(-->|\*\/)\s*$/, '') };
}

/** `stackMarks` are what the stack's own lines start with. */
function looksLikeALayer(
  { marks, tag, word, start, rest }: Suspect,
  stackMarks: string,
  isBetweenLayers: boolean,
): boolean {
  if (LINE_KEY.test(rest)) return false;
  const isLayerWord = habitualKinds(word).some((kind) => KINDS[kind].role === 'layer');
  if (tag === word) {
    const isCommentedOut = marks.includes('#') && !stackMarks.includes('#');
    return isLayerWord && !isCommentedOut && /^(\s+\S+)?\s+(t|thickness)\s*=/i.test(rest);
  }
  if (start > marks.length) return isLayerWord && LAYER_KEY.test(rest);

  const isExpected = isBetweenLayers || isLayerWord;
  const wordCount = (rest.match(/\p{L}{3,}/gu) ?? []).length;
  if (LAYER_KEY.test(rest)) return isExpected || LENGTH.test(rest);
  if (LENGTH.test(rest)) return isLayerWord || wordCount <= MOST_WORDS;
  const isLikeTheStack = marks.trim().replace(/\d+/, '') === stackMarks.replace(/\d+/, '');
  return isExpected && isLikeTheStack && wordCount <= 1;
}

function unreadLayer({ tag, word, start, rest }: Suspect, offset: number): Problem {
  const span = { start: offset + start, end: offset + start + tag.length };
  const isMisplaced = findKind(word) !== undefined && tag === `@${word}`;
  const kinds = isMisplaced ? [] : guessKinds(word, rest).map((kind) => `@${kind}`);
  const remedy = isMisplaced
    ? ' Write it first in its line or comment, then key=value pairs.'
    : didYouMean(listOf(kinds));
  const fixes = isMisplaced ? [] : kindFixes(word, span, withoutRemark(rest));
  return errorAt(span, 'unread-layer', `This looks like a layer, but cannot be read as one.${remedy} ${ADVICE}`, fixes);
}
