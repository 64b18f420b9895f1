import type { Layer, Stackup } from '../../board/model';
import { widthsOn, type Targets } from '../../evaluate/line/layer-widths';
import type { Result } from '../../evaluate/line/result';
import { isObjection, isProblem, type Objection } from '../../notation/problem';
import { quoted } from '../../notation/suggest';
import { readQuantity } from '../../notation/values/quantity';
import { outOfRange } from '../../notation/values/value';
import { KEYS } from '../../structures/keys';

/** An impedance to size a trace for, or with a gap, a pair. */
export interface Goal {
  ohms: number;
  /** With its unit. */
  gap?: string;
}

export const goalsOf = ({ single, differential, gap }: Targets): Goal[] => [
  ...single.map((ohms) => ({ ohms })),
  ...differential.map((ohms) => ({ ohms, gap: gap.trim() })),
];

export const distinctGoals = (goals: Goal[]): Goal[] => [
  ...new Map(goals.map((goal) => [`${goal.ohms} ${goal.gap}`, goal])).values(),
];

/** Such as `SE50`, or `DIFF90-L4` where `layer` is one of several. Layers go by number, from 0 at the top. */
export function traceName({ ohms, gap }: Goal, layer: number, layers: number[]): string {
  const name = `${gap === undefined ? 'SE' : 'DIFF'}${ohms}`;
  return layers.length > 1 ? `${name}-L${layer + 1}` : name;
}

/** Sized as the layer's hover sizes it. */
export function widthFor({ ohms, gap }: Goal, stackup: Stackup, layer: Layer): Result {
  const [single, differential] = gap === undefined ? [[ohms], []] : [[], [ohms]];
  return widthsOn(stackup, layer, { single, differential, gap: gap ?? '' })[0];
}

const TYPED =
  /^(\d+(?:\.\d+)?)\s*(?:Ω|Ω|ohms?)?\s*(?:(single(?:[- ]ended)?|se)|(diff(?:erential)?|pair)\s*(?:gap\s*)?(.*))?$/i;

/** Reads such as `75 single, 85 diff, 100 diff 0.15mm`. A pair with no gap of its own takes `usualGap`. */
export function readGoals(text: string, usualGap: string): Goal[] | Objection {
  const parts = text.split(/[,;]/).map((part) => part.trim());
  const goals = parts.filter(Boolean).map((part) => readGoal(part, usualGap.trim()));
  if (goals.length === 0) return { objection: 'Type an impedance and its kind, such as 75 single or 85 diff.' };
  return goals.find(isObjection) ?? (goals as Goal[]);
}

function readGoal(text: string, usualGap: string): Goal | Objection {
  const [, digits, single, pair, ownGap] = TYPED.exec(text) ?? [];
  if (!digits) return { objection: `${quoted(text)} is not like 75 single, 85 diff or 100 diff 0.15mm.` };
  if (!single && !pair) return { objection: `Say which ${digits} Ω is: “${digits} single” or “${digits} diff”.` };
  const ohms = Number(digits);
  const breach = outOfRange(ohms, KEYS.z0, 'impedance');
  if (breach) return { objection: `An impedance must be ${breach}.` };
  if (single) return { ohms };

  const gap = ownGap || usualGap;
  const s = readQuantity(gap, 0, { key: 'The gap', dimension: 'size' });
  if (isProblem(s)) return { objection: s.message };
  const gapBreach = outOfRange(s.number, KEYS.s, 'size');
  return gapBreach ? { objection: `The gap must be ${gapBreach}.` } : { ohms, gap };
}
