import { LIMITS } from '../../notation/limits';
import type { Problem } from '../../notation/problem';
import { isZip, zippedText } from './containers/zip';
import type { FileFormat } from './format';
import { attempt, FILE_START, refuse } from './reading';
import { childOf, childrenOf, parseXml, type XmlElement } from './syntax/xml';
import { plainText, tidy } from './values';
import { tablesAmong } from './table/layout';
import { MOST_COLUMNS, unlessBlank, type Row, type Table } from './table/table';

// The parts and elements are those of ECMA-376, Office Open XML, part 1, section 18.

export const xlsx: FileFormat<'xlsx'> = {
  id: 'xlsx',
  label: 'Excel',
  isTable: true,
  extensions: { common: ['xlsx'] },
  binary: { recognises: isZip, unpack: workbookTables, read: (tables: Table[]) => tables },
};

const MOST_SHEETS = 50;
/** Enough to tell that a table is over the limit. */
const MOST_ROWS = 2 * LIMITS.layers;

/** For a formula that failed or was never worked out. It reads as an unclear figure, where a blank would be assumed. */
const NO_VALUE = '0?';

interface Style {
  /** Text that the number format adds, as in `0.00" mm"`. */
  suffix: string;
  isStruck: boolean;
}

interface Workbook {
  strings: string[];
  styles: Style[];
}

const isOn = (flag?: string): boolean => flag === '1' || flag === 'true';

/** The tables on a workbook's visible sheets, each named after its sheet. */
function workbookTables(bytes: Uint8Array): Table[] {
  const part = (path: string, root: string): XmlElement | undefined => parseXml(zippedText(bytes, path) ?? '', root);
  const sheets = childrenOf(childOf(part('xl/workbook.xml', 'workbook'), 'sheets'), 'sheet');
  if (sheets.length === 0) {
    refuse(
      FILE_START,
      'no-stackup',
      'This archive is not an Excel workbook. Unpack it, or save the table as .xlsx or CSV.',
    );
  }
  const links = childrenOf(part('xl/_rels/workbook.xml.rels', 'relationships'), 'relationship').map(
    ({ attributes }) => attributes,
  );
  const pathOf = (target = ''): string => (target.startsWith('/') ? target.slice(1) : `xl/${target}`);
  const pathByType = (type: string): string =>
    pathOf(links.find((link) => link.type?.endsWith(`/${type}`))?.target ?? `${type}.xml`);
  const workbook = {
    strings: childrenOf(part(pathByType('sharedStrings'), 'sst'), 'si').map(textOf),
    styles: stylesOf(part(pathByType('styles'), 'stylesheet')),
  };

  const refusals: Problem[] = [];
  const visible = sheets.filter(({ attributes }) => !/hidden/i.test(attributes.state ?? ''));
  const tables = visible.slice(0, MOST_SHEETS).flatMap(({ attributes: { name = '', id } }) => {
    const read = (): Table[] => {
      const rows = rowsOf(part(pathOf(links.find((link) => link.id === id)?.target), 'worksheet'), workbook);
      return tablesAmong(rows, tidy(name)).map((table) => ({ ...table, sheet: tidy(name) }));
    };
    // A large parts list must not hide the stackup on another sheet.
    return attempt(read, (problem) => (refusals.push(problem), []));
  });
  if (tables.length === 0 && refusals.length > 0) refuse(FILE_START, refusals[0].code, refusals[0].message);
  return tables;
}

/** A string is plain or in runs, of which those struck through or raised as a footnote's mark are left out. */
function textOf(string: XmlElement | undefined): string {
  const isUnread = (font?: XmlElement): boolean =>
    isStruck(font) || childOf(font, 'vertalign')?.attributes.val === 'superscript';
  const runs = childrenOf(string, 'r').filter((run) => !isUnread(childOf(run, 'rpr')));
  return [string, ...runs].map((each) => childOf(each, 't')?.text ?? '').join('');
}

function isStruck(font?: XmlElement): boolean {
  const strike = childOf(font, 'strike');
  return strike !== undefined && isOn(strike.attributes.val ?? '1');
}

function stylesOf(sheet: XmlElement | undefined): Style[] {
  const formats = new Map(
    childrenOf(childOf(sheet, 'numfmts'), 'numfmt').map(({ attributes }) => [
      attributes.numfmtid,
      attributes.formatcode,
    ]),
  );
  const fonts = childrenOf(childOf(sheet, 'fonts'), 'font');
  return childrenOf(childOf(sheet, 'cellxfs'), 'xf').map(({ attributes: { numfmtid, fontid } }) => {
    const [positive] = (formats.get(numfmtid) ?? '').split(';');
    const literals = [...positive.matchAll(/"([^"]*)"|\\(.)/g)].map(([, quoted, escaped]) => quoted ?? escaped);
    const font = fonts.at(Number(fontid ?? 0));
    return { suffix: literals.join(''), isStruck: isStruck(font) };
  });
}

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** The index of a reference such as `AB12`. */
function columnOf(reference = ''): number | undefined {
  const letters = /^[a-z]{1,3}/i.exec(reference)?.[0].toUpperCase();
  if (!letters) return undefined;
  const number = [...letters].reduce((sum, letter) => sum * ALPHABET.length + ALPHABET.indexOf(letter) + 1, 0);
  return number - 1;
}

function rowsOf(sheet: XmlElement | undefined, workbook: Workbook): Row[] {
  const rows: Row[] = [];
  let number = 0;
  for (const row of childrenOf(childOf(sheet, 'sheetdata'), 'row')) {
    number = Number(row.attributes.r ?? number + 1);
    const cells: string[] = [];
    let isHidden = isOn(row.attributes.hidden);
    let column = -1;
    for (const cell of childrenOf(row, 'c')) {
      column = columnOf(cell.attributes.r) ?? column + 1;
      const style = workbook.styles.at(Number(cell.attributes.s ?? 0));
      const text = unlessBlank(tidy(plainText(valueOf(cell, workbook, style?.suffix))));
      if (!text || column >= MOST_COLUMNS) continue;
      cells[column] = text;
      isHidden ||= Boolean(style?.isStruck);
    }
    if (cells.length > 0)
      rows.push({ cells: Array.from(cells, (cell) => cell ?? ''), span: { start: number, end: number }, isHidden });
    if (rows.length === MOST_ROWS) break;
  }
  return rows;
}

function valueOf(cell: XmlElement, { strings }: Workbook, suffix = ''): string {
  const { t: type = 'n' } = cell.attributes;
  const value = childOf(cell, 'v')?.text.trim() ?? '';
  if (type === 'inlineStr') return textOf(childOf(cell, 'is'));
  if (type === 's') return strings.at(Number(value)) ?? '';
  if (type === 'b') return isOn(value) ? 'true' : 'false';
  if (type === 'e' || (value === '' && type === 'n' && childOf(cell, 'f'))) return NO_VALUE;
  return type === 'n' && value !== '' ? `${Number(Number(value).toPrecision(12))}${suffix}` : value;
}
