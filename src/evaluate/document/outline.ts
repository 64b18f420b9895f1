import { parseAlone, parseAnnotation, type Annotation } from '../../notation/annotation';
import { wrappedKeys } from '../../notation/finding/continuation';
import type { Dialect } from '../../notation/finding/dialect';
import { exceedsMarkdownLimit, MARKDOWN_LIMIT } from '../../notation/finding/markdown';
import { passedOver } from '../../notation/finding/passed-over';
import { kindWord } from '../../notation/finding/recognition';
import { mayHoldAnnotations, scan, type Found } from '../../notation/finding/scan';
import { guessKinds } from '../../notation/kind-guesses';
import { givesResult, KINDS, type Kind } from '../../notation/kinds';
import { LIMITS } from '../../notation/limits';
import { countUpTo } from '../../notation/positions';
import { errorAt, overlaps, warningAt, type Problem, type Span } from '../../notation/problem';
import { layered, NO_SETTINGS, type Settings } from '../../notation/settings';
import { RESULT_KINDS } from '../../structures';
import { holeIn } from './holes';
import { readItem, type BoardText, type Entry, type Item } from './items';

/** A document's annotations, read but not yet evaluated. This is cheap, and needs no other file. */
export interface Outline {
  text: string;
  dialect: Dialect;
  /** The defaults at the start of the text, which in a notebook are those of the cells above. */
  inherited: Settings;
  /** Every annotation, in order. */
  items: Item[];
  entries: Entry[];
  /** The `@net` lines, whose results need their board's copper. */
  nets: Item[];
  boards: BoardText[];
  /** Those of no entry, net or board. */
  problems: Problem[];
}

const blank = (text: string, dialect: Dialect, inherited: Settings, ...problems: Problem[]): Outline => ({
  text,
  dialect,
  inherited,
  items: [],
  entries: [],
  nets: [],
  boards: [],
  problems,
});

export function outlineOf(text: string, dialect: Dialect, inherited = NO_SETTINGS): Outline {
  const beyondLimit = (span: Span, message: string): Outline =>
    blank(text, dialect, inherited, errorAt(span, 'limit', message));
  const outline = blank(text, dialect, inherited);
  if (!mayHoldAnnotations(text, dialect)) return outline;
  if (dialect === 'markdown' && exceedsMarkdownLimit(text)) {
    return beyondLimit(
      { start: 0, end: 0 },
      `This file is longer than the limit for Markdown, ${MARKDOWN_LIMIT}. Split it.`,
    );
  }
  for (const found of scan(text, dialect)) {
    if (outline.items.length === LIMITS.annotations) {
      return beyondLimit(
        found.span,
        `This file has more than ${LIMITS.annotations} annotations, which is the limit. Split it.`,
      );
    }
    addItem(outline, found);
  }
  for (const board of outline.boards) noteHole(outline, board);
  const counted = outline.items.map(({ annotation }) => annotation.span);
  outline.problems.push(...passedOver(text, dialect, counted));
  return outline;
}

/** An `@` that does not plainly start an entry, and so may start what other lines depend on. */
const OTHER_THAN_AN_ENTRY = new RegExp(`@(?!(?:${RESULT_KINDS.join('|')})[ \\t])`);

/**
 * The outline without the entries far from `focus`, which nothing else depends on, and without the warnings about lines
 * that are not checked. Undefined where only the whole outline can tell, as when entries stand among a stack's layers.
 */
export function outlineAround(
  text: string,
  dialect: Dialect,
  focus: Span,
  inherited = NO_SETTINGS,
): Outline | undefined {
  if (dialect === 'markdown' && exceedsMarkdownLimit(text)) return undefined;
  const outline = blank(text, dialect, inherited);
  let lastPassedOver = -1;
  let isBelowAStack = false;
  const passesOver = (line: Span): boolean => {
    // The annotation below a stack may be a layer in disguise.
    if (isBelowAStack || overlaps(line, focus) || OTHER_THAN_AN_ENTRY.test(text.slice(line.start, line.end)))
      return false;
    lastPassedOver = line.start;
    return true;
  };
  for (const found of scan(text, dialect, passesOver)) {
    if (outline.items.length === LIMITS.annotations) return undefined;
    const { annotation } = addItem(outline, found);
    const board = outline.boards.at(-1);
    isBelowAStack = board !== undefined && (board.layers.at(-1) ?? board).annotation === annotation;
    if (isBelowAStack && board && lastPassedOver > board.annotation.span.start) return undefined;
  }
  for (const board of outline.boards) noteHole(outline, board);
  return outline;
}

