import type { StaticValues, StripAtFrequency } from './kirschning-jansen';
import { impedanceRatio, normalisedFrequency, permittivity, rise, type Normalised } from './kirschning-jansen-terms';
import { outside } from './range';

export interface PairAtFrequency extends StripAtFrequency {
  /** s/h */
  g: number;
}

export interface PairMode extends PairAtFrequency, StaticValues {
  mode: 'odd' | 'even';
  /** One strip alone. The odd impedance is drawn towards it, so it must have the pair's thickness and coating. */
  single: StaticValues;
}

interface NormalisedPair extends Normalised {
  g: number;
}

/**
 * One mode of coupled microstrip at frequency, from its static values.
 *
 * Source: M. Kirschning and R. H. Jansen, "Accurate Wide-Range Design Equations for the Frequency-Dependent
 * Characteristic of Parallel Coupled Microstrip Lines", IEEE Trans. MTT-32, 1984, pp. 83–90,
 * with the corrections in MTT-33, 1985, p. 288.
 * Range: 0.1 ≤ w/h ≤ 10, 0.1 ≤ s/h ≤ 10 and εr ≤ 18; f·h up to 25 GHz·mm for εeff, and 20 for the impedances.
 * Departure: as εr nears 1 the dispersion of both impedances fades to none.
 * There the even fit has a pole, and the odd fit disperses even in air.
 */
export function disperseCoupled({ u, g, er, h, f, mode, eeff0, z0, single }: PairMode): { eeff: number; z0: number } {
  const pair = { u, g, er, fn: normalisedFrequency(f, h) };
  if (mode === 'even') {
    const eeff = permittivity(pair, eeff0, { P7: termP7(pair) });
    return { eeff, z0: z0 * impedanceRatio(pair, single.eeff0, evenImpedanceTerms(pair)) };
  }
  const eeff = permittivity(pair, eeff0, { P15: termP15(pair) });
  const { Q22, Q23, Q24, Q25 } = oddImpedanceTerms(pair);
  const zl = single.z0 * impedanceRatio(pair, single.eeff0);
  const fitted = zl + (z0 * (eeff / eeff0) ** Q22 - zl * Q23) / (1 + Q24 + (0.46 * g) ** 2.2 * Q25);
  return { eeff, z0: z0 + (fitted - z0) * Math.min(1, (er - 1) / FADE_SPAN) };
}

/** The odd impedance follows the paper from εr = 1 + this. */
const FADE_SPAN = 0.25;

/** The limit on f·w is ours: beyond it, the odd impedance of a close pair falls well below a full-wave one. */
export function coupledDispersionRange({ u, g, er, h, f }: PairAtFrequency): string[] {
  return outside(
    'the Kirschning–Jansen dispersion formulas for a pair',
    ['w/h', u, 0.1, 10],
    ['s/h', g, 0.1, 10],
    ['εr', er, 1, 18],
    ['f·h in GHz·mm', normalisedFrequency(f, h), 0, 20],
    ['f·w in GHz·mm', normalisedFrequency(f, u * h), 0, 100],
  );
}

function termP7({ g, er, fn }: NormalisedPair): number {
  const P5 = 0.334 * Math.exp(-3.3 * (er / 15) ** 3) + 0.746;
  const P6 = P5 * Math.exp(-((fn / 18) ** 0.368));
  return 1 + 4.069 * P6 * g ** 0.479 * Math.exp(-1.347 * g ** 0.595 - 0.17 * g ** 2.5);
}

function termP15({ u, g, er, fn }: NormalisedPair): number {
  const P8 = 0.7168 * (1 + 1.076 / (1 + 0.0576 * (er - 1)));
  const P9 = P8 - 0.7913 * rise((fn / 20) ** 1.424) * Math.atan(2.481 * (er / 8) ** 0.946);
  const P10 = 0.242 * (er - 1) ** 0.55;
  const P11 = -0.6366 * rise(0.3401 * fn) * Math.atan(1.263 * (u / 3) ** 1.629);
  const P12 = P9 + (1 - P9) / (1 + 1.183 * u ** 1.376);
  const P13 = (1.695 * P10) / (0.414 + 1.605 * P10);
  const P14 = 0.8928 + 0.1072 * rise(0.42 * (fn / 20) ** 3.215);
  return Math.abs(1 - (0.8928 * (1 + P11) * P12 * Math.exp(-P13 * g ** 1.092)) / P14);
}

function evenImpedanceTerms({ u, g, er, fn }: NormalisedPair): { dC: number; Q21: number } {
  const Q11 = 0.893 * (1 - 0.3 / (1 + 0.7 * (er - 1)));
  const Q12 = 2.121 * saturating((fn / 20) ** 4.91, 1, Q11) * Math.exp(-2.87 * g) * g ** 0.902;
  const Q13 = 1 + 0.038 * (er / 8) ** 5.1;
  const Q14 = 1 + 1.203 * saturating((er / 15) ** 4, 1, 1);
  const Q15 =
    (1.887 * Math.exp(-1.5 * g ** 0.84) * g ** Q14) /
    (1 + (0.41 * (fn / 15) ** 3 * u ** (2 / Q13)) / (0.125 + u ** (1.626 / Q13)));
  const Q16 = Q15 * (1 + 9 / (1 + 0.403 * (er - 1) ** 2));
  const Q17 = 0.394 * rise(1.47 * (u / 7) ** 0.672) * rise(4.25 * (fn / 20) ** 1.87);
  const Q18 = (0.61 * rise(2.13 * (u / 8) ** 1.593)) / (1 + 6.544 * g ** 4.17);
  const Q19 = (0.21 * g ** 4) / ((1 + 0.18 * g ** 4.9) * (1 + 0.1 * u * u) * (1 + (fn / 24) ** 3));
  const Q20 = Q19 * (0.09 + 1 / (1 + 0.1 * (er - 1) ** 2.7));
  const Q21 = Math.abs(1 - 42.54 * g ** 0.133 * Math.exp(-0.812 * g) * saturating(u ** 2.5, 1, 0.033));
  return { dC: -Q12 + Q16 - Q17 + Q18 + Q20, Q21 };
}

function oddImpedanceTerms({ u, g, er, fn }: NormalisedPair): Record<'Q22' | 'Q23' | 'Q24' | 'Q25', number> {
  const Q29 = 15.16 / (1 + 0.196 * (er - 1) ** 2);
  const Q28 = 0.149 * saturating((er - 1) ** 3, 94.5, 0.038);
  const Q27 = 0.4 * g ** 0.84 * (1 + 2.5 * saturating((er - 1) ** 1.5, 5, 1));
  const Q26 = 30 - 22.2 * saturating(((er - 1) / 13) ** 12, 1, 3) - Q29;
  const Q25 = 0.3 * saturating(fn * fn, 10, 1) * (1 + 2.333 * saturating((er - 1) ** 2, 5, 1));
  const Q24 = 2.506 * Q28 * saturating(u ** 0.894, 3.575, 1) * (((1 + 1.3 * u) * fn) / 99.25) ** 4.29;
  const Q23 = 1 + (0.005 * fn * Q27) / ((1 + 0.812 * (fn / 15) ** 1.9) * (1 + 0.025 * u * u));
  const Q22 = (0.925 * (fn / Q26) ** 1.536) / (1 + 0.3 * (fn / 30) ** 1.536);
  return { Q22, Q23, Q24, Q25 };
}

const saturating = (x: number, a: number, b: number): number => x / (a + b * x);
