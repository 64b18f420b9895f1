import type { EntryResult } from '../../evaluate/document/entry-result';
import { isAnswered } from '../../evaluate/line/result';
import { contains } from '../../notation/problem';
import type { Look } from '../drawing/look';
import { drawResult } from '../drawing/result';
import { glanceAt } from '../text/summary';
import { assumes, columns, faint, image, lines, problemLines, sideBySide, smallBlock, text, verdict } from './html';

/** The editor cuts a hover off at 250 px, so the drawing gives way to words. */
const drawingSize = (isCrowded: boolean): { width: number; height: number } => ({
  width: 300,
  height: isCrowded ? 92 : 120,
});

/** Characters of verdict and title that fit beside the answer, even in a wide font. */
const HEADING_ROOM = 56;
/** More rows than this are set smaller. */
const FULL_SIZE_ROWS = 7;

/** The hover of a line annotation. The editor itself shows the diagnostics at `offset`, so those are left out. */
export function lineHover(result: EntryResult, offset: number, designerLink: string, look: Look): string {
  // The heading already shows a missed target.
  const problems = problemLines(
    result.problems.filter(({ span, code }) => !contains(span, offset) && code !== 'target-missed'),
  );
  const link = `<a href="${text(designerLink)}">Open in designer</a>`;
  if (!isAnswered(result)) return lines([...problems, link]);

  const { title, answer, verdict: judged, rows, model, assumptions } = glanceAt(result, look.display);
  const figures = columns(
    rows.map(({ label }) => faint(text(label))),
    rows.map(({ value }) => text(value)),
  ).map((column) => (rows.length > FULL_SIZE_ROWS ? smallBlock(column) : column));
  const isTitleLong = title.length + (judged?.text.length ?? 0) > HEADING_ROOM;
  const isUnderADiagnostic = result.problems.some(({ span }) => contains(span, offset));
  const size = drawingSize(isTitleLong || isUnderADiagnostic || problems.length > 1);
  const drawing = image(drawResult(result, { ...size, ...look }), `Cross-section of ${title}`);
  const beside = [judged && verdict(judged.mark, judged.text), !isTitleLong && faint(text(title))];
  const caption = isTitleLong ? smallBlock(`${faint(text(title))}&nbsp;&nbsp;`) : '';
  return [
    `<h2>${text(answer)} &nbsp;<small><small>${beside.filter(Boolean).join(' &nbsp;')}</small></small></h2>`,
    sideBySide(`${caption}${drawing}<br><small>${faint(text(model))} · ${link}</small>`, ...figures),
    lines([...problems, assumes(assumptions)]),
  ].join('');
}
