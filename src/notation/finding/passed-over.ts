import { findKey } from '../../structures/keys';
import { findKind, KINDS } from '../kinds';
import { LIMITS } from '../limits';
import { spanAt } from '../positions';
import { warningAt, type Problem, type Span } from '../problem';
import { tokenize } from '../tokens';
import type { Dialect } from './dialect';
import { findFences } from './markdown';
import { isOnlyPairs } from './recognition';
import { linesWithAt, rulesAt, scan, withoutRemark } from './scan';

const CODE = 'passed-over';
const IGNORE = 'If it is only an example, add zline-ignore to the line.';
const MOST_WARNINGS = 100;
/** With fewer, the line is more likely an example in a sentence. */
const FEWEST_KEYS = 3;

const MISTYPED_AT = /^@[@ ]/;
const DOCSTRING = /^\s*r?("""|''')\s*$/;
/** A label in a comment, such as `TODO` or `RF feed`, needs no colon. */
const SHORT_LABEL = /(?:\/\/|#|--|;|%|\*) *[A-Z][A-Z\d_]+(?:\(\w+\))?(?: \w+)? +$/;
const ONE_AT = 'an annotation starts with one @, directly before its kind';
const ITS_PLACE = 'an annotation counts only as the first thing in a comment, or on a line of a document';

function notChecked(span: Span, reason: string, corrected?: string): Problem {
  const fixes =
    corrected === undefined ? undefined : [{ title: 'Check this line', span, text: corrected, isGuess: true }];
  return { ...warningAt(span, CODE, `This line is not checked: ${reason}. ${IGNORE}`), fixes };
}

/** Warns of whole lines in our notation that stand where they do not count. `counted` are the spans of those that do. */
export function passedOver(text: string, dialect: Dialect, counted: Span[]): Problem[] {
  if (dialect === 'kicad' || dialect === 'notebook') return [];
  const problems = dialect === 'markdown' ? underOpenFence(text) : [];
  problems.push(...withoutTheirAt(text, dialect));
  for (const { start, end } of linesWithAt(text)) {
    if (problems.length >= MOST_WARNINGS) break;
    const line = text.slice(start, end);
    const at = line.indexOf('@');
    if (line.length > LIMITS.annotationLength || spanAt(counted, start + at)) continue;
    const own = wholeLine(line.slice(at));
    if (!own || line.includes('zline-ignore') || !rulesAt(text, dialect, start)) continue;
    const span = { start: start + at, end: start + at + own.length };
    const before = line.slice(0, at);
    const isMistyped = MISTYPED_AT.test(own) && !/[\p{L}"'`]/u.test(before);
    const moved = isMistyped ? own.replace(MISTYPED_AT, '@') : whereItCounts(own, before, dialect);
    if (moved === undefined && !(dialect === 'code' && DOCSTRING.test(before))) continue;
    problems.push(notChecked(span, isMistyped ? ONE_AT : ITS_PLACE, moved));
  }
  return problems;
}

/** The text, if it is a transmission line with nothing but its keys up to the end of the line or comment. */
function wholeLine(text: string): string | undefined {
  const [, at = '', word = '', rest = ''] = /^(@[@ ]?)(\w+)(\s.*)/.exec(text) ?? [];
  const kind = findKind(word);
  if (!kind || KINDS[kind].role !== 'line') return undefined;
  const pairs = withoutRemark(rest).replace(/\s*(?:-->|\*\/|"""|''')$/, '');
  const tokens = tokenize(pairs, 0);
  const known = tokens.filter(({ word, value }) => value && findKey(word.text));
  const endsInAString = /['`);]$/.test(pairs);
  return isOnlyPairs(tokens) && known.length >= FEWEST_KEYS && !endsInAString ? at + word + pairs : undefined;
}

/** For an annotation behind a label such as `RF feed:`, or bare in source code, as in a docstring. */
function whereItCounts(own: string, before: string, dialect: Dialect): string | undefined {
  if (dialect === 'code' && before.trim() === '') return `# ${own}`;
  const isLabelled = /[:–—-]\s+$/.test(before) || (dialect === 'code' && SHORT_LABEL.test(before));
  if (!isLabelled || /["`]/.test(before)) return undefined;
  if (dialect === 'markdown') return `\`${own}\``;
  const opener = /(?:^|\s)(\/\/|#|--|;|%|\/?\*|<!--)/.exec(before)?.[1];
  if (dialect === 'code' && !opener) return undefined;
  return `${opener?.includes('*') || opener === '//' ? '//' : '#'} ${own}`;
}

/** In a `.stackup` file or fence, a line may have lost its `@`. */
function withoutTheirAt(text: string, dialect: Dialect): Problem[] {
  if (dialect !== 'stackup' && dialect !== 'markdown') return [];
  const problems: Problem[] = [];
  for (const { 0: line, 1: indent, index } of text.matchAll(/^([ \t]{0,40})[a-z]{3,10} [^@\r\n]{1,400}$/gim)) {
    if (problems.length >= MOST_WARNINGS) break;
    if (!line.includes('=') || line.includes('zline-ignore') || rulesAt(text, dialect, index) !== 'stackup') continue;
    const own = wholeLine(`@${line.trimStart()}`);
    const start = index + indent.length;
    if (own) problems.push(notChecked({ start, end: start + own.length - 1 }, ONE_AT, own));
  }
  return problems;
}

function underOpenFence(text: string): Problem[] {
  const fence = findFences(text).at(-1);
  if (!fence || fence.isClosed || fence.language === 'stackup' || fence.end < text.trimEnd().length) return [];
  const [first] = scan(text.slice(fence.start), 'plain');
  if (!first) return [];
  const span = { start: fence.start + first.span.start, end: fence.start + first.span.end };
  return [warningAt(span, CODE, 'The code fence above is never closed, so nothing from here on is checked. Close it.')];
}
