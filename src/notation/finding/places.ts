import type { Span } from '../problem';
import { enclosedLength } from './closers';
import type { Dialect } from './dialect';

const BULLET = /^[\s>]*(?:(?:[-*+•]|\d{1,9}[.)])\s+(?:\[[ xX]\]\s+)?)*$/;
const TRAILING_OPENER = /(?:#+|\/\/+[!<]*|[/(]\*+[!<]*|;+|--+|%+|\{-)\s*$/;
/** These open a comment only at the start of a line: a block's star, reStructuredText, Basic, Fortran, batch, Vim. */
const LEADING_OPENER = /^\s*(?:\*+|\.\.|'+|!+|::|rem\s|")\s*$/i;
/** In Markdown, what may stand between the start of a line or a cell and an annotation. */
const EMPHASIS = /(?<![*_\w])(?:\*{1,3}|_{1,3})$/;
const HTML_OPENER = /<(?:br ?\/?|td|li|p|code|b|i|em|strong)>\s*$/i;
const CELL_START = /(?<!\\)\|\s*$/;
const KICAD_TEXT =
  /\((?:gr_text|gr_text_box|text|text_box|fp_text\s+\w+|fp_text_box|table_cell)\s+(?:locked\s+|\(locked\s+\w+\)\s*)?"/g;
/** Room for any indentation, without rereading a very long line at each `@`. */
const LOOK_BACK = 400;

/** In Markdown's prose these are punctuation. */
const PUNCTUATION = /\w\s*(?:;|--|%)\s*$/;

const opensComment = (before: string, dialect: Dialect): boolean =>
  (TRAILING_OPENER.test(before) && !(dialect === 'markdown' && PUNCTUATION.test(before))) ||
  LEADING_OPENER.test(before);

/** What the rest of the document says about a line. */
export interface Surroundings {
  /** The end of the text before the line. */
  above: string;
  isInBlockComment(): boolean;
  isInTable: boolean;
}

/** How far back the opening of a comment is looked for. */
export const LONGEST_COMMENT = 64 * 1024;

/** The stretches of one line that start with `@` where an annotation may stand, each up to the end of what holds it. */
export function placesIn(line: string, dialect: Dialect, around: Surroundings): Iterable<Span> {
  if (dialect === 'kicad') return kicadPlaces(line);
  return dialect === 'notebook' ? [] : textPlaces(line, dialect, around);
}

function* textPlaces(line: string, dialect: Dialect, around: Surroundings): Generator<Span> {
  const isMarkdown = dialect === 'markdown';
  const codeSpans = isMarkdown ? codeSpansIn(line) : [];
  const isRow = (isMarkdown || dialect === 'plain') && (around.isInTable || /^[\s>]*\|/.test(line));
  let nextCode = 0;

  for (let at = line.indexOf('@'); at >= 0; at = line.indexOf('@', at + 1)) {
    while (nextCode < codeSpans.length && codeSpans[nextCode].end <= at) nextCode++;
    if (codeSpans[nextCode]?.start <= at) {
      yield* startingWithAt(line, codeSpans[nextCode]);
      at = codeSpans[nextCode].end;
      continue;
    }

    const before = line.slice(Math.max(at - LOOK_BACK, 0), at);
    const emphasis = isMarkdown ? (EMPHASIS.exec(before)?.[0] ?? '') : '';
    const lead = before.slice(0, before.length - emphasis.length);
    const isFirst = at <= LOOK_BACK && BULLET.test(lead) && (dialect !== 'code' || around.isInBlockComment());
    const startsCell = (isRow && CELL_START.test(lead)) || (isMarkdown && HTML_OPENER.test(lead));
    if (!isFirst && !startsCell && !opensComment(before, dialect)) continue;
    const rest = line.slice(at);
    // Only a string that starts with the comment is told apart: a stray quote must never hide a real annotation.
    const quote = /(?<![\w"'])(["'])[#/;%<!*-]+\s*$/.exec(before)?.[1];
    if (dialect === 'code' && quote && rest.includes(quote)) continue;

    const length = enclosedLength(rest, {
      lead: () => around.above + line.slice(Math.max(at - LONGEST_COMMENT, 0), at),
      nearLead: before,
      isMarkdown,
      isInCell: isRow,
    });
    const unstressed = emphasis && (isFirst || startsCell) ? rest.slice(0, length).lastIndexOf(emphasis) : -1;
    const endsStressed = unstressed > 0 && !/\w/.test(rest.charAt(unstressed + emphasis.length));
    yield { start: at, end: at + (endsStressed ? unstressed : length) };
    at += length;
  }
}

function startingWithAt(line: string, { start, end }: Span, allowed = /^\s*$/): Span[] {
  const at = line.slice(start, end).indexOf('@');
  return at >= 0 && at <= LOOK_BACK && allowed.test(line.slice(start, start + at)) ? [{ start: start + at, end }] : [];
}

/** The contents of each code span. One runs from a run of backticks to the next run of the same length. */
function codeSpansIn(line: string): Span[] {
  const runs = [...line.matchAll(/`+/g)];
  const closers: number[] = [];
  const nextOfLength = new Map<number, number>();
  for (let i = runs.length - 1; i >= 0; i--) {
    closers[i] = nextOfLength.get(runs[i][0].length) ?? -1;
    nextOfLength.set(runs[i][0].length, i);
  }
  const spans: Span[] = [];
  for (let i = 0; i < runs.length; i++) {
    if (closers[i] < 0) continue;
    spans.push({ start: runs[i].index + runs[i][0].length, end: runs[closers[i]].index });
    i = closers[i];
  }
  return spans;
}

/** KiCad keeps a text item on one line of the file, with `\n` between the item's own lines. */
function* kicadPlaces(line: string): Generator<Span> {
  const marks = /\\.|"/g;
  for (const { 0: opening, index } of line.matchAll(KICAD_TEXT)) {
    let start = index + opening.length;
    marks.lastIndex = start;
    for (let mark = marks.exec(line); mark; mark = marks.exec(line)) {
      if (mark[0] !== '"' && mark[0] !== '\\n') continue;
      yield* startingWithAt(line, { start, end: mark.index }, BULLET);
      if (mark[0] === '"') break;
      start = marks.lastIndex;
    }
  }
}
