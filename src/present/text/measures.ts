import { abs, type Complex } from '../../engine/complex';
import type { Rlgc } from '../../engine/line/wave';
import type { Answer } from '../../evaluate/line/answer';
import {
  LINE_VALUES,
  MODE_VALUES,
  RLGC_PARTS,
  type Measure,
  type ModeValues,
  type Showing,
} from '../../evaluate/line/values';
import * as show from '../../notation/show';

interface Units {
  /** The one unit of a plot's axis. */
  scale(style: show.Style): show.Scale;
  /** A single figure, where that is better than the figure on the axis's scale. */
  text?(value: number, style: show.Style): string;
}

const fixed = (unit: string, factor = 1): Units => ({ scale: () => ({ unit, factor }) });

const prefixed = (unit: string, onAxis: string, factor: number): Units => ({
  ...fixed(onAxis, factor),
  text: (value, style) => show.prefixed(value, unit, style),
});

const UNITS: Record<Measure, Units> = {
  number: fixed(''),
  length: { scale: ({ unit }) => ({ unit: show.unitName(unit), factor: show.inUnit(1, unit) }), text: show.length },
  frequency: { ...fixed('GHz', 1e-9), text: show.frequency },
  ohms: fixed('Ω'),
  attenuation: { scale: show.lossScale },
  delay: { scale: show.delayScale },
  time: prefixed('s', 'ps', 1e12),
  decibels: fixed('dB'),
  degrees: fixed('°'),
  phase: fixed('rad/m'),
  resistancePerMetre: prefixed('Ω/m', 'Ω/m', 1),
  inductancePerMetre: prefixed('H/m', 'nH/m', 1e9),
  conductancePerMetre: prefixed('S/m', 'mS/m', 1e3),
  capacitancePerMetre: prefixed('F/m', 'pF/m', 1e12),
};

export const scaleOf = (measure: Measure, style: show.Style): show.Scale => UNITS[measure].scale(style);

export const sizeOf = (value: number | Complex): number => (typeof value === 'number' ? value : abs(value));

/** An impedance keeps its two parts. Any other complex value is shown by its size. */
export function measureText(value: number | Complex, measure: Measure, style: show.Style): string {
  if (typeof value !== 'number' && measure === 'ohms') return show.complexOhms(value, style);
  const { unit, factor } = scaleOf(measure, style);
  const size = sizeOf(value);
  return UNITS[measure].text?.(size, style) ?? `${show.number(size * factor, style.digits)} ${unit}`.trim();
}

/** A declared value that is shown somewhere. */
export interface ShownValue extends Showing {
  name: string;
  /** Whether a pair has one for each mode, of which this is the odd one. */
  isOfMode: boolean;
  read(answer: Answer): number | Complex | undefined;
}

const rlgcValues = (Object.entries(RLGC_PARTS) as [keyof Rlgc, Showing][]).map(([name, shown]): ShownValue => ({
  ...shown,
  name,
  isOfMode: true,
  // Copper of no thickness has no resistance to speak of, rather than none.
  read: ({ signal }) => (name === 'r' && signal.lossc === undefined ? undefined : signal.rlgc[name]),
}));

export const SHOWN_VALUES = Object.entries({ ...MODE_VALUES, ...LINE_VALUES }).flatMap(
  ([name, { shown }]): ShownValue[] => {
    if (name === 'rlgc') return rlgcValues;
    const read: ShownValue['read'] = ({ signal }) => signal[name as Exclude<keyof ModeValues, 'rlgc'>];
    return shown ? [{ ...shown, name, isOfMode: name in MODE_VALUES, read }] : [];
  },
);
