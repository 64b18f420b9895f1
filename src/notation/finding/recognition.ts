import { findKey } from '../../structures/keys';
import { habitualKinds, slipFor } from '../kind-guesses';
import { TELLTALE_KEYS, WRITTEN_LENGTH } from '../mentions';
import { findKind, KINDS, type Kind } from '../kinds';
import { LIMITS } from '../limits';
import { tokenize, type Token } from '../tokens';

// Other tools also write `@word key=value` in comments. These tell our lines from theirs.

const KIND_WORD = /^@([a-z][\w-]*)(?=$|[\s,;:(])/i;
const KEY_WORD = /(?<=[\s,;])(\w+)\s*=/g;
const TELLTALE = new RegExp(`^(?:${TELLTALE_KEYS})$`, 'i');
const LENGTH = new RegExp(WRITTEN_LENGTH, 'i');
const BOARD_SOURCE = /\spreset\s*=|\sfrom\s*=.*\.(kicad_pcb|gbrjob|xml|stackupx?|pcbdoc|xlsx|[ct]sv|md)\b/i;
const GEOMETRY_KEY = /^(layer|w|width|h|b|s|g|ri|ro|din|dout)$/i;
const OHMS = /\d ?(?:ohms?\b|[ΩΩ])/i;
const PROSE_WORD = /(?<=\s)(?!ohm|mil)\p{Ll}{3,}/u;
const ANY_PAIR = /\w\s*[=:]\s*[\d.?]/;

/** Kinds that are no everyday word, so that a weaker sign will do. */
const DISTINCTIVE = /^(microstrip|stripline|g?cpwg?|coax|prepreg|dielectric|soldermask|coverlay|bondply)$/i;
/** Keys that pictures and pages have too. */
const EVERYDAY_KEYS = /^(width|height|thickness)$/i;
/** Keys of `@net` that are everyday words in code, and say nothing behind any other word. */
const NET_KEYS = /^(net|class|allow)$/i;
const DOC_TAGS =
  /^(t?param|arg|argument|prop|property|returns?|retval|throws|example|brief|details|note|remarks?|see|todo|fixme|warning|author|date|version|since|deprecated|file|test|code|endcode|var|type|value)$/i;

export const kindWord = (text: string): string => KIND_WORD.exec(text)?.[1] ?? '';

export const isDocTag = (word: string): boolean => DOC_TAGS.test(word);

/** The kind that a line's first word names, or is a plain slip for. */
export function meantKind(text: string): Kind | undefined {
  const word = kindWord(text);
  return findKind(word) ?? (word.length > 4 && !isDocTag(word) ? slipFor(word) : undefined);
}

/** Whether a text that starts with `@` is ours. In a `.stackup` file or fence, `isStrict`, a kind alone will do. */
export function isOurs(text: string, isStrict: boolean): boolean {
  const head = text.slice(0, LIMITS.annotationLength);
  const word = kindWord(head);
  const kind = /^(?:$|[\s,;])/.test(head.slice(1 + word.length)) ? findKind(word) : undefined;
  if (!kind) return word !== '' && !isDocTag(word) && describesALine(head, word);
  if (kind === 'net' && /[\s,;](net|class)\s*=/i.test(head)) return true;
  if (isStrict || knownKeys(head).some((key) => !EVERYDAY_KEYS.test(key))) return true;
  // A sentence that happens to begin with the word is not a stackup.
  if (kind === 'stackup') return head.includes('=') || /^@stackup\s*(?:\S+|["“„][^"“”]*["“”])?$/i.test(head);
  if (KINDS[kind].role === 'line' && OHMS.test(head) && !PROSE_WORD.test(head)) return true;
  if (DISTINCTIVE.test(word)) return ANY_PAIR.test(head) || isOnlyLengths(head);
  return LENGTH.test(head) && knownKeys(head).some((key) => KINDS[kind].keys.includes(findKey(key)!));
}

const knownKeys = (text: string): string[] =>
  [...text.matchAll(KEY_WORD)].map((match) => match[1]).filter((key) => findKey(key) && !NET_KEYS.test(key));

/** Such as `@microstrip 0.3mm 0.2mm 4.4`. */
const isOnlyLengths = (text: string): boolean =>
  /^@\w+(?:[\s,]+[\d.]+ ?\p{L}{0,4}){2,}$/u.test(text) && LENGTH.test(text);

/** A name at most, then nothing but short values. */
export function isOnlyPairs(tokens: Token[]): boolean {
  const isFigure = (value: string): boolean => !/\s\p{L}{2,}\s+\p{L}/u.test(value);
  return tokens.every(({ value }, index) => (value ? value.isQuoted || isFigure(value.text) : index === 0));
}

/** For a word that is no kind. */
function describesALine(text: string, word: string): boolean {
  const isCall = text[1 + word.length] === '(';
  // A decorator's arguments carry no units.
  if (isCall && !LENGTH.test(text)) return false;
  const rest = ` ${text.slice(1 + word.length).replace(/^[:(]/, '')}`;
  const keys = knownKeys(rest);
  const habitual = habitualKinds(word);
  const spelt = meantKind(text);
  const meant = habitual.at(0) ?? spelt;
  if (meant === 'net' && /\s(net|class)\s*=/i.test(rest) && /\s(z0|zdiff)\s*=/i.test(rest)) return true;
  if (meant === 'stackup' && BOARD_SOURCE.test(rest)) return true;
  if (spelt && keys.filter((key) => !EVERYDAY_KEYS.test(key)).length >= 2) return true;

  const tokens = tokenize(rest, 0);
  if (!isOnlyPairs(tokens)) return false;
  const figures = tokens.filter(({ value }) => value && /^[\d.?]/.test(value.text));
  const hasTelltale = figures.some((figure) => TELLTALE.test(figure.word.text));
  const hasLength = figures.some(({ value }) => LENGTH.test(value?.text ?? '') || value?.text === '?');
  const isLineWord = habitual.some((kind) => KINDS[kind].role === 'line') || DISTINCTIVE.test(spelt ?? '');
  if (isLineWord) return hasTelltale || hasLength;
  if (meant === 'defaults') return keys.some((key) => !EVERYDAY_KEYS.test(key)) && (hasTelltale || hasLength);
  return hasTelltale && keys.length > 0 && (hasLength || keys.some((key) => GEOMETRY_KEY.test(key)));
}
