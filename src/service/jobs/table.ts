import { isAnswered } from '../../evaluate/line/result';
import { positionsIn } from '../../notation/positions';
import type { Span } from '../../notation/problem';
import type { Replacement } from '../../notation/replacement';
import { findTables, markedTable, tableEntries } from '../../present/export/impedance-table';
import { insertBlock } from '../editing/insertion';
import type { JobContext, Place } from '../workspace/job';
import { destinationOf } from './writing';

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
