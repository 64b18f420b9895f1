import type { Run } from '../../evaluate/routed/runs';
import { isInBand, ohmsOf } from '../../evaluate/routed/statistics';
import type { NetAsk } from '../../evaluate/routed/subject';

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

/** For the 10 % that a class's target has. */
const LABELS: [Tone, string][] = [
  ['under', 'over 10 % low'],
  ['low', '5–10 % low'],
  ['on', 'within 5 %'],
  ['high', '5–10 % high'],
  ['over', 'over 10 % high'],
  ['unknown', 'no impedance'],
  ['untargeted', 'no target'],
];

// Blue against orange stays apart in every common colour blindness, and each step differs in lightness too.
// prettier-ignore
const COLORS: Record<'dark' | 'light', Record<Tone, string>> = {
  dark: { under: '#2f81ff', low: '#8fd0f7', on: '#f4f4f4', high: '#f3d568', over: '#ff7a1a', unknown: '#e879d9', untargeted: '#7a7a7a' },
  light: { under: '#0039c4', low: '#3a9be0', on: '#222222', high: '#d19c00', over: '#d03a00', unknown: '#b0309f', untargeted: '#a3a3a3' },
};

export const legendOn = (background: keyof typeof COLORS): Swatch[] =>
  LABELS.map(([tone, label]) => ({ tone, label, color: COLORS[background][tone] }));
