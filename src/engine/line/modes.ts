import { C0 } from '../constants';
import {
  dielectricsOf,
  hasGround,
  highestPermittivity,
  isCable,
  signalsOf,
  type CrossSection,
} from '../geometry/cross-section';
import { withUnboundedPlanes } from '../geometry/planes';
import { areInterchangeable } from '../geometry/symmetry';
import { applied, between, dot, inverse, power, sandwiched, type LineMatrices, type Matrix } from '../matrices';
import { memoized } from '../memo';
import { refuse } from '../refusal';
import type { Line } from './line';
import { matricesOf } from './statics';

/**
 * A symmetric pair carries `odd` and `even` waves, and each keeps its form. Any other pair is driven with opposite
 * currents (`differential`) or equal voltages (`common`). Two strips with no ground are one `loop`.
 */
export type Mode = 'single' | 'odd' | 'even' | 'differential' | 'common' | 'loop';

/** The signals' voltages and currents in a mode. The sum of their products is the number of modes. */
interface Pattern {
  volts: number[];
  amps: number[];
}

/** The line's matrices as one trace sees them in one mode. A loop's are those of both strips together. */
export interface StaticMode extends Pattern {
  mode: Mode;
  /** Capacitance, F/m. */
  c: number;
  /** The capacitance in air that goes with its inductance. */
  cAir: number;
  /** The share of the field's energy in each of `dielectricsOf(shape)`. */
  shares(): number[];
}

const OPPOSED = [-1, 1];
const ALIKE = [1, 1];
/** A plane's edge that leaves the two traces' L and C this close is too far off to upset the odd and even modes. */
const BALANCED = 0.005;

/** The mode that carries the signal comes first. A sweep asks at every frequency. */
export const modesOf = memoized((line: Line): readonly Mode[] => {
  const { shape } = line;
  if (isCable(shape) || signalsOf(shape).length === 1) return ['single'];
  if (signalsOf(shape).length > 2) refuse('outside-model-range', 'Only a trace or a pair has an impedance of its own');
  if (!hasGround(shape)) return ['loop'];
  return areInterchangeable(shape) || isFarFromEdge(shape, line) ? ['odd', 'even'] : ['differential', 'common'];
});

/** Whether a line's modes feed each other, so that their waves alone do not describe it. */
export const mixesModes = (line: Line): boolean => modesOf(line)[0] === 'differential';

function isFarFromEdge(section: CrossSection, line: Line): boolean {
  if (!areInterchangeable(withUnboundedPlanes(section))) return false;
  const { l, c } = matricesOf(line);
  return [l, c].every((matrix) => Math.abs(matrix[0][0] / matrix[1][1] - 1) <= BALANCED);
}

/**
 * Z = (LC)^−½·L, the voltages over the currents of any wave that runs one way, in a form that keeps it symmetric.
 * C. R. Paul, Analysis of Multiconductor Transmission Lines, 2nd edition, Wiley, 2008, ch. 7. Exact for a lossless line.
 */
export function characteristicImpedance({ l, c }: LineMatrices): Matrix {
  const root = power(l, 1 / 2);
  return sandwiched(power(sandwiched(c, root), -1 / 2), root);
}

/** What `matrix` makes of `given`, scaled to suit a `Pattern`. */
function response(matrix: Matrix, given: number[]): number[] {
  const found = applied(matrix, given);
  return found.map((value) => (given.length * value) / dot(found, given));
}

function patternOf(mode: Mode, matrices: LineMatrices): Pattern {
  switch (mode) {
    case 'single':
      return { volts: [1], amps: [1] };
    case 'odd':
      return { volts: OPPOSED, amps: OPPOSED };
    case 'even':
      return { volts: ALIKE, amps: ALIKE };
    case 'differential':
      return { volts: response(characteristicImpedance(matrices), OPPOSED), amps: OPPOSED };
    case 'common':
      return { volts: ALIKE, amps: response(inverse(characteristicImpedance(matrices)), ALIKE) };
    case 'loop':
      return { volts: OPPOSED.map((volts) => volts / 2), amps: OPPOSED };
  }
}

/** One entry for each of `modesOf(line)`. */
export function staticModes(line: Line): StaticMode[] {
  const matrices = matricesOf(line);
  const strongest = highestPermittivity(dielectricsOf(line.shape));
  const modes = modesOf(line);
  return modes.map((mode) => {
    const { volts, amps } = patternOf(mode, matrices);
    const seen = (matrix: Matrix, along: number[]): number => between(along, matrix, along) / modes.length;
    const c = seen(matrices.c, volts);
    const cAir = 1 / (C0 * C0 * seen(matrices.l, amps));
    return {
      mode,
      volts,
      amps,
      // The last digits must not carry εeff below 1 or above every εr.
      c: Math.min(Math.max(c, cAir), strongest * cAir),
      cAir,
      shares: () => withinTheWhole(matrices.cParts().map((part) => seen(part, volts) / c)),
    };
  });
}

/** Rounding must not leave a negative loss, or less than nothing for the air. */
function withinTheWhole(shares: number[]): number[] {
  const positive = shares.map((share) => Math.max(0, share));
  const total = positive.reduce((sum, share) => sum + share, 0);
  return positive.map((share) => share / Math.max(1, total));
}
