import { isObjection } from '../../notation/problem';
import * as show from '../../notation/show';
import type { Look } from '../drawing/look';
import { drawStack } from '../drawing/stack';
import { escapeMarkup } from '../text/markup';
import { factsOf, introductionOf, remarksOn, rowsOf } from './content';
import type { Cell, Column, Comparison, Figure, Row } from './content';
import { comparisonMarkdown } from './markdown';

const STACK_WIDTH = 280;
const MARK_STYLES = { '✓': 'pass', '⚠': 'warning', '✗': 'error' };

/** A block of plain text, or nothing for none. */
const block = (style: string, text: string): string => text && `<div class="${style}">${escapeMarkup(text)}</div>`;

function figureHtml({ text, mark }: Figure): string {
  const sign = mark ? ` <span class="${MARK_STYLES[mark]}">${mark}</span>` : '';
  return `<b>${escapeMarkup(text)}</b>${sign}`;
}

function cellHtml(cell: Cell): string {
  if (isObjection(cell)) return `<td>${block('faint', cell.objection)}</td>`;
  const deviation = cell.deviation && ` <span class="faint">${cell.deviation}</span>`;
  return `<td><div class="figure">${figureHtml(cell.needs)}</div>
    <div class="figure">${figureHtml(cell.gives)}${deviation}</div>${block('faint', cell.place)}</td>`;
}

function rowHtml({ name, facts, width, cells }: Row): string {
  const head = block('name', name) + facts.map((fact) => block('faint', fact)).join('');
  const legend = width && block('figure', 'needs') + block('figure', `${width} gives`);
  return `<tr><th scope="row">${head}</th><td class="legend">${legend}</td>${cells.map(cellHtml).join('')}</tr>`;
}

function buildHtml(column: Column, comparison: Comparison, { display, palette }: Look): string {
  const { warnings, notes } = remarksOn(column, comparison);
  return [
    `<section><h2>${escapeMarkup(column.title)}</h2>`,
    block('faint', factsOf(column, display)),
    drawStack(column.stackup, { width: STACK_WIDTH, palette, style: show.styleOf(display) }),
    ...warnings.map((warning) => block('remark warning', `⚠ ${warning}`)),
    ...notes.map((note) => block('remark faint', note)),
    '</section>',
  ].join('');
}

/** The body of a page, for media/comparison.css. */
export function comparisonHtml(comparison: Comparison, look: Look): string {
  const { columns } = comparison;
  const headings = columns.map(
    ({ title }, i) => `<th scope="col">${block('name', title)}${block('faint', i ? '' : 'today')}</th>`,
  );
  const rows = rowsOf(comparison, look.display).map(rowHtml);
  const markdown = comparisonMarkdown(comparison, look.display).split('\n').map(escapeMarkup).join('\n');
  return `<h1>Compare builds</h1>
    <p>${escapeMarkup(introductionOf(comparison))}</p>
    <div class="scrolls"><table>
      <thead><tr><th scope="col">Trace</th><th scope="col" class="legend">Width</th>${headings.join('')}</tr></thead>
      <tbody>${rows.join('')}</tbody>
    </table></div>
    <p class="faint">✓ within the target, ⚠ with a warning below, ✗ outside it. From the field solver, unless a line names another model.</p>
    <div class="builds">${columns.map((column) => buildHtml(column, comparison, look)).join('')}</div>
    <details><summary>As Markdown</summary><p class="faint">Click the text to select it all, then copy.</p><pre tabindex="0">${markdown}</pre></details>`;
}
