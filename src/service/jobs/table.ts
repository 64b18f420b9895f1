import type { Entry } from '../../evaluate/document/items';
import type { Report } from '../../evaluate/document/report';
import { boardFor } from '../../evaluate/document/trace';
import { isAnswered } from '../../evaluate/line/result';
import { positionsIn } from '../../notation/positions';
import { contains, isObjection, type Span } from '../../notation/problem';
import type { Replacement } from '../../notation/replacement';
import { markedTable } from '../../present/export/impedance-table';
import { boardOfEntry, entriesListed, findTables, tableEntries } from '../../present/export/table-markers';
import { insertBlock } from '../editing/insertion';
import type { JobContext, Place } from '../workspace/job';
import type { Task } from '../workspace/task';
import { destinationOf } from './writing';

const lineOf = ({ outline }: Report, { start }: Span): number => positionsIn(outline.text)(start).line;

/** The edits that refresh the document's impedance tables, and write one at the cursor if its stackup is in none. */
export async function tableEdits({ document, offset }: Place, { workspace, task }: JobContext): Promise<Replacement[]> {
  const report = await workspace.reportOn(document);
  if (tableEntries(report).length === 0) {
    throw new Error('There is nothing to list yet. Add a line such as @trace RF layer=L1 z0=50 w=?');
  }
  const { tables, strays } = findTables(report);
  if (strays.length > 0) {
    throw new Error(`The table marker on line ${lineOf(report, strays[0])} has no partner. Restore or remove it.`);
  }

  const edits: Replacement[] = [];
  for (const { start, end, scope } of tables) {
    edits.push({ span: { start, end }, text: await tableText(report, scope, task) });
  }
  const isInATable = tables.some((table) => contains(table, offset));
  if (tables.length === 0 || (!isInATable && hasUnlistedTraces(report, offset))) {
    edits.push(insertBlock(destinationOf(document, report), offset, await tableText(report, undefined, task)));
  }
  return edits;
}

function listedBy(report: Report, scope?: string): Entry[] {
  const entries = entriesListed(report, scope);
  if (isObjection(entries)) throw new Error(`A table’s marker names a stackup. ${entries.objection}`);
  return entries;
}

async function tableText(report: Report, scope: string | undefined, task: Task): Promise<string> {
  const results = await task.each(listedBy(report, scope), (entry) => report.result(entry));
  const failed = results.find((result) => !isAnswered(result));
  if (failed) {
    throw new Error(`Line ${lineOf(report, failed.entry.annotation.span)} has an error, so the table was not written.`);
  }
  return markedTable(results, report.boards, scope);
}

function hasUnlistedTraces(report: Report, offset: number): boolean {
  const board = boardFor(report.boards, offset);
  const listed = new Set(findTables(report).tables.flatMap(({ scope }) => listedBy(report, scope)));
  return report.entries.some((entry) => boardOfEntry(report, entry) === board && !listed.has(entry));
}
