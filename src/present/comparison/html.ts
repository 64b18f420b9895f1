import { isObjection } from '../../notation/problem';
import * as show from '../../notation/show';
import type { Look } from '../drawing/look';
import { drawStack } from '../drawing/stack';
import { escapeMarkup } from '../text/markup';
import { factsOf, introductionOf, remarksOn, rowsOf } from './content';
import type { Cell, Column, Comparison, Figure, Row } from './content';
import { comparisonMarkdown } from './markdown';

const STACK_WIDTH = 280;
const LEGEND =
  '✓ within the target, ⚠ with a warning below, ✗ outside it. From the field solver, unless a line names another model.';
const MARK_STYLES = { '✓': 'pass', '⚠': 'warning', '✗': 'error' };

/** A block of plain text, or nothing for none. */
const block = (style: string, text: string): string => text && `<div class="${style}">${escapeMarkup(text)}</div>`;

function figureHtml(label: string, { text, mark }: Figure): string {
  const sign = mark ? ` <span class="${MARK_STYLES[mark]}">${mark}</span>` : '';
  return `<span class="faint">${escapeMarkup(label)}</span> <span class="figure"><b>${escapeMarkup(text)}</b>${sign}</span>`;
}

/** Today's width is repeated, or the impedance would be read as that of the needed width above it. */
function cellHtml(cell: Cell, width: string): string {
  if (isObjection(cell)) return `<td>${block('faint', cell.objection)}</td>`;
  const deviation = cell.deviation && ` <span class="faint figure">${cell.deviation}</span>`;
  const figures = [figureHtml('needs', cell.needs), figureHtml(`${width} gives`, cell.gives) + deviation];
  return `<td>${figures.map((figure) => `<div>${figure}</div>`).join('')}${block('faint', cell.place)}</td>`;
}

/** The trace stands above its figures, so that three builds fit beside an editor. */
function rowHtml({ name, facts, width, cells }: Row): string {
  const phrases = [...facts, ...(width ? [`today ${width} wide`] : [])];
  const about = phrases.map((phrase) => `<span class="figure">${escapeMarkup(phrase)}</span>`).join(' · ');
  const head = `<th scope="rowgroup" colspan="${cells.length}"><b>${escapeMarkup(name)}</b> ${about}</th>`;
  return `<tbody><tr>${head}</tr><tr>${cells.map((cell) => cellHtml(cell, width)).join('')}</tr></tbody>`;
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
    <table><thead><tr>${headings.join('')}</tr></thead>${rows.join('')}</table>
    <p class="faint">${LEGEND}</p>
    <div class="builds">${columns.map((column) => buildHtml(column, comparison, look)).join('')}</div>
    <details><summary>As Markdown</summary><p class="faint">Click the text to select it all, then copy.</p><pre tabindex="0">${markdown}</pre></details>`;
}
