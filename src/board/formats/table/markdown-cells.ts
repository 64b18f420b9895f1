import MarkdownIt from 'markdown-it';
import type Token from 'markdown-it/lib/token.mjs';
import { plainText, tidy } from '../values';
import { MOST_COLUMNS, unlessBlank } from './table';

let parser: MarkdownIt | undefined;
const markdown = (): MarkdownIt => (parser ??= new MarkdownIt({ html: true }));

/** The plain text of each cell in the lines of a table, its rule left out. */
export function cellsOfLines(lines: string[]): string[][] {
  // Under a header that is wide enough for any of them, no row loses a cell.
  const width = Math.min(Math.max(...lines.map((line) => line.split('|').length)), MOST_COLUMNS);
  const rows = lines.map((line) => `|${line.replace(/^([-*+] +)?\|/, '')}`);
  const tokens: Token[] = [];
  markdown().block.parse(['|x'.repeat(width), '|-'.repeat(width), ...rows].join('\n'), markdown(), {}, tokens);
  const cells: string[][] = [];
  for (const { type, content } of tokens) {
    if (type === 'tr_open') cells.push([]);
    if (type === 'inline') cells[cells.length - 1].push(unlessBlank(withoutMarkup(content).replace(/^:?-+:?$/, '')));
  }
  return cells.slice(1).map((row) => row.slice(0, row.findLastIndex(Boolean) + 1));
}

const OPENS_UNREAD = /^<(s|del|strike|sup)>/i;
const CLOSES_UNREAD = /^<\/(s|del|strike|sup)>/i;

/** What a reader sees, less what is struck through and the marks of footnotes. */
export function withoutMarkup(source: string): string {
  if (source === '') return '';
  const prepared = tidy(source)
    .replace(/\[\^\w+\]|[¹²³†]/g, '')
    .replace(/\\(var)?epsilon/g, 'ε')
    .replace(/\\mu ?/g, 'µ')
    .replace(/\\[,;]/g, ' ')
    .replace(/\\(text|mathrm)|\\(?=tan|delta)/g, '')
    // One star between figures multiplies; any other is emphasis.
    .replace(/(?<=[\dm] ?)\*(?= ?\.?\d)/g, '×');
  let isUnread = false;
  const pieces = (markdown().parseInline(prepared, {})[0].children ?? []).map(({ type, content }) => {
    const tag = type === 'html_inline' ? content : '';
    if (type === 's_open' || OPENS_UNREAD.test(tag)) isUnread = true;
    if (type === 's_close' || CLOSES_UNREAD.test(tag)) isUnread = false;
    if (tag) return /^<br/i.test(tag) ? ' ' : '';
    return isUnread ? '' : content;
  });
  return tidy(plainText(pieces.join('').replace(/[*${}]/g, '')));
}
