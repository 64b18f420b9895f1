import type { Board } from '../../evaluate/document/boards';
import type { Outline } from '../../evaluate/document/outline';
import type { Report } from '../../evaluate/document/report';
import { boardFor, boardName } from '../../evaluate/document/trace';
import { markdownBlocks } from '../../notation/finding/markdown';
import { lineAround, spanAt } from '../../notation/positions';
import type { Objection, Span } from '../../notation/problem';
import type { Replacement } from '../../notation/replacement';
import { escapeMarkdown } from '../text/markup';

/** An image that Zline keeps: `![Stackup main](notes.main.svg) <!-- zline:stack-drawing main -->`. */
export interface DrawingLink {
  span: Span;
  /** Relative to the document. */
  path: string;
  stackup: string;
  /** Whether its line holds nothing else. */
  isAlone: boolean;
}

const MARK = 'zline:stack-drawing';
const IMAGE = String.raw`!\[(?:\\.|[^\]\\\r\n]){0,4000}\]\((?:<([^>\r\n]{1,999})>|([^\s()]{1,2999}))(?: +"[^"\r\n]{0,999}")?\)`;
const LINK = new RegExp(String.raw`${IMAGE}[ \t]*<!--[ \t]*${MARK}\b([^>\r\n]{0,2999}?)-->`, 'gi');
/** Each one costs a file to read. */
const MOST_LINKS = 100;

/** Leaves letters as they are, and nothing that could end a link or a comment. */
export const percentEncoded = (text: string): string =>
  text.replace(/[^\p{L}\p{N}_./-]|-(?=-)/gu, (character) =>
    [...new TextEncoder().encode(character)].map((byte) => `%${byte.toString(16).padStart(2, '0')}`).join(''),
  );

export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export const linkText = (stackup: string, path: string): string =>
  `![Stackup ${escapeMarkdown(stackup)}](${percentEncoded(path)}) <!-- ${MARK} ${percentEncoded(stackup)} -->`;

/** Those in a fence or a code span are examples. */
export function drawingLinks({ text, dialect }: Outline): DrawingLink[] {
  if (dialect !== 'markdown' || !text.includes(MARK)) return [];
  const { fences } = markdownBlocks(text);
  const links: DrawingLink[] = [];
  for (const { 0: link, 1: bracketed, 2: bare, 3: stackup, index } of text.matchAll(LINK)) {
    if (links.length === MOST_LINKS) break;
    const span = { start: index, end: index + link.length };
    const { start, end } = lineAround(text, index);
    const before = text.slice(start, index);
    const after = text.slice(span.end, end);
    const isInCode = spanAt(fences, index) !== undefined || (before.match(/`+/g) ?? []).length % 2 === 1;
    if (isInCode || after.includes('zline-ignore')) continue;
    links.push({
      span,
      path: percentDecoded(bracketed ?? bare),
      stackup: percentDecoded(stackup.trim()),
      isAlone: /^[\s>]*$/.test(before) && after.trim() === '',
    });
  }
  return links;
}

/** A document's only stackup keeps its drawing when it is renamed. */
export const boardOfLink = ({ boards }: Report, { stackup }: DrawingLink): Board | Objection =>
  boards.length === 1 ? boards[0] : boardFor(boards, 0, stackup);

/** From the `@stackup` to its last layer, which may be a row of the table below it. */
export function extentOf({ text, stackup, origin }: Board): Span {
  const written = [text, ...text.layers].map(({ annotation }) => annotation.span);
  const rows = origin === undefined ? (stackup?.layers.flatMap(({ spans }) => spans) ?? []) : [];
  return { start: written[0].start, end: Math.max(...[...written, ...rows].map(({ end }) => end)) };
}

/** The edit that puts the link in a paragraph of its own, below whatever holds the stackup. */
export function linkInsertion({ text }: Outline, board: Board, path: string): Replacement {
  const { fences, comments } = markdownBlocks(text);
  const last = extentOf(board).end;
  const holder = spanAt(comments, last) ?? spanAt(fences, last);
  const lineBelow = (offset: number): string => {
    const { start, end } = lineAround(text, offset + (text.startsWith('\r\n', offset) ? 2 : 1));
    return offset < text.length ? text.slice(start, end) : '';
  };
  let end = holder?.end ?? lineAround(text, last).end;
  while (!holder && !/^[\s>]*(?:$|```|~~~|<!--|#+ )/.test(lineBelow(end))) {
    end = lineAround(text, end + (text.startsWith('\r\n', end) ? 2 : 1)).end;
  }
  // The link stays in the quote, and in the list item of a fence.
  const lead = (holder ? /^[ \t>]*/ : /^(?: {0,3}> ?)*/).exec(text.slice(lineAround(text, end).start, end))![0];
  const gap = `\n${lead.trimEnd()}`;
  const after = /^[\s>]*$/.test(lineBelow(end)) ? '' : gap;
  return { span: { start: end, end }, text: `${gap}\n${lead}${linkText(boardName(board), path)}${after}` };
}
