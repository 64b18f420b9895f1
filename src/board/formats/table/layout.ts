import { WRITTEN_LENGTH } from '../../../notation/mentions';
import { UM } from '../values';
import { columnsOf, headedColumns, isUnitRow, serves, type Column } from './columns';
import { tellingKind } from './kinds';
import type { Row, Table } from './table';

/** Rows searched for a header, past titles and remarks. */
const MOST_TITLE_ROWS = 40;
const LENGTH = new RegExp(WRITTEN_LENGTH, 'i');

/** KiBot's reports give micrometres under exactly this header, and older ones do not say so. */
const KIBOT_HEADER = 'name|type|color|thickness|material|epsilon_r|loss tangent';

export interface Layout {
  header: Row;
  columns: Column[];
  body: Row[];
  /** Metres per bare length, where the program that writes such tables is known. */
  unit?: number;
}

/** The first row that heads a stackup in so many words. */
export const headerIndex = (rows: Row[]): number =>
  rows.slice(0, MOST_TITLE_ROWS).findIndex(({ cells }) => headedColumns(cells));

/** What each column holds, by its header or else by its cells. Undefined for a table that is no stackup. */
export function layoutOf(rows: Row[]): Layout | undefined {
  const headed = headerIndex(rows);
  const at = headed >= 0 ? headed : rows.slice(0, MOST_TITLE_ROWS).findIndex(namesLayers);
  if (at < 0) return undefined;
  const [header, next] = rows.slice(at, at + 2);
  const units = next && isUnitRow(next) ? next.cells : [];
  const titles = Array.from({ length: Math.max(header.cells.length, units.length) }, (_, index) =>
    `${header.cells[index] ?? ''} ${units[index] ?? ''}`.trim(),
  );
  const columns = headedColumns(titles) ?? columnsOf(titles);
  const body = rows.slice(at + (units.length > 0 ? 2 : 1));
  findThicknesses(columns, body);
  const mentionsDielectric = [header, ...body].some(({ cells }) =>
    cells.some((cell) => tellingKind(cell) === 'dielectric'),
  );
  const hasThickness = columns.some(({ meaning }) => meaning === 'thickness');
  if (!hasThickness || (headed < 0 && !mentionsDielectric)) return undefined;
  const isKibot = titles.filter(Boolean).join('|').toLowerCase() === KIBOT_HEADER;
  return { header, columns, body, unit: isKibot ? UM : undefined };
}

const namesLayers = ({ cells }: Row): boolean =>
  cells.filter(Boolean).length > 1 &&
  !cells.some((cell) => LENGTH.test(cell)) &&
  columnsOf(cells).some((column) => serves(column, 'name', 'number', 'type', 'material'));

/** Takes a column such as "Build" or "Dielectric below" for thicknesses, if most of its cells hold a length. */
function findThicknesses(columns: Column[], body: Row[]): void {
  const covers = (family: Column['only']): boolean =>
    columns.some(({ meaning, only = family }) => meaning === 'thickness' && only === family);
  const candidates = columns
    .map((column, index) => {
      const filled = body.map(({ cells }) => cells[index]).filter(Boolean);
      return { column, filled: filled.length, lengths: filled.filter((cell) => LENGTH.test(cell)).length };
    })
    .filter(
      ({ column, filled, lengths }) => ['other', 'material', 'type'].includes(column.meaning) && lengths > filled / 2,
    )
    .sort((a, b) => b.lengths - a.lengths);
  for (const { column } of candidates) {
    if (covers(column.only ?? 'dielectric')) continue;
    column.also.push(column.meaning);
    column.meaning = 'thickness';
  }
}

/** The tables among the rows of a sheet: a new one starts at each header. */
export function tablesAmong(rows: Row[], name: string): Table[] {
  const tables: Table[] = [];
  for (const row of rows) {
    const table = tables.at(-1);
    // A row such as "Total thickness, 1.6 mm" has a header's words, but also a figure.
    if (headedColumns(row.cells) && !(table && row.cells.some((cell) => /^[\d.]/.test(cell)))) {
      tables.push({ name, rows: [row], span: { ...row.span } });
    } else if (table) {
      table.rows.push(row);
      table.span.end = row.span.end;
    }
  }
  const unheaded = tables.length === 0 ? layoutOf(rows) : undefined;
  if (!unheaded) return tables;
  const { header, body } = unheaded;
  return [
    {
      name,
      rows: rows.slice(rows.indexOf(header)),
      span: { start: header.span.start, end: body[body.length - 1].span.end },
    },
  ];
}
