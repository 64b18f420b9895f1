import { distance } from 'fastest-levenshtein';
import type { Fix, Span } from '../../notation/problem';
import { listOf, quoted } from '../../notation/suggest';
import { foldName } from '../materials';
import { DEFAULT_PRESET, PRESET_FAMILIES, PRESETS, type Preset } from '.';

const MOST_CANDIDATES = 8;
/** No build's name comes near it, and it bounds the work of comparing. */
const LONGEST_NAME = 60;

/** Builds that are a letter apart are different boards, so the near ones are listed and none is suggested. */
export function unknownPresetMessage(name: string): string {
  const near = candidatesFor(name).map((each) => `${each.name} (${each.firstDielectric})`);
  const advice =
    near.length > 0
      ? `Builds with like names differ, so choose the one that you order: ${listOf(near)}.`
      : `Ctrl+Space lists those of ${PRESET_FAMILIES.join('; ')}.`;
  return `No preset is named ${quoted(name)}. ${advice}`;
}

/** Even where only one build is near, it is the user's to choose. The most usual one leads. */
export const presetFixes = (name: string, span: Span): Fix[] =>
  candidatesFor(name)
    .sort((a, b) => Number(b.name === DEFAULT_PRESET) - Number(a.name === DEFAULT_PRESET))
    .map((preset) => ({
      title: `Use ${preset.name} (${preset.family}, ${preset.firstDielectric})`,
      span,
      text: preset.name,
      isGuess: true,
    }));

function candidatesFor(written: string): Preset[] {
  const typed = foldName(written).slice(0, LONGEST_NAME);
  const edits = ({ name }: Preset): number => distance(typed, foldName(name));
  const familyCode = /\d{5}/.exec(typed)?.[0];
  const inFamily = PRESETS.filter(({ name }) => familyCode !== undefined && name.includes(familyCode));
  const ranked = (inFamily.length > 0 ? inFamily : PRESETS).toSorted((a, b) => edits(a) - edits(b));

  const glassStyle = /(1080|2116|3313|7628)[a-z]?$/.exec(typed)?.[1];
  const isRelated = ({ name }: Preset): boolean =>
    glassStyle ? name.includes(glassStyle) : typed.length > 2 && foldName(name).startsWith(typed);
  const related = ranked.filter(isRelated);
  const mostEdits = Math.min(edits(ranked[0]) + 1, typed.length / 2);
  return (related.length > 0 ? related : ranked.filter((preset) => edits(preset) <= mostEdits)).slice(
    0,
    MOST_CANDIDATES,
  );
}
