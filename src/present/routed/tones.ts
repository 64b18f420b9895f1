import type { Run } from '../../evaluate/routed/runs';
import { isInBand, ohmsOf } from '../../evaluate/routed/statistics';
import type { NetAsk } from '../../evaluate/routed/subject';
import { printNumber } from '../../notation/print';

/** How far a run is from its target. A later one is drawn over an earlier one. */
export const TONES = ['untargeted', 'on', 'low', 'high', 'under', 'over', 'unknown'] as const;
export type Tone = (typeof TONES)[number];

export function toneOf(run: Run, ask: NetAsk): Tone {
  const ohms = ohmsOf(run, ask);
  if (!ask.target) return 'untargeted';
  if (ohms === undefined) return 'unknown';
  const { target, max } = ask.target;
  if (!isInBand(run, ask)) return ohms < target ? 'under' : 'over';
  if (Math.abs(ohms - target) <= (max - target) / 2) return 'on';
  return ohms < target ? 'low' : 'high';
}

export interface Swatch {
  tone: Tone;
  label: string;
  color: string;
}

/** In percent where all targets have one tolerance. */
function labelsFor(asks: NetAsk[]): [Tone, string][] {
  const tolerances = asks.flatMap(({ target }) =>
    target ? printNumber(100 * (target.max / target.target - 1), 3) : [],
  );
  const [whole = '10', other] = new Set(tolerances);
  const half = printNumber(Number(whole) / 2, 3);
  return [
    ['under', other ? 'below its band' : `over ${whole} % low`],
    ['low', other ? 'low in its band' : `${half}–${whole} % low`],
    ['on', other ? 'near its target' : `within ${half} %`],
    ['high', other ? 'high in its band' : `${half}–${whole} % high`],
    ['over', other ? 'above its band' : `over ${whole} % high`],
    ['unknown', 'no impedance'],
    ['untargeted', 'no target'],
  ];
}

// Blue against orange stays apart in every common colour blindness, and each step differs in lightness too.
// prettier-ignore
const COLORS: Record<'dark' | 'light', Record<Tone, string>> = {
  dark: { under: '#2f81ff', low: '#8fd0f7', on: '#f4f4f4', high: '#f3d568', over: '#ff7a1a', unknown: '#e879d9', untargeted: '#7a7a7a' },
  light: { under: '#0039c4', low: '#3a9be0', on: '#222222', high: '#d19c00', over: '#d03a00', unknown: '#b0309f', untargeted: '#a3a3a3' },
};

export const legendOn = (background: keyof typeof COLORS, asks: NetAsk[]): Swatch[] =>
  labelsFor(asks).map(([tone, label]) => ({ tone, label, color: COLORS[background][tone] }));
