import { decodeText } from '../../board/decode';
import type { Board } from '../../evaluate/document/boards';
import { Report } from '../../evaluate/document/report';
import { boardFor, boardName } from '../../evaluate/document/trace';
import { findFences } from '../../notation/finding/markdown';
import { lineAround, spanAt } from '../../notation/positions';
import { isError, isObjection, overlaps, type Span } from '../../notation/problem';
import type { Replacement } from '../../notation/replacement';
import { quoted } from '../../notation/suggest';
import { extentOf, linkInsertion, linkText } from '../../present/publishing/drawing-link';
import {
  drawingAt,
  isDrawable,
  keptDrawings,
  type Drawable,
  type Drawing,
  type Keeper,
} from '../publishing/kept-drawing';
import type { JobContext, Place } from '../workspace/job';

// Nothing here writes. The adapter does, and checks again where.

/** The names of the stackups that the cursor may mean: the one it is in, or else all. */
export async function stackupsToDraw({ document, offset }: Place, { workspace }: JobContext): Promise<string[]> {
  const { boards, outline } = await workspace.reportOn(document);
  if (boards.length === 0) {
    throw new Error('This document has no @stackup to draw. Add one, also above a table of layers.');
  }
  const within = (span: Span): Board[] => boards.filter((board) => overlaps(extentOf(board), span));
  const line = lineAround(outline.text, offset);
  const fence = spanAt(findFences(outline.text), offset);
  const nearest = [within(line), fence ? within(fence) : [], boards].find(({ length }) => length > 0)!;
  return nearest.map(boardName);
}

/** The drawing of a stackup, and the edits that link to it where the document does not yet. */
export async function drawingToKeep(
  { document, stackup }: Pick<Place, 'document'> & { stackup: string },
  { workspace }: JobContext,
): Promise<{ drawing: Drawing; edits: Replacement[] }> {
  const report = await workspace.reportOn(document);
  const board = boardFor(report.boards, 0, stackup);
  if (isObjection(board)) throw new Error(board.objection);
  if (!isDrawable(board)) {
    const cause = board.problems.find(isError)?.message ?? '';
    throw new Error(`The stackup ${quoted(stackup)} cannot be drawn until its error is fixed. ${cause}`);
  }
  const keeper = { report, id: document.id, files: workspace.files };
  const kept = await keptDrawings(keeper);
  const own = kept.filter((each) => each.board === board);
  const broken = own.filter(({ drawing }) => isObjection(drawing));
  const [working] = own.flatMap(({ drawing }) => (isObjection(drawing) ? [] : drawing));
  const taken = kept.filter((each) => each.board !== board).map(({ link }) => link.path.toLowerCase());
  const drawing = working ?? (await newDrawing(keeper, board, document.name, taken));
  const edits = broken.map(({ link }) => ({ span: link.span, text: linkText(boardName(board), drawing.path) }));
  return { drawing, edits: own.length > 0 ? edits : [linkInsertion(report.outline, board, drawing.path)] };
}

const MOST_NAMES = 20;

/** At `<document>.<stackup>.svg`, with a number where that name is another's. */
async function newDrawing(keeper: Keeper, board: Drawable, documentName: string, taken: string[]): Promise<Drawing> {
  const stackup = [...boardName(board).replace(/[^\p{L}\p{N}_-]+/gu, '-')].slice(0, 40).join('');
  const stem = `${documentName.replace(/\.[^.]*$/, '').replace(/[\\:]/g, '-')}.${stackup}`;
  let reason = '';
  for (let number = 1; number <= MOST_NAMES; number++) {
    const path = number === 1 ? `${stem}.svg` : `${stem}-${number}.svg`;
    if (taken.includes(path.toLowerCase())) continue;
    const drawing = await drawingAt(keeper, board, path);
    if (!isObjection(drawing)) return drawing;
    reason ||= drawing.objection;
  }
  throw new Error(`No drawing was written. ${reason}`);
}

/** The drawings of a document as it is saved, which is what readers get with them. */
export async function savedDrawings(
  { id, bytes }: { id: string; bytes: Uint8Array },
  { workspace: { files } }: JobContext,
): Promise<Drawing[]> {
  const report = await Report.load(decodeText(bytes), 'markdown', id, files);
  return (await keptDrawings({ report, id, files })).flatMap(({ drawing }) => (isObjection(drawing) ? [] : drawing));
}
