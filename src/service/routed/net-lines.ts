import { spanFor, type Item } from '../../evaluate/document/items';
import { boardOfNet } from '../../evaluate/document/net-line';
import { evaluateNetLine, type NetLineResult } from '../../evaluate/document/net-line-result';
import type { Report } from '../../evaluate/document/report';
import { errorAt, isObjection, overlaps, type Problem, type Span } from '../../notation/problem';
import { quoted } from '../../notation/suggest';
import type { Task } from '../workspace/task';
import type { Workspace } from '../workspace/workspace';
import { loadSubject } from './subjects';

type Context = { workspace: Workspace; task: Pick<Task, 'pause' | 'through'> };

export const refusedNet = (item: Item, problems: Problem[]): NetLineResult => ({ item, nets: [], problems });

async function netLine(item: Item, { boards }: Report, context: Context): Promise<NetLineResult> {
  const board = boardOfNet(item, boards);
  if (Array.isArray(board)) return refusedNet(item, board);
  const fail = (code: string, words: string): NetLineResult =>
    refusedNet(item, [errorAt(spanFor(item), code, quoted(board.origin ?? '') + words)]);

  const loaded = await loadSubject(board.copperFile, context, board.stackup);
  if (isObjection(loaded)) return fail('unreadable-source', ` ${loaded.objection}`);
  const { subject, problems, position } = loaded;
  if (subject) return context.task.through(evaluateNetLine(item, board, subject));
  const [{ code, span, message }] = problems;
  return fail(code, `${span.end > 0 ? `, line ${position(span.start).line}` : ''}: ${message}`);
}

/** The results of a document's `@net` lines, or of those in some part of it. With none, no copper is read. */
export async function netLinesIn(report: Report, context: Context, part?: Span): Promise<NetLineResult[]> {
  const results: NetLineResult[] = [];
  for (const item of report.outline.nets) {
    if (!part || overlaps(item.annotation.span, part)) results.push(await netLine(item, report, context));
  }
  return results;
}
