import type { Problem } from '../../notation/problem';
import { escapeMarkup } from '../text/markup';

// A hover is one line of HTML, which Markdown passes through whole, so nothing in a name can become a link or emphasis.

export const text = escapeMarkup;

/** The editor's sanitizer allows a colour only in this form. */
const tinted = (html: string, variable: string): string =>
  `<span style="color:var(--vscode-${variable});">${html}</span>`;

export const faint = (html: string): string => tinted(html, 'descriptionForeground');

const MARK_COLOURS = {
  '✓': 'charts-green',
  '⚠': 'editorWarning-foreground',
  '✗': 'errorForeground',
  'ⓘ': 'descriptionForeground',
};
const SEVERITY_MARKS = { error: '✗', warning: '⚠', info: 'ⓘ' } as const;

export const verdict = (mark: keyof typeof MARK_COLOURS, words = ''): string =>
  tinted(`${mark} ${text(words)}`.trim(), MARK_COLOURS[mark]);

export const link = (target: string, words: string): string => `<a href="${text(target)}">${text(words)}</a>`;

/** A name, a remark and the way to the designer, which in the first line stays in sight however much follows. */
export function heading(name: string, remark: string, designerLink?: string): string {
  const beside = [remark && faint(text(remark)), designerLink && unbroken(link(designerLink, 'Open in designer'))];
  return `<h3>${text(name)} &nbsp;<small>${beside.filter(Boolean).join(' &nbsp;')}</small></h3>`;
}

export function image(svg: string, description: string): string {
  const bytes = Array.from(new TextEncoder().encode(svg), (byte) => String.fromCharCode(byte));
  return `<img src="data:image/svg+xml;base64,${btoa(bytes.join(''))}" alt="${text(description)}">`;
}

/** Its cells never wrap: in a narrow editor that would push the assumptions below out of sight. */
export const table = (rows: string[][]): string =>
  `<table>${rows.map((cells) => `<tr>${cells.map((cell) => `<td>${unbroken(cell)}&nbsp;&nbsp;</td>`).join('')}</tr>`).join('')}</table>`;

export const sideBySide = (...cells: string[]): string =>
  `<table><tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr></table>`;

/** Only a block inside `small` has closer lines as well as smaller letters. */
export const smallBlock = (html: string): string => `<small><div>${html}</div></small>`;

export const lines = (parts: (string | false | undefined)[]): string =>
  `<div>${parts.filter(Boolean).join('<br>')}</div>`;

const MOST_PROBLEMS = 6;

export function problemLines(problems: Pick<Problem, 'severity' | 'message'>[]): string[] {
  const distinct = [...new Map(problems.map((problem) => [problem.message, problem])).values()];
  const shown = distinct
    .slice(0, MOST_PROBLEMS)
    .map(({ severity, message }) => `${verdict(SEVERITY_MARKS[severity])} ${text(message)}`);
  return distinct.length > MOST_PROBLEMS ? [...shown, faint(`and ${distinct.length - MOST_PROBLEMS} more`)] : shown;
}

export const assumes = (phrases: string[]): string | false =>
  phrases.length > 0 && `<small>${faint(text(`Assumes ${[...new Set(phrases)].join('; ')}.`))}</small>`;

/** Lines side by side, which sit closer than a table's rows. */
export const columns = (labels: string[], values: string[]): string[] =>
  [labels, values].map((column) => column.map((line) => `${unbroken(line)}&nbsp;&nbsp;`).join('<br>'));

const unbroken = (html: string): string => html.replace(/ (?![^<]*>)/g, '&nbsp;');
