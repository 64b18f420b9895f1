import { findKind, KIND_SPELLINGS, type Kind } from './kinds';
import { closest } from './suggest';

const PLANAR: Kind[] = ['microstrip', 'stripline'];

/** What other tools and habit call our kinds. They are offered as fixes, and never read as they stand. */
const HABITS: [words: RegExp, kinds: Kind[]][] = [
  [/^(ustrip|mstrip|msl|mlin|\w+microstrip|microstrip\w+)$/, ['microstrip']],
  [/^(slin|triplate|\w+stripline|stripline\w+)$/, ['stripline']],
  [/^(cbcpw|grounded(cpw|coplanar)\w*)$/, ['gcpw']],
  [/^coplanar\w*$/, ['gcpw', 'cpw']],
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

/** The kind that a word is a slip of the finger for. */
export const slipFor = (word: string): Kind | undefined => findKind(closest(word, KIND_SPELLINGS) ?? '');

/** The kinds that an unknown word may have been meant as. `text` is the rest of its line. */
export function guessKinds(word: string, text: string): Kind[] {
  const has = (keys: string): boolean => new RegExp(String.raw`[\s,;](${keys})\s*=`, 'i').test(text);
  const habitual = habitualKinds(word);
  if (habitual.length > 0 && habitual !== PLANAR && !has('layer')) return habitual;
  const slip = habitual.length > 0 ? undefined : slipFor(word);
  if (slip) return [slip];
  if (has('layer')) return ['trace'];
  if (has('din|dout|ri|ro')) return ['coax'];
  if (has('b|h2')) return ['stripline'];
  if (has('g')) return ['gcpw', 'cpw'];
  if (has('w|width|z0|zo|zdiff|impedance')) return PLANAR;
  if (has('er|dk|material')) return ['prepreg', 'core', 'dielectric'];
  return has('t|thickness') ? ['copper', 'dielectric', 'mask'] : habitual;
}
