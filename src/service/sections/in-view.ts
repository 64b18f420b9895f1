import { copperLayers, type Stackup } from '../../board/model';
import type { Board } from '../../evaluate/document/boards';
import type { Report } from '../../evaluate/document/report';
import { findFences } from '../../notation/finding/markdown';
import { lineAround, spanAt } from '../../notation/positions';
import { contains } from '../../notation/problem';
import { boardOfEntry } from '../../present/export/table-markers';
import { sourceName } from '../../present/export/table-notes';
import { layerAt } from '../hover/card';
import type { Place } from '../workspace/job';
import type { Workspace } from '../workspace/workspace';
import { namesakes, titleOf } from './builds';

/** A stackup that an open document holds or is. */
export interface BuildInView {
  title: string;
  /** Its preset or file. */
  source?: string;
  /** Absent while it has an error. */
  copperLayers?: number;
  /** As `WrittenBuild` has them. Without `nth` the document is a board file, and these are for a `FileBuild`. */
  name?: string;
  nth?: number;
  /** The copper layer at the cursor, from 0 at the top. */
  layer?: number;
}

function seenAt(offset: number, stackup?: Stackup): Pick<BuildInView, 'copperLayers' | 'layer'> {
  if (!stackup) return {};
  const coppers = copperLayers(stackup);
  const layer = layerAt(stackup, offset)?.layer;
  return { copperLayers: coppers.length, layer: layer && coppers.indexOf(layer) };
}

/** The stackups of a document, the one at the cursor first. */
export async function buildsInView({ document, offset }: Place, workspace: Workspace): Promise<BuildInView[]> {
  const report = await workspace.reportOn(document);
  if (report.boards.length === 0) {
    // A table in Markdown needs a `@stackup` above it, since a document cannot take its layers from itself.
    const reading = document.dialect === 'markdown' ? undefined : await workspace.readingOf(document);
    const stackups = reading?.stackups ?? [];
    const found = stackups.map((stackup) => {
      const name = stackups.length > 1 ? stackup.name : undefined;
      return { title: name ? `${document.name}, ${name}` : document.name, name, ...seenAt(offset, stackup) };
    });
    return found.toSorted((a, b) => Number(b.layer !== undefined) - Number(a.layer !== undefined));
  }
  const current = boardAt(report, offset);
  return [current, ...report.boards.filter((board) => board !== current)].map((board) => {
    const { name } = board.text.annotation;
    const nth = namesakes(report, name).indexOf(board);
    return { title: titleOf(board), source: sourceName(board), name, nth, ...seenAt(offset, board.stackup) };
  });
}

/** That of the trace on the cursor's line, else the nearest from that line or its fence upward, else the first. */
function boardAt(report: Report, offset: number): Board {
  const { text, dialect } = report.outline;
  const line = lineAround(text, offset);
  const entry = report.entriesIn(line).at(0);
  const fence = dialect === 'markdown' ? spanAt(findFences(text), offset) : undefined;
  const startOf = (board: Board): number => board.text.annotation.span.start;
  const above = report.boards.findLast((board) => startOf(board) <= line.end);
  const inFence = fence && report.boards.filter((board) => contains(fence, startOf(board)));
  const nearest = inFence?.length && !(above && inFence.includes(above)) ? inFence[0] : above;
  return (entry && boardOfEntry(report, entry)) ?? nearest ?? report.boards[0];
}
