import { outside } from '../range';
import type { Strip } from './open-end';

/** A T network: l in each series arm, and c to ground. */
export interface Tee {
  c: number;
  l: number;
}

/**
 * An unmitred right-angle bend, between reference planes at the sides of its corner square.
 * l is negative for narrow strips, whose current cuts the corner.
 *
 * Source: M. Kirschning, R. H. Jansen and N. H. L. Koster, "Measurement and Computer-Aided Modeling of Microstrip
 * Discontinuities by an Improved Resonator Method", IEEE MTT-S Digest, 1983, pp. 495–497.
 * Range: fitted to measurements for 0.2 ≤ w/h ≤ 6 and 2.36 ≤ εr ≤ 10.4, up to 14 GHz.
 */
export function rightAngleBend({ w, h, er }: Strip): Tee {
  const u = w / h;
  return {
    c: w * 1e-12 * ((10.35 * er + 2.5) * u + 2.6 * er + 5.64),
    l: h * 220e-9 * (1 - 1.35 * Math.exp(-0.18 * u ** 1.39)),
  };
}

export function rightAngleBendRange({ w, h, er, f = 0 }: Strip & { f?: number }): string[] {
  return outside(
    'the Kirschning–Jansen–Koster bend formulas',
    ['w/h', w / h, 0.2, 6],
    ['εr', er, 2.36, 10.4],
    ['f in GHz', f / 1e9, 0, 14],
  );
}
