import { headWithStackup, readStackups } from '../../board/formats';
import type { Stackup } from '../../board/model';
import { stackupWarnings } from '../../evaluate/document/boards';
import type { EntryResult } from '../../evaluate/document/entry-result';
import type { Report } from '../../evaluate/document/report';
import { isAnswered } from '../../evaluate/line/result';
import { isError, type Objection, type Problem, type Span } from '../../notation/problem';
import * as show from '../../notation/show';
import { drawResult } from '../../present/drawing/result';
import { drawStack } from '../../present/drawing/stack';
import { stackStyle } from '../../present/drawing/stack-style';
import { element, FONT_SIZE, label, PALETTES, svg, textWidth } from '../../present/drawing/svg';
import { basisOf, summarize } from '../../present/text/summary';
import { UNIT } from '../../present/text/unbroken';
import { isDiscontinuity } from '../../structures';
import { lineAt } from './draft';

/** A drawing that stands by itself in any document. */
export interface Figure {
  name: string;
  svg: string;
}

const WIDTH = 460;
const MARGIN = 16;
const LINE_HEIGHT = FONT_SIZE + 4;
const palette = PALETTES.light;

/** The line or stackup at an offset, or the only stackup of a board file. */
export function figureAt(report: Report, offset: number, display: show.Display): Figure | Objection {
  const { text, items } = report.outline;
  const { start, line } = lineAt(text, offset);
  const here = { start, end: start + line.length };
  const entry = report.entryAt(offset) ?? report.entriesIn(here)[0];
  if (entry) return lineFigure(report.result(entry), display);

  const reaches = (spans: Span[]): boolean =>
    spans.some((span) => span.start <= here.end) && spans.some((span) => span.end >= here.start);
  const layerSpans = (stackup?: Stackup): Span[] => stackup?.layers.flatMap(({ spans }) => spans) ?? [];
  const board = report.boards.find(({ text: written, stackup }) =>
    reaches([...[written, ...written.layers].map(({ annotation }) => annotation.span), ...layerSpans(stackup)]),
  );
  if (board && !board.stackup) return cannotDraw(board.problems);
  if (board?.stackup) return stackFigure(board.stackup, stackStyle(display, board), board.problems, board.origin);

  const { stackups } = readStackups(headWithStackup((length) => text.slice(0, length), text.length));
  const only = items.length === 0 && stackups.length === 1 ? stackups[0] : undefined;
  const stackup = stackups.find((each) => reaches(layerSpans(each))) ?? only;
  if (!stackup) return { objection: 'Put the cursor on a line’s annotation or on a stackup, then export again.' };
  return stackFigure(stackup, stackStyle(display), stackupWarnings(stackup, here));
}

const cannotDraw = (problems: Problem[]): Objection => ({
  objection: `This cannot be drawn until its error is fixed. ${problems.find(isError)?.message ?? ''}`,
});

const messages = (problems: Problem[]): string[] => problems.map(({ message }) => message);

function lineFigure(result: EntryResult, display: show.Display): Figure | Objection {
  if (!isAnswered(result)) return cannotDraw(result.problems);
  const { kind, annotation } = result.entry;
  if (isDiscontinuity(kind)) return { objection: `@${kind} has no cross-section of its own to draw.` };
  const summary = summarize(result, display);
  const { title, answer, verdict } = summary;
  const drawing = drawResult(result, { width: WIDTH, height: 240, palette, display });
  const notes = [
    verdict?.pass ? `${answer}, ${verdict.text}.` : `${answer}.`,
    ...messages(result.problems),
    basisOf(summary),
  ];
  return { name: annotation.name ?? kind, svg: onCard(title, drawing, notes) };
}

export function stackFigure(stackup: Stackup, style: show.Style, problems: Problem[], origin?: string): Figure {
  const drawing = drawStack(stackup, { width: WIDTH, palette, style });
  const notes = [...(origin ? [origin] : []), ...messages(problems)];
  return { name: stackup.name, svg: onCard(`Stackup ${stackup.name}`, drawing, notes) };
}

/** The card brings its own background, so the drawing reads the same on a dark page as on a light one. */
function onCard(title: string, drawing: string, notes: string[]): string {
  const heading = wrapped(title);
  const footing = notes.flatMap(wrapped);
  const top = MARGIN + heading.length * LINE_HEIGHT + 6;
  const bottom = top + Number(/ height="([\d.]+)"/.exec(drawing)?.[1]) + 6;
  const width = WIDTH + 2 * MARGIN;
  const height = bottom + footing.length * LINE_HEIGHT + MARGIN;
  const text = (lines: string[], y: number): string =>
    lines.map((line, i) => label(line, [MARGIN, y + (i + 0.5) * LINE_HEIGHT], 'start', palette.ink)).join('');
  return svg(width, height, title, [
    element('rect', { width, height, rx: 6, fill: '#fff' }),
    element('g', { 'font-weight': 'bold' }, text(heading, MARGIN)),
    element('g', { transform: `translate(${MARGIN} ${top})` }, drawing),
    text(footing, bottom),
  ]);
}

function wrapped(text: string): string[] {
  const most = Math.floor(WIDTH / textWidth('x'));
  const end = `(?=\\s|$)(?!(?<=\\d) ${UNIT})`;
  return text.match(new RegExp(`\\S.{0,${most - 1}}${end}|\\S{1,${most}}`, 'gu')) ?? [];
}
