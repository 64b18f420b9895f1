import { C0 } from '../constants';
import { dielectricsOf, highestPermittivity, isCable, signalsOf, type Shape } from '../geometry/cross-section';
import { imagesOfSignals } from '../geometry/symmetry';
import { along, type Matrix } from '../matrices';
import { refuse } from '../refusal';
import type { Line } from './line';
import { matricesOf } from './statics';

export type Mode = 'single' | 'odd' | 'even';

/** The signals' voltages in each mode. */
export const MODE_VOLTS: Record<Mode, number[]> = { single: [1], odd: [-1, 1], even: [1, 1] };

/** The line's matrices as one trace sees them in one mode. */
export interface StaticMode {
  mode: Mode;
  /** Capacitance, F/m. */
  c: number;
  /** The same with every dielectric removed. */
  cAir: number;
  /** The share of the field's energy in each of `dielectricsOf(shape)`. */
  shares(): number[];
  /** Skin-effect resistance over surface resistance, 1/m, in the trace and in its return. Undefined for t = 0. */
  skin(): { trace: number; ground: number } | undefined;
}

/** Refuses a line whose modes do not follow from its symmetry. */
export function modesOf(shape: Shape): Mode[] {
  if (isCable(shape) || signalsOf(shape).length === 1) return ['single'];
  const images = imagesOfSignals(shape);
  if (images?.length === 2 && images[0] === 1) return ['odd', 'even'];
  return refuse(
    'outside-model-range',
    'Only a single trace or a symmetric pair side by side has an impedance of its own',
  );
}

/** One entry for each of `modesOf(line.shape)`. */
export function staticModes(line: Line): StaticMode[] {
  const matrices = matricesOf(line);
  const strongest = highestPermittivity(dielectricsOf(line.shape));
  return modesOf(line.shape).map((mode) => {
    const seen = (matrix: Matrix): number => along(matrix, MODE_VOLTS[mode]);
    const c = seen(matrices.c);
    const cAir = 1 / (C0 * C0 * seen(matrices.l));
    return {
      mode,
      // The last digits must not carry εeff below 1 or above every εr.
      c: Math.min(Math.max(c, cAir), strongest * cAir),
      cAir,
      shares: () => withinTheWhole(matrices.cParts().map((part) => seen(part) / c)),
      skin() {
        const skin = matrices.skin();
        return skin && { trace: seen(skin.signal), ground: seen(skin.ground) };
      },
    };
  });
}

/** Rounding must not leave a negative loss, or less than nothing for the air. */
function withinTheWhole(shares: number[]): number[] {
  const positive = shares.map((share) => Math.max(0, share));
  const total = positive.reduce((sum, share) => sum + share, 0);
  return positive.map((share) => share / Math.max(1, total));
}
