import type { Board } from '../../evaluate/document/boards';
import type { Entry } from '../../evaluate/document/items';
import type { Report } from '../../evaluate/document/report';
import { boardFor } from '../../evaluate/document/trace';
import { findFences } from '../../notation/finding/markdown';
import { spanAt } from '../../notation/positions';
import { printWord } from '../../notation/print';
import { isObjection, type Objection, type Span } from '../../notation/problem';
import { layered } from '../../notation/settings';
import { isPlanarLine } from '../../structures';

/** From the start of a table's first marker to the end of its second. */
export interface MarkedSpan extends Span {
  opening: Span;
  /** The name of the one stackup whose traces it lists. */
  scope?: string;
}

export const openingMarker = (scope?: string): string =>
  `<!-- zline:impedance-table${scope === undefined ? '' : ` ${printWord(scope)}`} -->`;
export const CLOSING_MARKER = '<!-- /zline:impedance-table -->';

/** Enough for any document, and an end to one that is nothing but markers. */
const MOST_MARKERS = 1000;
const MARKER = /^[ \t]*<!--\s*(\/?)zline:impedance-table(?:[ \t]+(?:"([^"\r\n]+)"|((?:(?!-->)[^\s"])+)))?\s*-->/gim;

/** The tables, and any marker that lacks its partner. */
export function findTables({ outline: { text, dialect } }: Report): { tables: MarkedSpan[]; strays: Span[] } {
  const found = { tables: [] as MarkedSpan[], strays: [] as Span[] };
  if (dialect === 'code' || dialect === 'kicad' || !/zline:impedance-table/i.test(text)) return found;
  const fences = dialect === 'markdown' ? findFences(text) : [];
  let open: Pick<MarkedSpan, 'opening' | 'scope'> | undefined;
  for (const { 0: marker, 1: closes, 2: inQuotes, 3: bare, index } of text.matchAll(MARKER)) {
    if (spanAt(fences, index)) continue;
    if (found.tables.length + found.strays.length >= MOST_MARKERS) return found;
    const span = { start: index + marker.indexOf('<'), end: index + marker.length };
    if (open && closes) found.tables.push({ ...open, start: open.opening.start, end: span.end });
    else if (open || closes) found.strays.push(open?.opening ?? span);
    open = closes ? undefined : { opening: span, scope: inQuotes ?? bare };
  }
  if (open) found.strays.push(open.opening);
  return found;
}

/** The stackup that a `@trace` lies on, also while the line has an error. */
export function boardOfEntry({ boards }: Report, { kind, annotation, defaults, own }: Entry): Board | undefined {
  if (kind !== 'trace') return undefined;
  const board = boardFor(boards, annotation.span.start, layered(defaults, own).get('stackup')?.value?.word);
  return isObjection(board) ? undefined : board;
}

function listable(entries: Entry[]): Entry[] {
  const traces = entries.filter(({ kind }) => kind === 'trace');
  return traces.length > 0 ? traces : entries.filter(({ kind }) => isPlanarLine(kind));
}

/** A document's `@trace` lines, or where it has none, its other planar lines. */
export const tableEntries = ({ entries }: Report): Entry[] => listable(entries);

/**
 * What a table with this scope lists. One with none leaves out the stackups that have tables of their own, so that a new
 * section does not change it, unless that leaves it nothing.
 */
export function entriesListed(report: Report, scope?: string): Entry[] | Objection {
  if (scope !== undefined) {
    const board = boardFor(report.boards, 0, scope);
    return isObjection(board) ? board : report.entries.filter((entry) => boardOfEntry(report, entry) === board);
  }
  const scopes = findTables(report).tables.flatMap((table) => table.scope ?? []);
  const taken = new Set<unknown>(scopes.map((name) => boardFor(report.boards, 0, name)));
  const rest = listable(report.entries.filter((entry) => !taken.has(boardOfEntry(report, entry))));
  return rest.length > 0 ? rest : tableEntries(report);
}
