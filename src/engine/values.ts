import type { Complex } from './complex';
import type { Mitre } from './formulas/discontinuities/optimum-mitre';
import type { Rlgc } from './frequency/wave';
import type { DesignRules } from './textbook/rules';

/** One trace in one mode. These names are the public JSON; docs/cli.md explains each. */
export interface ModeValues {
  z0: number;
  eeff: number;
  q?: number;
  velocity: number;
  delay: number;
  beta?: number;
  wavelength?: number;
  zc?: Complex;
  gamma?: Complex;
  rlgc: Partial<Rlgc> & Pick<Rlgc, 'l' | 'c'>;
  lossc?: number;
  lossd?: number;
  loss?: number;
  len?: number;
  angle?: number;
  totaldelay?: number;
  totalloss?: number;
  /** The length that fringing adds to an open end. */
  extension?: number;
  zin?: Complex;
  reflection?: Complex;
  returnloss?: number;
  vswr?: number;
}

export interface Limits extends DesignRules {
  fcutoff?: number;
  /** Above this a static answer is doubtful. Only for lines with no dispersion model. */
  fstatic?: number;
  /** The thickest substrate that serves at `f`, with the width scaled to match. */
  hmax?: number;
}

/** A discontinuity's equivalent circuit. */
export interface Lumped {
  cshunt?: number;
  cseries?: number;
  lseries?: number;
  mitre?: Mitre;
}

export interface Values extends Partial<ModeValues>, Limits, Lumped {
  zdiff?: number;
  zcommon?: number;
  odd?: ModeValues & Limits;
  even?: ModeValues & Limits;
}

/** The mode that carries the signal: a pair's odd mode, or the line itself. */
export const signalMode = (values: Values): Partial<ModeValues> => values.odd ?? values;

/** A copy without what is undefined or infinite, such as the wavelength at DC. A part of a complex number takes it whole. */
export function finiteOnly<T extends object>(values: T): T {
  const isKept = (value: unknown): boolean =>
    typeof value === 'object' && value !== null
      ? !('re' in value) || Object.values(value).every(Number.isFinite)
      : Number.isFinite(value);
  const entries = Object.entries(values).filter(([, value]) => isKept(value)) as [string, number | object][];
  return Object.fromEntries(entries.map(([key, v]) => [key, typeof v === 'object' ? finiteOnly(v) : v + 0])) as T;
}
