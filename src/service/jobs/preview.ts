import { Report } from '../../evaluate/document/report';
import type { Dialect } from '../../notation/finding/dialect';
import { findFences } from '../../notation/finding/markdown';
import { positionsIn } from '../../notation/positions';
import type { Span } from '../../notation/problem';
import { fenceHtml } from '../../present/preview';
import type { JobContext } from '../workspace/job';
import { lookOf, type Preferences } from '../workspace/preferences';

export interface PreviewRequest {
  /** With `\n` for line ends. */
  source: string;
  dialect: Dialect;
  preferences: Preferences;
}

/** The HTML of each `stackup` fence, by its first line counted from 0. A fence with nothing to show has ''. */
export type Fences = Map<number, string>;

const stackupFences = (source: string): Span[] => findFences(source).filter(({ language }) => language === 'stackup');

function rendered(report: Report, { source, preferences }: PreviewRequest): Fences {
  const positionOf = positionsIn(source);
  const look = lookOf(preferences);
  return new Map(
    stackupFences(source).map((fence) => [positionOf(fence.start).line - 1, fenceHtml(report, fence, look)]),
  );
}

export async function preview(
  request: PreviewRequest & { id: string },
  { workspace, task }: JobContext,
): Promise<Fences> {
  const { source, dialect, id } = request;
  const report = await Report.load(source, dialect, id, workspace.files);
  const entries = stackupFences(source).flatMap((fence) => report.entriesIn(fence));
  await task.each(entries, (entry) => report.result(entry));
  return rendered(report, request);
}

/** For text with no file of its own, which is rendered just once and so cannot wait. */
export const previewAtOnce = (request: PreviewRequest): Fences =>
  rendered(Report.of(request.source, request.dialect), request);