function addItem(outline: Outline, found: Found): Item {
  const { text, dialect, items, inherited } = outline;
  const previous = items.at(-1);
  const item = readItem(parseAnnotation(found), previous ? defaultsAfter(previous) : inherited);
  const { kind } = item.annotation;
  item.problems.push(...wrappedKeys(text, dialect, item.annotation));
  if (kind && givesResult(kind)) outline.entries.push({ ...item, kind });
  else if (kind === 'net') outline.nets.push(item);
  else if (kindMeant(item.annotation) === 'stackup') outline.boards.push({ ...item, layers: [], hasHole: false });
  else if (kind && KINDS[kind].role === 'layer') addLayer(outline, item);
  else outline.problems.push(...item.problems);
  items.push(item);
  return item;
}

/** A misspelt `@stackup` or `@defaults` must not leave the lines below it with the one before. */
const kindMeant = ({ kind, text }: Annotation): Kind | undefined => kind ?? guessKinds(kindWord(text), text).at(0);

function defaultsAfter({ annotation, defaults, own }: Item): Settings {
  if (annotation.kind === 'defaults') return layered(defaults, own);
  if (kindMeant(annotation) !== 'defaults') return defaults;
  const { pairs } = parseAlone(annotation.text.replace(/^\S+/, '@defaults'));
  const { kindSpan } = annotation;
  return layered(
    defaults,
    new Map(pairs.map((pair) => [pair.key, { pair: { ...pair, keySpan: kindSpan, valueSpan: kindSpan } }])),
  );
}

function addLayer(outline: Outline, item: Item): void {
  const { kindSpan } = item.annotation;
  const board = outline.boards.at(-1);
  if (!board)
    return void outline.problems.push(
      errorAt(kindSpan, 'no-stackup', 'A layer needs a @stackup line above it, in the same file or cell.'),
    );
  const doubt = layerDoubt(outline, board, item);
  if (doubt)
    item.problems.push(warningAt(kindSpan, 'stray-layer', `${doubt} To leave it out, add zline-ignore to the line.`));
  board.layers.push(item);
}

/** Why a layer may not have been meant as part of its stackup. */
function layerDoubt({ items, text }: Outline, board: BoardText, item: Item): string | undefined {
  const isAfterHash = ({ annotation: { span } }: Item): boolean =>
    /#[ \t]*$/.test(text.slice(Math.max(span.start - 20, 0), span.start));
  if (isAfterHash(item) && !isAfterHash(board)) return 'This layer still counts, as annotations in comments do.';
  const latest = items.at(-1)!.annotation;
  const paragraphs = text
    .slice(latest.span.end, item.annotation.span.start)
    .split(/\n\s*\n/, 4)
    .slice(1);
  const isApart =
    (latest.kind && (givesResult(latest.kind) || latest.kind === 'net')) ||
    paragraphs.some((paragraph) => /^#+ \p{L}.*\r?$|^\p{L}/u.test(paragraph));
  return isApart && board.layers.length > 0 ? 'This layer joins the bottom of a stackup further up.' : undefined;
}

function noteHole(outline: Outline, board: BoardText): void {
  const { items } = outline;
  const indexOf = (item: Item): number =>
    countUpTo(items, ({ annotation }) => annotation.span.start < item.annotation.span.start);
  const last = indexOf(board.layers.at(-1) ?? board);
  const hole = holeIn(outline, items.slice(indexOf(board), last + 2), items[last]);
  board.hasHole = hole !== undefined;
  // A line of unknown kind has an error of its own.
  const isNamed =
    hole &&
    items
      .slice(indexOf(board), last + 2)
      .some(({ annotation }) => !annotation.kind && annotation.kindSpan === hole.span);
  if (hole && !isNamed) outline.problems.push(hole);
}

/** The defaults that an annotation would take if it were written at this offset. */
export function defaultsAt({ items, inherited }: Outline, offset: number): Settings {
  const previous = items[countUpTo(items, ({ annotation }) => annotation.span.end < offset) - 1];
  return previous ? defaultsAfter(previous) : inherited;
}
