import type { Board } from '../../evaluate/document/boards';
import { defaultsAt } from '../../evaluate/document/outline';
import type { Report } from '../../evaluate/document/report';
import type { Files } from '../../evaluate/document/sources';
import { boardFor } from '../../evaluate/document/trace';
import type { Subject } from '../../evaluate/routed/subject';
import { pairOf, type Annotation } from '../../notation/annotation';
import { isObjection } from '../../notation/problem';
import type { Host } from '../host';

/** A document's report, with the way to the files that it names. */
export interface Located {
  report: Report;
  id: string;
  files: Files;
  list: Host['list'];
  /** A board's copper and project, if it has any that can be read. */
  routed?(board: Board): Promise<Subject | undefined>;
}

/** The board whose layers an annotation's `layer=`, `ref=` or `planes=` name. */
export function boardMeantBy({ boards, outline }: Report, annotation: Annotation): Board | undefined {
  const { start } = annotation.span;
  if (annotation.kind === 'stackup') return boards.find(({ text }) => text.annotation.span.start === start);
  const name = pairOf(annotation, 'stackup')?.text ?? defaultsAt(outline, start).get('stackup')?.value?.word;
  const board = boardFor(boards, start, name);
  return isObjection(board) ? undefined : board;
}
