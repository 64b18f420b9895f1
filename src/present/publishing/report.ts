import type { Layer, Stackup } from '../../board/model';
import type { Result } from '../../evaluate/line/result';
import { isError, type Problem } from '../../notation/problem';
import * as show from '../../notation/show';
import { drawStack } from '../drawing/stack';
import { PALETTES } from '../drawing/svg';
import { fabTable } from '../export/impedance-table';
import type { DiagnosticJson } from '../export/json';
import { counted } from '../text/counted';
import { markOf } from '../text/summary';
import { line, problemLines, SIGNS, table, tag, words } from './html';
import { printablePage } from './page';
import { lineSection, type ReportedLine } from './report-line';

interface ReportedStack {
  name: string;
  /** Absent where it has an error. */
  stackup?: Stackup;
  style: show.Style;
  origin?: string;
  remarks: string[];
  problems: Problem[];
}

/** All that a report says. */
export interface Contents {
  /** Its name alone. */
  file: string;
  title?: string;
  stacks: ReportedStack[];
  lines: ReportedLine[];
  /** The lines that the fab is asked for. */
  table: Result[];
  /** What each `@net` finds, as markup. */
  routed: string[];
  /** Whether the lines are the usual targets, for want of any in the file. */
  areWidthsUsual?: boolean;
  diagnostics: DiagnosticJson[];
}

const STACK_WIDTH = 290;
const USUAL =
  'This file names no traces. These are the widths that the usual targets would need on its signal layers, ' +
  'not the widths that are routed, and not an order. Each takes its reference layers to be solid planes.';
const CAVEAT =
  'Calculated by Zline from the figures above, not measured. Widths and gaps are at the base of the copper.';

/** A page that needs no other file, runs nothing, and is the same for the same contents. */
export function reportHtml(contents: Contents): string {
  const { file, title = 'Impedance report', stacks, lines, routed, areWidthsUsual } = contents;
  const isAmongSeveral = stacks.length > 1;
  return printablePage(`${title} · ${file}`, [
    tag('h1', '', words(title)),
    line('faint', contents.title ? `Impedance report on ${file}` : file),
    standing(contents),
    ...stacks.map(stackSection),
    tableSection(contents),
    routed.length > 0 ? tag('h2', '', 'Routed copper') : '',
    ...routed,
    lines.length > 0 ? tag('h2', '', areWidthsUsual ? 'Cross-sections at the usual widths' : 'Cross-sections') : '',
    ...lines.map((each) => lineSection(each, isAmongSeveral)),
    tag('footer', 'faint', CAVEAT),
  ]);
}

/** Errors come first, where nobody can order from the page without seeing them. */
function standing({ diagnostics, lines, routed, areWidthsUsual }: Contents): string {
  const errors = diagnostics.filter(isError);
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
  const counts = [counted(errors.length, 'error'), counted(warnings.length, 'warning')]
    .filter((count) => !count.startsWith('0'))
    .join(', ');
  if (errors.length + warnings.length === 0) {
    const verdict = `✓ ${counted(lines.length + routed.length, 'line')} calculated, with no errors or warnings.`;
    return areWidthsUsual ? '' : tag('section', 'standing', words(verdict));
  }
  const names = new Map(lines.map(({ line, result }) => [line, result.name]));
  // A doubt about a stackup comes with each of its traces.
  const places = new Map<string, { diagnostic: DiagnosticJson; where: Set<string> }>();
  for (const diagnostic of [...errors, ...warnings]) {
    const known = places.get(diagnostic.message) ?? { diagnostic, where: new Set<string>() };
    known.where.add(names.get(diagnostic.line) ?? `line ${diagnostic.line}`);
    places.set(diagnostic.message, known);
  }
  const listed = [...places.values()].map(({ diagnostic: { severity, message }, where }) => ({
    severity,
    message: areWidthsUsual && severity === 'warning' ? message : `${capitalized([...where].join(', '))}: ${message}`,
  }));
  const [style, heading] = errors.length > 0 ? ['failed', `Not ready to order: ${counts}`] : ['doubtful', counts];
  return tag('section', `standing zline-${style}`, line('title', heading) + problemLines(listed));
}

const capitalized = (places: string): string => places.replace(/^line (?=\d)/, 'Line ');

function stackSection({ name, stackup, style, origin = '', remarks, problems }: ReportedStack): string {
  const heading = tag('h2', '', words(`Stackup ${name}`));
  const notes = remarks.map((remark) => line('remark', remark)).join('') + problemLines(problems);
  if (!stackup) return tag('section', 'whole', heading + notes);
  const { layers } = stackup;
  const drawing = drawStack(stackup, { width: STACK_WIDTH, palette: PALETTES.light, style });
  const thickness = layers.reduce((sum, { type, t }) => sum + (type === 'mask' ? 0 : t), 0);
  const facts = [
    `${show.givenLength(thickness, style)} thick without solder mask. Not drawn to scale.`,
    layers.some(({ assumed }) => assumed.length > 0) ? '* Assumed: the source does not give it.' : '',
  ];
  const figures = tag('div', 'beside', drawing + layerTable(layers, style));
  return tag('section', 'whole', heading + line('faint', origin) + figures + line('faint', facts.join(' ')) + notes);
}

function layerTable(layers: Layer[], style: show.Style): string {
  const rows = layers.map(({ name, type, role, plane, material = '', t, er, tand, assumed }) => {
    const guess = (key: Layer['assumed'][number]): string => (assumed.includes(key) ? '*' : '');
    return [
      name,
      [plane ? 'copper, plane' : (role ?? type), material].filter(Boolean).join(', '),
      show.givenLength(t, style) + guess('t'),
      er === undefined ? '' : show.exact(er) + guess('er'),
      tand === undefined ? '' : show.exact(tand) + guess('tand'),
    ];
  });
  const styles = layers.map(({ type }) => (type === 'copper' ? 'copper' : ''));
  return table('layers', [['Layer', 'Type', 'Thickness', 'Dk', 'Df'], ...rows], styles);
}

/** A table of no more rows is not split between pages. */
const SHORT_TABLE = 15;

function tableSection({ table: results, stacks, areWidthsUsual }: Contents): string {
  if (results.length === 0) return '';
  const stackupOf = ({ origins }: Result): Stackup | undefined => origins?.site?.stackup;
  const caption = (stackup?: Stackup): string => (stackup ? `On stackup ${stackup.name}` : 'Other lines');
  const perStackup = (stackup?: Stackup): string =>
    line('caption', caption(stackup)) + impedanceTable(results.filter((result) => stackupOf(result) === stackup));
  const tables = stacks.length > 1 ? [...new Set(results.map(stackupOf))].map(perStackup) : [impedanceTable(results)];
  const heading = tag('h2', '', areWidthsUsual ? 'Usual widths' : 'Impedance table');
  const notice = line('notice', areWidthsUsual ? USUAL : '');
  return tag('section', results.length <= SHORT_TABLE ? 'whole' : '', heading + notice + tables.join(''));
}

function impedanceTable(results: Result[]): string {
  const marks = results.map(markOf);
  const styles = marks.map((mark) => (mark === SIGNS.error ? 'error' : ''));
  // The sign survives a printer with no colour.
  const signs = ['', ...marks.map((mark) => (mark === '✓' ? '' : mark))];
  const { cells, notes } = fabTable(results);
  const signed = cells.map((row, i) => (signs.some(Boolean) ? [signs[i], ...row] : row));
  return table('impedances', signed, styles) + notes.map((note) => line('assumed', note)).join('');
}
