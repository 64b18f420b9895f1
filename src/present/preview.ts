import type { Board } from '../evaluate/document/boards';
import type { EntryResult } from '../evaluate/document/entry-result';
import type { Report } from '../evaluate/document/report';
import { boardName } from '../evaluate/document/trace';
import { isAnswered, type Answered } from '../evaluate/line/result';
import { contains, isError, type Problem, type Span } from '../notation/problem';
import * as show from '../notation/show';
import { isDiscontinuity } from '../structures';
import type { InputKey } from '../structures/keys';
import type { Look } from './drawing/look';
import { drawStack } from './drawing/stack';
import { stackStyle } from './drawing/stack-style';
import { escapeMarkup } from './text/markup';
import { basisOf, impedanceText, summarize, targetText } from './text/summary';

const STACK_WIDTH = 460;
const DIMENSIONS: InputKey[] = ['w', 'w2', 'gap', 's', 'g', 'din', 'ri', 'dout', 'ro'];
const SIGNS = { error: '✗', warning: '⚠', info: 'ⓘ' };

/** `content` is markup. */
const tag = (name: string, style: string, content: string): string =>
  `<${name}${style && ` class="zline-${style}"`}>${content}</${name}>`;
const line = (style: string, text: string): string => text && tag('div', style, escapeMarkup(text));
const wideRow = (content: string): string => tag('tr', 'notes', `<td colspan="4">${content}</td>`);

/** A `stackup` fence as HTML: each stack in it drawn, then a table of its lines. One with nothing to show gives ''. */
export function fenceHtml(report: Report, fence: Span, look: Look): string {
  const boards = report.boards.filter(({ text }) =>
    [text, ...text.layers].some(({ annotation }) => contains(fence, annotation.span.end)),
  );
  const rows = report.entriesIn(fence).map((entry) => resultRows(report.result(entry), look.display));
  const headings = ['Line', 'Dimensions', 'Target', 'Result'].map((heading) => tag('th', '', heading)).join('');
  const table = tag('table', '', tag('thead', '', tag('tr', '', headings)) + rows.join(''));
  return [
    ...boards.map((board) => boardHtml(board, look)),
    problemLines(report.outline.problems.filter(({ span }) => contains(fence, span.end))),
    rows.length > 0 ? table : '',
  ].join('');
}

function boardHtml(board: Board, { display, palette }: Look): string {
  const { stackup, text, origin, problems } = board;
  const title = line('title', `Stackup ${boardName(board)}`);
  const drawing = stackup ? drawStack(stackup, { width: STACK_WIDTH, palette, style: stackStyle(display, board) }) : '';
  const source = line('faint', origin && text.own.has('from') ? `From ${origin}` : (origin ?? ''));
  return tag('div', 'stack', title + drawing + source + problemLines(problems));
}

const problemLines = (problems: Problem[]): string =>
  problems.map(({ severity, message }) => line(severity, `${SIGNS[severity]} ${message}`)).join('');

/** One line's part of the table: its figures, and beneath them whatever qualifies them. */
function resultRows(result: EntryResult, display: show.Display): string {
  const problems = problemLines(result.problems);
  if (!isAnswered(result)) return tag('tbody', '', wideRow(line('written', result.entry.annotation.text) + problems));
  const summary = summarize(result, display);
  const name = result.name ?? '';
  const style = show.styleOf(display, result.unit);
  const { kind, target } = result.design;
  const cells = [
    line('title', name) + line('structure', summary.title.slice(name.length).replace(/^ · /, '')),
    dimensionLines(result, style),
    line('', target ? targetText(target) : ''),
    isDiscontinuity(kind) ? line('', summary.answer) : impedanceLines(result, style),
  ];
  const basis = line('faint', basisOf(summary));
  const figures = tag('tr', 'figures', cells.map((cell) => tag('td', '', cell)).join(''));
  return tag('tbody', '', figures + wideRow(problems + basis));
}

function dimensionLines({ answer, design }: Answered, style: show.Style): string {
  const { unknown } = design;
  return [...new Set([...DIMENSIONS, ...(unknown ? [unknown] : [])])]
    .map((key) => {
      const value = answer.inputs[key];
      if (value === undefined) return '';
      if (key === unknown) return line('solved', `${key} → ${show.input(key, value, style)}`);
      return line('', `${key} = ${show.givenLength(value, style)}`);
    })
    .join('');
}

function impedanceLines({ answer, design, problems }: Answered, style: show.Style): string {
  const { spread } = answer;
  const figure = impedanceText(answer, style);
  const range = spread ? `${show.ohmsBetween(spread.min, spread.max, style)} at worst` : '';
  const worst = problems.find(isError) ?? problems.find(({ severity }) => severity === 'warning');
  const verdict = worst
    ? line(worst.severity, `${figure} ${SIGNS[worst.severity]}`)
    : line('', design.target ? `${figure} ✓` : figure);
  return verdict + line('faint', range);
}
