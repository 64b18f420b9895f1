import { Report } from '../../evaluate/document/report';
import type { Files } from '../../evaluate/document/sources';
import { isAnswered } from '../../evaluate/line/result';
import { positionsIn } from '../../notation/positions';
import type { Span } from '../../notation/problem';
import { replaced, type Replacement } from '../../notation/replacement';
import { findTables, markedTable, tableEntries } from '../../present/export/impedance-table';
import { leavesOthers } from '../designer/landing';
import { holdsComments, insertAnnotations, insertBlock, type Destination } from '../editing/insertion';
import type { DocumentRef } from '../host';
import type { JobContext, Place } from '../workspace/job';

// Nothing here writes. Each job tries its edits on a copy, and returns them for the adapter to apply.

export const DISTURBS =
  'Writing it here would change what other lines mean, so nothing was written. Choose another line.';

export const destinationOf = (document: DocumentRef, { outline }: Report): Destination => ({
  ...document,
  text: outline.text,
});

/** The report that a document would have after these edits. */
export function reportAfter(
  document: DocumentRef,
  before: Report,
  edits: Replacement[],
  files: Files,
): Promise<Report> {
  const { text, dialect } = before.outline;
  return Report.load(replaced(text, edits), dialect, document.id, files, before.inheritance);
}

export interface Insertion {
  document: DocumentRef;
  /** The places to try, the best first. */
  offsets: number[];
  annotations: string[];
}

/** The edit that adds annotations where they change no other line's meaning. Undefined for a file with no comments. */
export async function insertion(
  { document, offsets, annotations }: Insertion,
  { workspace }: JobContext,
): Promise<Replacement | undefined> {
  const before = await workspace.reportOn(document);
  const destination = destinationOf(document, before);
  if (!holdsComments(destination)) return undefined;
  for (const offset of offsets) {
    const edit = insertAnnotations(destination, offset, annotations);
    const after = await reportAfter(document, before, [edit], workspace.files);
    const index = after.entries.length > before.entries.length ? before.entriesBefore(edit.span.start) : -1;
    if (leavesOthers(before, after, index)) return edit;
  }
  throw new Error(DISTURBS);
}

/** The edits that write the impedance table at the cursor, or refresh the ones that the document already has. */
export async function tableEdits({ document, offset }: Place, { workspace, task }: JobContext): Promise<Replacement[]> {
  const report = await workspace.reportOn(document);
  const entries = tableEntries(report);
  if (entries.length === 0) {
    throw new Error('There is nothing to list yet. Add a line such as @trace RF layer=L1 z0=50 w=?');
  }
  const { tables, strays } = findTables(report);
  const lineOf = ({ start }: Span): number => positionsIn(report.outline.text)(start).line;
  if (strays.length > 0) {
    throw new Error(`The table marker on line ${lineOf(strays[0])} has no partner. Restore or remove it.`);
  }

  const results = await task.each(entries, (entry) => report.result(entry));
  const failed = results.find((result) => !isAnswered(result));
  if (failed)
    throw new Error(`Line ${lineOf(failed.entry.annotation.span)} has an error, so the table was not written.`);
  const table = markedTable(results);
  if (tables.length === 0) return [insertBlock(destinationOf(document, report), offset, table)];
  return tables.map((span) => ({ span, text: table }));
}
