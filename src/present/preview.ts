import type { Board } from '../evaluate/document/boards';
import type { NetLineResult } from '../evaluate/document/net-line-result';
import type { Item } from '../evaluate/document/items';
import type { Report } from '../evaluate/document/report';
import { boardName } from '../evaluate/document/trace';
import { countUpTo } from '../notation/positions';
import { contains, overlaps, type Span } from '../notation/problem';
import type { Look } from './drawing/look';
import { drawStack } from './drawing/stack';
import { stackStyle } from './drawing/stack-style';
import { line, problemLines, tag } from './publishing/html';
import { lineTable } from './publishing/line-table';
import { originText } from './publishing/origin';
import { layerRemarks, remarkOn } from './publishing/remarks';
import { netLineHtml } from './routed/net-line-html';

const STACK_WIDTH = 460;

/** A part of a document that the preview replaces: a `stackup` fence, or a run of annotations. */
export interface Block extends Span {
  /** Those that are drawn here. */
  boards: Board[];
}

/** Each stack of a block drawn, then a table of its lines, then its routed nets. One with nothing to show gives ''. */
export function blockHtml(report: Report, block: Block, look: Look, nets: NetLineResult[]): string {
  const { text } = report.outline;
  const results = report.entriesIn(block).map((entry) => report.result(entry));
  return [
    ...block.boards.map((board) => boardHtml(board, text, look)),
    otherLines(report, block),
    lineTable(results, text, look.display),
    ...nets.filter(({ item }) => overlaps(block, item.annotation.span)).map((net) => netLineHtml(net, text, look)),
  ].join('');
}

/** For a run with nothing to show, such as one of `@defaults`, whose lines must still stay apart. */
export const writtenHtml = (report: Report, block: Span): string =>
  itemsIn(report, block)
    .map((item) => writtenLine(item, report.outline.text))
    .join('');

function itemsIn({ outline: { items } }: Report, { start, end }: Span): Item[] {
  const before = (offset: number): number => countUpTo(items, ({ annotation }) => annotation.span.start < offset);
  return items.slice(before(start), before(end));
}

function writtenLine({ annotation }: Item, text: string): string {
  const remark = remarkOn(text, annotation.span);
  return line('written', annotation.text) + line('remark', remark);
}

/** Defaults and lines that are not understood show only with a remark or a problem. */
function otherLines(report: Report, block: Span): string {
  const { text, problems: all } = report.outline;
  const problems = all.filter(({ span }) => contains(block, span.end));
  const shown = itemsIn(report, block).filter(({ annotation: { kind, span } }) => {
    if (kind === 'defaults' && remarkOn(text, span)) return true;
    return problems.some((problem) => overlaps(problem.span, span));
  });
  return shown.map((item) => writtenLine(item, text)).join('') + problemLines(problems);
}

function boardHtml(board: Board, source: string, { display, palette }: Look): string {
  const { stackup, text, problems } = board;
  const title = line('title', `Stackup ${boardName(board)}`);
  if (!stackup) {
    const written = [text, ...text.layers].map((item) => writtenLine(item, source));
    return tag('div', 'stack', title + written.join('') + problemLines(problems));
  }
  const drawing = drawStack(stackup, { width: STACK_WIDTH, palette, style: stackStyle(display, board) });
  const parts = [
    title,
    line('remark', remarkOn(source, text.annotation.span)),
    drawing,
    ...layerRemarks(source, board).map((remark) => line('remark', remark)),
    line('faint', originText(board) ?? ''),
    problemLines(problems),
  ];
  return tag('div', 'stack', parts.join(''));
}
