import { C0 } from '../constants';
import { impedanceRatio, normalisedFrequency, permittivity } from './kirschning-jansen-terms';
import { outside } from './range';

export interface StripAtFrequency {
  /** w/h */
  u: number;
  er: number;
  h: number;
  f: number;
}

/** What a static solution gives. */
export interface StaticValues {
  eeff0: number;
  z0: number;
}

/**
 * Microstrip at frequency, from its static values. The impedance is the power-current one.
 *
 * Source of εeff: M. Kirschning and R. H. Jansen, "Accurate Model for Effective Dielectric Constant of Microstrip with
 * Validity up to Millimetre-Wave Frequencies", Electronics Letters 18, 1982, pp. 272–273.
 * Range of εeff: 0.1 ≤ w/h ≤ 100, εr ≤ 20 and h/λ₀ ≤ 0.13.
 *
 * Source of Z₀: R. H. Jansen and M. Kirschning, "Arguments and an Accurate Model for the Power-Current Formulation of
 * Microstrip Characteristic Impedance", AEÜ 37, 1983, pp. 108–112.
 * Range of Z₀: 0.1 ≤ w/h ≤ 10, εr ≤ 18 and h/λ₀ ≤ 0.1.
 *
 * Departure: the impedance fit has a pole near εeff = 1.02, so below 1.13 its dispersion fades to none in air.
 * Departure: its term R4 stops growing at εr = 18.
 * Departure: a static εeff above εr, which a coating can give, does not disperse.
 */
export function disperse({ u, er, h, f, eeff0, z0 }: StripAtFrequency & StaticValues): { eeff: number; z0: number } {
  const line = { u, er, fn: normalisedFrequency(f, h) };
  return { eeff: permittivity(line, eeff0), z0: z0 * impedanceRatio(line, eeff0) };
}

/** The impedance's range, which lies inside that of εeff. */
export function dispersionRange({ u, er, h, f }: StripAtFrequency): string[] {
  return outside(
    'the Kirschning–Jansen dispersion formulas',
    ['w/h', u, 0.1, 10],
    ['εr', er, 1, 18],
    ['h/λ₀', (h * f) / C0, 0, 0.1],
  );
}
