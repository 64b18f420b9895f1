import { copperLayers } from '../../board/model';
import { stackupWarnings } from '../../evaluate/document/boards';
import { compareOn } from '../../evaluate/line/comparison';
import type { Result } from '../../evaluate/line/result';
import type { Column, Comparison } from '../../present/comparison/content';
import { comparisonHtml } from '../../present/comparison/html';
import { boardOfEntry } from '../../present/export/table-markers';
import { sourceName } from '../../present/export/table-notes';
import { loadBuild, type Build, type BuildRef } from '../sections/builds';
import { usualLayers } from '../sections/layers';
import { goalsOf, traceName, widthFor } from '../sections/targets';
import { pointAt, type JobContext } from '../workspace/job';
import { layerTargetsOf, lookOf, type Preferences } from '../workspace/preferences';

export interface ComparisonRequest {
  /** Today's build, whose `@trace` lines are compared. */
  base: BuildRef;
  others: BuildRef[];
  /** The copper layer to size where there are no such lines, from 0 at the top. */
  layer?: number;
  preferences: Preferences;
}

export async function comparisonOf(request: ComparisonRequest, { workspace, task }: JobContext): Promise<Comparison> {
  const builds = await Promise.all([request.base, ...request.others].map((ref) => loadBuild(ref, workspace)));
  const [{ report, board, stackup }] = builds;
  const entries = report.entries.filter((entry) => boardOfEntry(report, entry) === board);
  const coppers = copperLayers(stackup);
  const layers = request.layer === undefined ? usualLayers(stackup) : [request.layer];
  const goals = goalsOf(layerTargetsOf(request.preferences));
  const usual = layers.flatMap((number) =>
    coppers[number]
      ? goals.map((goal) => ({ goal, layer: coppers[number], name: traceName(goal, number, layers) }))
      : [],
  );
  const traces: Result[] =
    entries.length > 0
      ? await task.each(entries, (entry) => report.result(entry))
      : await task.each(usual, ({ goal, layer, name }) => ({ ...widthFor(goal, stackup, layer), name }));

  const columns: Column[] = [];
  for (const build of builds) {
    const fits = await task.each(traces, (trace) => compareOn(build.stackup, trace));
    columns.push({ ...headOf(build), fits });
  }
  return { traces, columns, areTracesUsual: entries.length === 0 };
}

function headOf({ title, board, stackup }: Build): Omit<Column, 'fits'> {
  const source = sourceName(board);
  return {
    title,
    source: source === title || source === `preset ${title}` ? undefined : source,
    origin: board.text.own.has('preset') ? board.origin : undefined,
    stackup,
    warnings: stackupWarnings(stackup, pointAt(0)).map(({ message }) => message),
  };
}

/** The body of the page that compares builds. */
export const comparisonPage = async (request: ComparisonRequest, context: JobContext): Promise<string> =>
  comparisonHtml(await comparisonOf(request, context), lookOf(request.preferences));
