import { mentionsKind } from '../mentions';
import { KINDS } from '../kinds';
import { lineAround, spanAt } from '../positions';
import type { Span } from '../problem';
import { blockCommentTracker, QUOTED } from './closers';
import type { Dialect } from './dialect';
import { markdownBlocks } from './markdown';
import { LONGEST_COMMENT, placesIn, type Surroundings } from './places';
import { isOurs, meantKind } from './recognition';

/** An annotation's text, from its `@` to the end of its last value. It is as long as its span. */
export interface Found {
  span: Span;
  text: string;
}

const QUOTED_OR_REMARK = new RegExp(String.raw`${QUOTED}|\s#`, 'g');
const INVISIBLE = /[\u200b-\u200d\u2060\u00ad]/g;

/** A cheap test that spares most files from being scanned. */
export const mayHoldAnnotations = (text: string, dialect: Dialect): boolean =>
  dialect === 'stackup' || mentionsKind(text) || (dialect === 'markdown' && /(```|~~~)[ \t]*stackup/i.test(text));

/** The rules on a line, which in a `stackup` fence are those of a `.stackup` file. Any other fence has none. */
export function rulesAt(text: string, dialect: Dialect, offset: number): Dialect | undefined {
  const fence = dialect === 'markdown' ? spanAt(markdownBlocks(text).fences, offset) : undefined;
  if (!fence) return dialect;
  return fence.language === 'stackup' ? 'stackup' : undefined;
}

/** Answers for lines in rising order. */
export function surroundingsIn(text: string, dialect: Dialect): (lineStart: number) => Surroundings {
  const isInBlockComment = blockCommentTracker(text);
  const tables = dialect === 'markdown' ? markdownBlocks(text).tables : [];
  return (start) => ({
    above: text.slice(Math.max(start - LONGEST_COMMENT, 0), start),
    isInBlockComment: () => isInBlockComment(start),
    isInTable: spanAt(tables, start) !== undefined,
  });
}

/** Every annotation in a document, in order, but for those on lines that the caller `passesOver`. */
export function* scan(text: string, dialect: Dialect, passesOver?: (line: Span) => boolean): Generator<Found> {
  if (!mayHoldAnnotations(text, dialect)) return;
  const surroundingsOf = surroundingsIn(text, dialect);
  /** Where the latest line of a stackup ends, while nothing else has followed it. */
  let stackEnd: number | undefined;

  for (const { start, end } of linesWithAt(text)) {
    if (passesOver?.({ start, end })) continue;
    const rules = rulesAt(text, dialect, start);
    const line = text.slice(start, end).replace(INVISIBLE, ' ').replaceAll('＝', '=');
    if (!rules || line.includes('zline-ignore')) continue;

    const hasWordsBetween = (from: number): boolean =>
      /\p{L}/u.test(text.slice(from, start).replace(/`{3}stackup/i, ''));
    stackEnd = stackEnd === undefined || hasWordsBetween(stackEnd) ? undefined : start;
    for (const place of placesIn(line, rules, surroundingsOf(start))) {
      const written = line.slice(place.start, place.end);
      const own = withoutRemark(dialect === 'kicad' ? written.replaceAll('\\"', ' "') : written);
      // Even a `.stackup` file may have a handle in a comment, so only its own lines are held to be annotations.
      const isOwnLine = rules === 'stackup' && /^@[a-z]/i.test(own) && line.search(/\S/) === place.start;
      const isOfStack = isStackLine(own);
      const counts = isOwnLine || (isOfStack && stackEnd !== undefined) || isOurs(own, rules === 'stackup');
      if (!counts || isMention(own, line, place)) continue;
      if (isOfStack) stackEnd = end;
      yield { span: { start: start + place.start, end: start + place.start + own.length }, text: own };
    }
  }
}

/** Among a stackup's lines, a layer counts even with no known key or a slip in its kind. */
function isStackLine(text: string): boolean {
  const kind = /^@\w+(?![^\s,;])/.test(text) ? meantKind(text) : undefined;
  return kind !== undefined && ['stackup', 'layer'].includes(KINDS[kind].role);
}

/** A sentence or a table that has `@stackup` alone in a code span, a cell or emphasis is talking about it. */
const isMention = (own: string, line: string, place: Span): boolean =>
  /^@stackup$/i.test(own) &&
  /^([`|_<]|\*(?!\**[/)]))/.test(line.slice(place.end)) &&
  /\p{L}/u.test(line.replace(own, ''));

export function withoutRemark(text: string): string {
  for (const { 0: token, index } of text.matchAll(QUOTED_OR_REMARK)) {
    if (token.endsWith('#')) return text.slice(0, index).trimEnd();
  }
  return text.trimEnd();
}

export function* linesWithAt(text: string): Generator<Span> {
  for (let at = text.indexOf('@'); at >= 0;) {
    const line = lineAround(text, at);
    yield line;
    at = text.indexOf('@', line.end);
  }
}
