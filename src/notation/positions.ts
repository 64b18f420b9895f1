import type { Span } from './problem';

/** Counted from 1, in UTF-16 code units, as editors count. */
export interface Position {
  line: number;
  column: number;
}

/** Characters between two remembered places. An index of every line would outgrow a file of empty ones. */
const STRIDE = 1024;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

interface Mark {
  line: number;
  lineStart: number;
}

/** Turns offsets into positions. The text is indexed as far as it is asked about. */
export function positionsIn(text: string): (offset: number) => Position {
  const marks: Mark[] = [{ line: 1, lineStart: 0 }];
  const walk = (index: number, end: number): Mark => {
    let { line, lineStart } = marks[index];
    for (let at = index * STRIDE; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code !== LINE_FEED && (code !== CARRIAGE_RETURN || text.charCodeAt(at + 1) === LINE_FEED)) continue;
      line++;
      lineStart = at + 1;
    }
    return { line, lineStart };
  };
  return (offset) => {
    const index = Math.floor(offset / STRIDE);
    while (marks.length <= index) marks.push(walk(marks.length - 1, marks.length * STRIDE));
    const { line, lineStart } = walk(index, offset);
    return { line, column: offset - lineStart + 1 };
  };
}

/** The line that holds an offset, without its line break. */
export function lineAround(text: string, offset: number): Span {
  // The text may be only the head of a large board.
  let start = Math.min(offset, text.length);
  const lineBreak = /[\r\n]/g;
  lineBreak.lastIndex = start;
  const end = lineBreak.exec(text)?.index ?? text.length;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return { start, end };
}

/** Every line, without its line break. */
export function* linesIn(text: string): Generator<Span> {
  let start = 0;
  for (const { 0: lineBreak, index } of text.matchAll(/\r\n?|\n/g)) {
    yield { start, end: index };
    start = index + lineBreak.length;
  }
  yield { start, end: text.length };
}

/** The one of some ordered, separate spans that holds an offset. */
export function spanAt<T extends Span>(spans: T[], offset: number): T | undefined {
  const span = spans.at(countUpTo(spans, ({ end }) => end < offset));
  return span && span.start <= offset ? span : undefined;
}

/** How many items, from the first, pass a test that none passes once one has failed. */
export function countUpTo<T>(items: T[], passes: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
