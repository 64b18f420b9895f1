import type { Problem } from '../../notation/problem';
import { escapeMarkup } from '../text/markup';
import { unbroken } from '../text/unbroken';

export const SIGNS = { error: '✗', warning: '⚠', info: 'ⓘ' };

/** `content` is markup. */
export const tag = (name: string, style: string, content: string): string =>
  `<${name}${style && ` class="zline-${style}"`}>${content}</${name}>`;

/** Plain text as markup that may wrap. */
export const words = (text: string): string => unbroken(escapeMarkup(text));

export const line = (style: string, text: string): string => text && tag('div', style, words(text));

export const problemLines = (problems: Pick<Problem, 'severity' | 'message'>[]): string =>
  problems.map(({ severity, message }) => line(severity, `${SIGNS[severity]} ${message}`)).join('');

/** Its first row is its heading. Every cell is plain text. */
export function table(style: string, [headings, ...rows]: string[][], rowStyles: string[] = []): string {
  const cells = (name: string, row: string[]): string => row.map((cell) => tag(name, '', words(cell))).join('');
  const body = rows.map((row, i) => `\n${tag('tr', rowStyles[i] ?? '', cells('td', row))}`).join('');
  return tag('table', style, tag('thead', '', tag('tr', '', cells('th', headings))) + tag('tbody', '', body));
}
