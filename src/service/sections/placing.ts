import type { Report } from '../../evaluate/document/report';
import { markdownBlocks } from '../../notation/finding/markdown';
import { lineAround } from '../../notation/positions';
import { contains, type Span } from '../../notation/problem';
import type { Replacement } from '../../notation/replacement';
import { asProse } from '../../present/export/table-formats';
import { boardOfEntry, findTables } from '../../present/export/table-markers';
import { leavesOthers } from '../designer/landing';

const TITLE = 'Controlled impedance';
const FRONT_MATTER = /^\ufeff?---[ \t]*\r?\n[^]*?\n---[ \t]*$/my;

/** The headings that are the document's own, and not those of a quote, a list item or its front matter. */
function headingsIn(text: string): Span[] {
  const bodyStart = frontMatterEnd(text);
  return markdownBlocks(text).headings.filter(({ start }) => start >= bodyStart && text[start] === '#');
}

function frontMatterEnd(text: string): number {
  FRONT_MATTER.lastIndex = 0;
  return FRONT_MATTER.exec(text)?.[0].length ?? 0;
}

/** Where a section may start, the best first: on the cursor's line if that is blank, before the next heading, at the end. */
export function placesFor(report: Report, cursor: number): number[] {
  const { text } = report.outline;
  const { fences, comments } = markdownBlocks(text);
  const blocks = [...fences, ...comments, ...findTables(report).tables];
  const isFree = (offset: number): boolean =>
    offset >= frontMatterEnd(text) && !blocks.some((block) => contains(block, offset));
  const line = lineAround(text, cursor);
  const isBlank = text.slice(line.start, line.end).trim() === '';
  // Indented text below it is the rest of a list item.
  const isInAnItem = /^\s*\n[ \t]+\S/.test(text.slice(line.end, line.end + 1000));
  const next = headingsIn(text).find(({ start }) => start > cursor);
  const places = [isBlank && !isInAnItem ? line.start : undefined, next?.start];
  return [...places.filter((place) => place !== undefined).filter(isFree), text.length];
}

/** Deep enough that it does not adopt the headings below it. */
export function headingAt(text: string, offset: number, name: string): string {
  const headings = headingsIn(text);
  const neighbours = [headings.findLast(({ start }) => start < offset), headings.find(({ start }) => start >= offset)];
  const levels = neighbours.map((span) => (span ? /^#+/.exec(text.slice(span.start, span.end))![0].length : 0));
  const level = text.trim() === '' ? 1 : Math.max(2, ...levels);
  const isTaken = headings.some(({ start, end }) => text.slice(start, end).toLowerCase().includes(TITLE.toLowerCase()));
  return `${'#'.repeat(level)} ${isTaken ? `${TITLE}: ${asProse(name)}` : TITLE}`;
}

/** The edit that puts a block at the start of a line or the end of the text, with one blank line on each side. */
export function blockAt(text: string, offset: number, block: string): Replacement {
  const [before, after] = [text.slice(0, offset), text.slice(offset)];
  const breaksIn = (space: string): number => space.split('\n').length - 1;
  const lacking = (breaks: number): string => '\n'.repeat(Math.max(2 - breaks, 0));
  const above = before.trim() === '' ? '' : lacking(breaksIn(before.slice(before.trimEnd().length)));
  const breaksBelow = breaksIn(after.slice(0, after.length - after.trimStart().length));
  const below = after.trim() === '' ? lacking(breaksBelow + 1) : lacking(breaksBelow);
  return { span: { start: offset, end: offset }, text: above + block + below };
}

/** Whether the new stackup, which starts after `offset`, has just its own traces, and all else means what it did. */
export function standsApart(before: Report, after: Report, offset: number, traceCount: number): boolean {
  const index = before.entriesBefore(offset);
  const board = after.boards.find(({ text }) => text.annotation.span.start >= offset);
  const own = after.entries.filter((entry) => board && boardOfEntry(after, entry) === board);
  const isWhole = after.boards.length === before.boards.length + 1 && own.length === traceCount;
  return isWhole && own[0] === after.entries[index] && leavesOthers(before, after, index);
}
