import { findKind, KIND_SPELLINGS, KINDS, type Kind } from './kinds';
import { changeTo, type Fix, type Span } from './problem';
import { closest, isPlainSlip } from './suggest';

const PLANAR: Kind[] = ['microstrip', 'stripline'];

/** What other tools and habit call our kinds. They are offered as fixes, and never read as they stand. */
const HABITS: [words: RegExp, kinds: Kind[]][] = [
  [/^(broadside\w+|bcs|bcstripline)$/, ['broadside']],
  [/^(cps|coplanarstrips?)$/, ['cpw']],
  [/^(ustrip|mstrip|msl|mlin|\w+microstrip|microstrip\w+)$/, ['microstrip']],
  [/^(slin|triplate|\w+stripline|stripline\w+)$/, ['stripline']],
  [/^(cbcpw|grounded(cpw|coplanar)\w*)$/, ['gcpw']],
  [/^coplanar\w*$/, ['gcpw', 'cpw']],
  [/^(nets|netclass|routed)$/, ['net']],
  [/^coaxial\w*$/, ['coax']],
  [/^(diffpair|differential(pair)?|edgecoupled|tline|txline|transmissionline|impedance)$/, PLANAR],
  [/^(cu|foil|plane|signal|conductor|plating)$/, ['copper']],
  [/^(substrate|laminate|fr4)$/, ['core', 'prepreg']],
  [/^(adhesive|polyimide|pi|kapton|diel|insulator|coverfilm|coverlayer|air)$/, ['dielectric']],
  [/^(sm|solderresist|resist|lpi|solderstop)$/, ['mask']],
];

const fold = (word: string): string => word.toLowerCase().replace(/[^a-z\d]/g, '');

/** The kinds that a word stands for in other people's vocabulary, or in ours with other punctuation. */
export function habitualKinds(word: string): Kind[] {
  const own = findKind(fold(word));
  return own ? [own] : (HABITS.find(([words]) => words.test(fold(word)))?.[1] ?? []);
}

/** Too many words lie a letter away from `net`. */
const DISTINCT_SPELLINGS = KIND_SPELLINGS.filter((spelling) => spelling !== 'net');

/** The kind that a word is a slip of the finger for. */
export const slipFor = (word: string): Kind | undefined => findKind(closest(word, DISTINCT_SPELLINGS) ?? '');

const hasKey = (text: string, keys: string): boolean => new RegExp(String.raw`[\s,;](${keys})\s*=`, 'i').test(text);

/** The kinds that an unknown word may have been meant as. `text` is the rest of its line. */
export function guessKinds(word: string, text: string): Kind[] {
  const has = (keys: string): boolean => hasKey(text, keys);
  const habitual = habitualKinds(word);
  if (habitual.length > 0 && habitual !== PLANAR && !has('layer')) return habitual;
  const slip = habitual.length > 0 ? undefined : slipFor(word);
  if (slip) return [slip];
  if (has('net|class')) return ['net'];
  if (has('layer')) return ['trace'];
  if (has('din|dout|ri|ro')) return ['coax'];
  if (has('b|h2')) return ['stripline'];
  if (has('g')) return ['gcpw', 'cpw'];
  if (has('w|width|z0|zo|zdiff|impedance')) return PLANAR;
  if (has('er|dk|material')) return ['prepreg', 'core', 'dielectric'];
  return has('t|thickness') ? ['copper', 'dielectric', 'mask'] : habitual;
}

/** Words that say more than our kind does, and the keys that must say the same. Without keys, we have no such line. */
const QUALIFIERS: [words: RegExp, keys?: string][] = [
  [/diff|coupled|pair|^d(microstrip|stripline|g?cpw)/, 's|pitch|layer2|zdiff|gap|spacing|space'],
  [/embedded|buried|covered|^emicrostrip/, 'cover|layer'],
  [/(?<!un)coated|masked/, 'mask|layer'],
  [/offset|asym/, 'h2|layer'],
  [/coplanar|cpw/, 'g|gap'],
  [/^(cps|coplanarstrips?)$/, 's|pitch'],
  [/^air$/, 'er|dk'],
  [/suspended|inverted|dual|slot|twin|twisted|triax|^(waveguide|wire|via|tee)$/],
];
const PLANE = /^(planes?|gnd|ground|power|pwr)$/;
const BROADSIDE = /broadside|^bc/;
const UNGROUNDED = /^(ungrounded|unbacked|ugcpw)/;

/** Replacements for an unknown kind, but none that would lose what the word says. `rest` follows it in the annotation. */
export function kindFixes(word: string, span: Span, rest: string): Fix[] {
  const folded = fold(word);
  const kinds = guessKinds(word, rest);
  if (PLANE.test(folded) && kinds[0] === 'copper' && !/\splane\b/i.test(rest)) {
    const whole = { start: span.start, end: span.end + rest.length };
    return [{ title: 'Change to @copper, marked as a plane', span: whole, text: `@copper${rest} plane` }];
  }
  const keeps = (kind: Kind, [words, keys]: (typeof QUALIFIERS)[number]): boolean =>
    !words.test(folded) || (keys !== undefined && (hasKey(rest, keys) || needsOneOf(kind, keys)));
  return kinds
    .filter((kind) => kind !== 'gcpw' || !UNGROUNDED.test(folded))
    .filter((kind) => kind === 'broadside' || !BROADSIDE.test(folded) || hasKey(rest, 'layer2'))
    .filter((kind) => QUALIFIERS.every((qualifier) => keeps(kind, qualifier)))
    .flatMap((kind) => changeTo(span, `@${kind}`, isPlainSlip(word) && slipFor(word) === kind) ?? []);
}

const needsOneOf = (kind: Kind, keys: string): boolean =>
  KINDS[kind].needs.flat().some((key) => keys.split('|').includes(key));
