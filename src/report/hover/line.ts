import { contains } from '../../notation/problem';
import type { Look } from '../drawing/look';
import { drawSection } from '../drawing/section';
import { isAnswered, type Result } from '../line/result';
import { summarize } from '../text/summary';
import { assumes, faint, image, lines, problemLines, sideBySide, columns, text, verdict } from './html';

/** The editor cuts a hover off at 250 px, so the drawing gives way to warnings. */
const drawingSize = (warnings: number): { width: number; height: number } => ({
  width: 300,
  height: warnings > 1 ? 92 : 120,
});

/** The hover of a line annotation. The editor itself shows the diagnostics at `offset`, so those are left out. */
export function lineHover(result: Result, offset: number, designerLink: string, look: Look): string {
  // The heading already shows a missed target.
  const problems = problemLines(
    result.problems.filter(({ span, code }) => !contains(span, offset) && code !== 'target-missed'),
  );
  const link = `<a href="${text(designerLink)}">Open in designer</a>`;
  if (!isAnswered(result)) return lines([...problems, link]);

  const { title, answer, verdict: judged, rows, model, assumptions } = summarize(result, look.display);
  const figures = columns(
    rows.map(({ label }) => faint(text(label))),
    rows.map(({ value }) => text(value)),
  );
  const drawing = image(drawSection(result, { ...drawingSize(problems.length), ...look }), `Cross-section of ${title}`);
  const beside = [judged && verdict(judged.mark, judged.text), faint(text(title))].filter(Boolean).join(' &nbsp;');
  return [
    `<h2>${text(answer)} &nbsp;<small><small>${beside}</small></small></h2>`,
    sideBySide(`${drawing}<br><small>${faint(text(model))} · ${link}</small>`, figures),
    lines([...problems, assumes(assumptions)]),
  ].join('');
}
