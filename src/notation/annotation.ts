import { findKey, KEYS, rivalsOf, type Key } from '../structures/keys';
import type { Found } from './finding/scan';
import { guessKinds } from './kind-guesses';
import { findKind, KINDS, type Kind } from './kinds';
import { LIMITS } from './limits';
import { changeTo, errorAt, type Problem, type Span } from './problem';
import { closest, didYouMean, listOf, quoted } from './suggest';
import { tokenize, type Token, type Word } from './tokens';
import { COPPER_UNITS, foldUnit } from './values/units';

export interface Pair {
  key: Key;
  keySpan: Span;
  /** As written, without its quotes. */
  text: string;
  valueSpan: Span;
}

/** An annotation as written. What its values mean depends on the `@defaults` above it. */
export interface Annotation extends Found {
  /** Absent for an unknown kind, which is among the problems. */
  kind?: Kind;
  kindSpan: Span;
  name?: string;
  nameSpan?: Span;
  /** Whether a copper layer carries the word `plane`. */
  plane: boolean;
  /** Those that the kind accepts, each key once. */
  pairs: Pair[];
  problems: Problem[];
}

export const pairOf = (annotation: Annotation, key: Key): Pair | undefined =>
  annotation.pairs.find((pair) => pair.key === key);

export const pairSpan = (pair: Pair): Span => ({ start: pair.keySpan.start, end: pair.valueSpan.end });

/** What other tools and habit call our keys. */
// prettier-ignore
const SYNONYMS = new Map<string, Key>([
  ['length', 'len'], ['l', 'len'], ['freq', 'f'], ['frequency', 'f'], ['z', 'z0'], ['zse', 'z0'], ['zd', 'zdiff'],
  ['spacing', 's'], ['space', 's'], ['eps', 'er'], ['epsr', 'er'], ['eps_r', 'er'], ['εr', 'er'], ['w1', 'w'], ['h1', 'h'],
  ['t1', 't'], ['s1', 's'], ['er1', 'er'], ['roughness', 'rough'],
]);

/** The key among `keys` that an unknown word stands for, or is a slip for. */
function meantKey(word: string, keys: Key[]): Key | undefined {
  const spellings = [...SYNONYMS.keys(), ...keys.flatMap((key) => KEYS[key].aliases ?? [])];
  const nearest =
    closest(
      word,
      spellings.filter((spelling) => spelling.length > 4),
    ) ?? '';
  const synonym = SYNONYMS.get(word.toLowerCase()) ?? SYNONYMS.get(nearest) ?? findKey(nearest);
  return synonym && keys.includes(synonym) ? synonym : closest(word, keys);
}

/** Never throws: whatever is wrong is in `problems`, and the rest is still read. */
export function parseAnnotation(found: Found): Annotation {
  const { text, span } = found;
  const word = /^@?[^\s,;]*/.exec(text.slice(0, LIMITS.annotationLength))![0];
  const kindSpan = { start: span.start, end: span.start + word.length };
  const kind = word.startsWith('@') ? findKind(word.slice(1)) : undefined;
  const annotation: Annotation = { text, span, kind, kindSpan, plane: false, pairs: [], problems: [] };

  if (text.length > LIMITS.annotationLength) {
    const message = `This annotation is longer than the limit of ${LIMITS.annotationLength} characters.`;
    annotation.problems.push(errorAt(kindSpan, 'limit', message));
  } else if (!kind) {
    annotation.problems.push(unknownKind(word, kindSpan, text));
  } else {
    const tokens = tokenize(text.slice(word.length), kindSpan.end);
    for (const [i, token] of (kind === 'copper' ? tokens.flatMap(splitPlane) : tokens).entries()) {
      const problem = token.value ? addPair(annotation, kind, token.word, token.value) : addWord(annotation, token, i);
      if (problem) annotation.problems.push(problem);
    }
  }
  return annotation;
}

/** An annotation that stands in no document. */
export const parseAlone = (text: string): Annotation => parseAnnotation({ text, span: { start: 0, end: text.length } });

function unknownKind(word: string, span: Span, text: string): Problem {
  const kinds = guessKinds(word.replace(/^@/, ''), text).map((kind) => `@${kind}`);
  const advice = didYouMean(listOf(kinds)) || ' An annotation starts with a kind such as @microstrip or @stripline.';
  // The word may have swallowed a pair, as in `@microstrip(w=1mm`.
  const fixes = word.includes('=') ? [] : kinds.flatMap((kind) => changeTo(span, kind) ?? []);
  return errorAt(span, 'unknown-kind', `${quoted(word)} is not a kind.${advice}`, fixes);
}

/** In `t=35um plane` the value has swallowed the word. */
function splitPlane(token: Token): Token[] {
  const { word, value } = token;
  const tail = value && /[\s,;]+plane$/i.exec(value.text);
  if (!value || !tail) return [token];
  const { start, end } = value.span;
  return [
    { word, value: { ...value, text: value.text.slice(0, tail.index), span: { start, end: start + tail.index } } },
    { word: { text: 'plane', span: { start: end - 'plane'.length, end }, isQuoted: false } },
  ];
}

function addWord(annotation: Annotation, { word }: Token, position: number): Problem | undefined {
  if (annotation.kind === 'copper' && !word.isQuoted && word.text.toLowerCase() === 'plane') {
    annotation.plane = true;
  } else if (position === 0 && annotation.kind !== 'defaults' && (word.isQuoted || !isBotchedPair(word.text))) {
    Object.assign(annotation, { name: word.text, nameSpan: word.span });
  } else {
    const message = `Expected key=value, not ${quoted(word.text)}. Put a name with spaces in quotes, and a remark after #.`;
    return errorAt(word.span, 'unexpected-word', message);
  }
  return undefined;
}

/** `w:0.3mm`, `w0.3mm` or `0.3mm` must not pass for a name, or a check would quietly solve for the width instead. */
function isBotchedPair(word: string): boolean {
  const [, key, colon, unit = ''] = /^([a-z]*\d?(?=:)|[a-z]*)(:?)(?:[\d.]+(\D*)$)?/i.exec(word)!;
  // A cable may well be named `50ft`, and a process `100micron`.
  const isMeasure = COPPER_UNITS.has(foldUnit(unit)) && (key !== '' || !/^(f|micron)/i.test(unit));
  return (key === '' || findKey(key) !== undefined) && (colon !== '' || isMeasure);
}

function addPair({ pairs }: Annotation, kind: Kind, word: Word, value: Word): Problem | undefined {
  const key = findKey(word.text);
  const { keys } = KINDS[kind];
  if (!key) {
    const meant = meantKey(word.text, keys);
    const fixes = changeTo(word.span, meant);
    return errorAt(word.span, 'unknown-key', `${quoted(word.text)} is not a key.${didYouMean(meant)}`, fixes);
  }
  if (!keys.includes(key)) {
    const meant = key === 'h' && KINDS[kind].role === 'layer' ? 't' : undefined;
    const message = `${key} does not apply to @${kind}.${didYouMean(meant)}`;
    return errorAt(word.span, 'inapplicable-key', message, changeTo(word.span, meant));
  }
  if (pairs.some((pair) => pair.key === key)) return errorAt(word.span, 'repeated-key', `${key} is given twice.`);
  const rival = pairs.find((pair) => rivalsOf(key).includes(pair.key));
  if (rival) return errorAt(word.span, 'contradictory-keys', `Give ${rival.key} or ${key}, not both.`);
  pairs.push({ key, keySpan: word.span, text: value.text, valueSpan: value.span });
  return undefined;
}
