import { findKey } from '../../structures/keys';
import type { Annotation } from '../annotation';
import { KINDS } from '../kinds';
import { LIMITS } from '../limits';
import { warningAt, type Problem } from '../problem';
import { tokenize } from '../tokens';
import type { Dialect } from './dialect';
import { isOnlyPairs } from './recognition';

const NEXT_LINE = /^([ \t\\]*(?:\r\n?|\n)([ \t>/*#;%!-]*))([a-z]\w*\s?=[^\r\n]*?)[ \t]*(?:-->|\*\/)?(?:[\r\n]|$)/i;
const LONGEST_LEAD = 40;

/** Warns of keys that were wrapped onto the next line, where the annotation would do without them. */
export function wrappedKeys(text: string, dialect: Dialect, { kind, span, pairs }: Annotation): Problem[] {
  const [, lineBreak, marks, rest] = NEXT_LINE.exec(text.slice(span.end, span.end + LIMITS.annotationLength)) ?? [];
  if (!kind || !rest || rest.includes('zline-ignore')) return [];
  const isInHashComment = /#[ \t]*$/.test(text.slice(Math.max(span.start - LONGEST_LEAD, 0), span.start));
  const isCode = dialect === 'code' && marks.trim() === '';
  if (isCode || (marks.includes('#') && !isInHashComment)) return [];

  const tokens = tokenize(rest, 0);
  const keys = tokens.map(({ word }) => findKey(word.text));
  const areLacking = keys.every(
    (key) => key && KINDS[kind].keys.includes(key) && !pairs.some((pair) => pair.key === key),
  );
  if (!areLacking || !isOnlyPairs(tokens)) return [];
  const start = span.end + lineBreak.length;
  const message =
    'An annotation ends with its line, so these keys are not used. Move them up, or add zline-ignore to their line.';
  const join = { title: 'Join the two lines', span: { start: span.end, end: start }, text: ' ', isGuess: true };
  return [{ ...warningAt({ start, end: start + rest.length }, 'passed-over', message), fixes: [join] }];
}
