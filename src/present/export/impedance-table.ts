import Papa from 'papaparse';
import type { EntryResult } from '../../evaluate/document/entry-result';
import type { Entry } from '../../evaluate/document/items';
import type { Report } from '../../evaluate/document/report';
import { assumedKeys } from '../../evaluate/line/assumed';
import { isAnswered, type Result } from '../../evaluate/line/result';
import { meets } from '../../evaluate/line/warnings';
import { findFences } from '../../notation/finding/markdown';
import { spanAt } from '../../notation/positions';
import { errorAt, type Problem, type Span } from '../../notation/problem';
import * as show from '../../notation/show';
import { isPlanarLine } from '../../structures';
import { escapeMarkdown } from '../text/markup';
import { structureName } from '../text/summary';

/** One line of the table that a fab asks for, in SI. A trace with an error has no figures. */
export interface TableRow {
  name?: string;
  layer?: string;
  references?: string[];
  structure?: string;
  w?: number;
  s?: number;
  g?: number;
  target?: number;
  /** As a fraction of the target. */
  tolerance?: number;
  computed?: number;
  pass?: boolean;
  assumed?: string[];
}

/** The table lists a document's `@trace` lines, or where it has none, its other planar lines. */
export function tableEntries({ entries }: Report): Entry[] {
  const traces = entries.filter(({ kind }) => kind === 'trace');
  return traces.length > 0 ? traces : entries.filter(({ kind }) => isPlanarLine(kind));
}

export function tableRow(result: Result | EntryResult): TableRow {
  const { name } = result;
  const written = 'entry' in result ? result.entry.own.get('layer')?.pair.text : undefined;
  if (!isAnswered(result)) return { name, layer: result.origins?.site?.layer.name ?? written };
  const { design, origins, answer } = result;
  const { target } = design;
  const { w, s, g } = answer.inputs;
  const computed = answer.impedance;
  return {
    name,
    layer: origins.site?.layer.name,
    references: origins.site?.references.map((plane) => plane.name),
    structure: structureName(result),
    ...{ w, s, g, target: target?.target, tolerance: target && target.max / target.target - 1 },
    ...{ computed, pass: target && meets(computed, target), assumed: assumedKeys(design, origins) },
  };
}

const HEADINGS = [
  'Name',
  'Layer',
  'References',
  'Structure',
  'Width',
  'Gap',
  'Target',
  'Tolerance',
  'Computed',
  'Assumed',
];

/** The table as text, headings first. It follows no setting, so that the editor and CI agree on whether it is stale. */
export function tableCells(results: Result[]): string[][] {
  const rows = results.map((result) => {
    const {
      name = '',
      layer = '',
      references = [],
      structure = '',
      w,
      s,
      g,
      target,
      tolerance,
      computed,
      pass,
      assumed = [],
    } = tableRow(result);
    const size = (metres: number): string => {
      const isSolved = metres === result.answer?.solved?.value;
      const value = show.inUnit(metres, result.unit);
      return `${isSolved ? show.number(value, value < 1 ? 3 : 4) : show.exact(value)} ${show.unitName(result.unit)}`;
    };
    const gaps = [s === undefined ? '' : size(s), g === undefined ? '' : `${size(g)} to ground`];
    return [
      ...[
        name,
        layer,
        references.join(', '),
        structure,
        w === undefined ? '' : size(w),
        gaps.filter(Boolean).join(', '),
      ],
      target === undefined ? '' : `${show.exact(target)} Ω`,
      tolerance === undefined ? '' : `±${show.percent(tolerance)}`,
      computed === undefined ? 'error' : `${computed.toFixed(1)} Ω${pass === false ? ' (misses)' : ''}`,
      assumed.join(', '),
    ];
  });
  const columns = rows.some((row) => row.at(-1)) ? HEADINGS.length : -1;
  return [HEADINGS, ...rows].map((row) => row.slice(0, columns));
}

function padded(cells: string[][]): string[][] {
  const widths = cells[0].map((_, column) => cells.reduce((most, row) => Math.max(most, row[column].length), 3));
  return cells.map((row) => row.map((cell, column) => cell.padEnd(widths[column])));
}

export const asText = (cells: string[][]): string =>
  padded(cells.map((row) => row.map((cell) => cell.replace(/\p{Cc}/gu, ' '))))
    .map((row) => row.join('  ').trimEnd())
    .join('\n');

export function asMarkdown(cells: string[][]): string {
  const [headings, ...rows] = padded(cells.map((row) => row.map(escapeMarkdown)));
  const rule = headings.map((heading) => '-'.repeat(heading.length));
  return [headings, rule, ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

/** A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
export const asCsv = (cells: string[][]): string =>
  Papa.unparse(cells, { escapeFormulae: /^\s*[=+\-@\t\r]/, newline: '\n' });

const START = '<!-- zline:impedance-table -->';
const END = '<!-- /zline:impedance-table -->';
/** Enough for any document, and an end to one that is nothing but markers. */
const MOST_MARKERS = 1000;
const MARKER = /^[ \t]*<!--\s*(\/?)zline:impedance-table\s*-->/gim;

export const markedTable = (results: Result[]): string => `${START}\n\n${asMarkdown(tableCells(results))}\n\n${END}`;

/** Each table from the start of its first marker to the end of its second, and any marker that lacks its partner. */
export function findTables({ outline: { text, dialect } }: Report): { tables: Span[]; strays: Span[] } {
  const found = { tables: [] as Span[], strays: [] as Span[] };
  if (dialect === 'code' || dialect === 'kicad' || !/zline:impedance-table/i.test(text)) return found;
  const fences = dialect === 'markdown' ? findFences(text) : [];
  let open: Span | undefined;
  for (const { 0: marker, 1: closes, index } of text.matchAll(MARKER)) {
    if (spanAt(fences, index)) continue;
    if (found.tables.length + found.strays.length >= MOST_MARKERS) return found;
    const span = { start: index + marker.indexOf('<'), end: index + marker.length };
    if (open && closes) found.tables.push({ start: open.start, end: span.end });
    else if (open || closes) found.strays.push(open ?? span);
    open = closes ? undefined : span;
  }
  if (open) found.strays.push(open);
  return found;
}

/** A formatter may pad the cells, redraw the rule and drop escapes, and none of that makes a table stale. */
const substance = (table: string): string =>
  table
    .replace(/\|[\s|:-]*-{3}[\s|:-]*\|/g, '|')
    .replace(/[\s\\|]+/g, '')
    .toLowerCase();

export function tableProblems(report: Report): Problem[] {
  const { tables, strays } = findTables(report);
  const problems = strays.map((span) =>
    errorAt(span, 'unmatched-marker', `An impedance table stands between ${START} and ${END}.`),
  );
  if (tables.length === 0) return problems;
  const results = tableEntries(report).map((entry) => report.result(entry));
  // A line that cannot be evaluated has its own error, and the table keeps its last good figures meanwhile.
  if (results.some((result) => !isAnswered(result))) return problems;
  const fresh = markedTable(results);
  const { text } = report.outline;
  for (const span of tables) {
    if (substance(text.slice(span.start, span.end)) === substance(fresh)) continue;
    const fixes = [{ title: 'Refresh the impedance table', span, text: fresh }];
    const marker = { start: span.start, end: text.indexOf('>', span.start) + 1 };
    problems.push(
      errorAt(marker, 'stale-table', 'This impedance table is out of date. Run Zline: Insert Impedance Table.', fixes),
    );
  }
  return problems;
}
