import type Token from 'markdown-it/lib/token.mjs';
import { inMegabytes, LIMITS } from '../limits';
import { linesIn } from '../positions';
import type { Span } from '../problem';
import { blockTokens, isClosedFence } from './markdown-parser';

export interface Fence extends Span {
  language: string;
  isClosed: boolean;
}

/** What markdown-it finds in a document. Each span covers whole lines, and each list is in order. */
export interface Blocks {
  fences: Fence[];
  comments: Span[];
  tables: Span[];
  /** Those written with `#`. */
  headings: Span[];
}

export const MARKDOWN_LIMIT = `${inMegabytes(LIMITS.markdownBytes)} or ${LIMITS.markdownLines.toLocaleString('en')} lines`;

export function exceedsMarkdownLimit(text: string): boolean {
  if (text.length > LIMITS.markdownBytes) return true;
  const lineBreak = /\r\n?|\n/g;
  let count = 0;
  while (count <= LIMITS.markdownLines && lineBreak.test(text)) count++;
  return count > LIMITS.markdownLines;
}

const noBlocks = (): Blocks => ({ fences: [], comments: [], tables: [], headings: [] });

let latest = { text: '', blocks: noBlocks() };

/** A text over the limit has none. */
export function markdownBlocks(text: string): Blocks {
  if (text === latest.text) return latest.blocks;
  const blocks = noBlocks();
  if (exceedsMarkdownLimit(text)) return blocks;
  const spans = [...linesIn(text)];
  const lines = spans.map(({ start, end }) => text.slice(start, end));
  lines[0] = lines[0].replace(/^\ufeff/, '');
  collect(blocks, lines, spans, false);
  for (const list of [blocks.fences, blocks.comments, blocks.tables]) list.sort((a, b) => a.start - b.start);
  latest = { text, blocks };
  return blocks;
}

export const findFences = (text: string): Fence[] => markdownBlocks(text).fences;

type LineRange = [first: number, end: number];

const LEAD = /^[\s>]+/;
const OPENS_BLOCK = /^(```|~~~|<!--)/;

function collect(blocks: Blocks, lines: string[], spans: Span[], isSecondLook: boolean): void {
  const tokens = blockTokens(lines);
  for (const token of tokens) {
    const [first, end] = rangeOf(token);
    const span = { start: spans[first].start, end: spans[end - 1].end };
    if (token.type === 'html_block') blocks.comments.push(span);
    if (token.type === 'table_open') blocks.tables.push(span);
    if (token.type === 'heading_open' && token.markup.startsWith('#') && !isSecondLook) blocks.headings.push(span);
    if (token.type !== 'fence') continue;
    const isClosed = isClosedFence(token);
    const language = token.info.trim().split(/\s/, 1)[0].toLowerCase();
    if (isClosed || !isSecondLook) blocks.fences.push({ ...span, language, isClosed });
  }
  if (isSecondLook) return;
  for (const [first, end] of opaqueRanges(tokens)) {
    const flush = lines.slice(first, end).map((line) => line.replace(LEAD, ''));
    if (flush.some((line) => OPENS_BLOCK.test(line))) collect(blocks, flush, spans.slice(first, end), true);
  }
}

const rangeOf = ({ map }: Token): LineRange => map ?? [0, 1];

/**
 * Lines whose inside markdown-it leaves alone, but in which people write whole fences: a comment, and indented text
 * such as an admonition's body.
 */
function opaqueRanges(tokens: Token[]): LineRange[] {
  const ranges: LineRange[] = [];
  tokens.forEach((token, index) => {
    const [first, end] = rangeOf(token);
    const continuesParagraph = token.type === 'code_block' && tokens[index - 1]?.type === 'paragraph_open';
    if (continuesParagraph) ranges[ranges.length - 1][1] = end;
    else if (token.type === 'code_block' || token.type === 'paragraph_open') ranges.push([first, end]);
    else if (token.type === 'html_block') ranges.push([first + 1, end]);
  });
  return ranges;
}
