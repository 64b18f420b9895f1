import { outside } from '../range';
import { openEndCapacitance, type Line, type Strip } from './open-end';

export interface Gap extends Strip {
  gap: number;
}

/**
 * A gap between strips of one width, as a π network at their ends: cs across it, and cp from each end to ground.
 * The source bounds its error in absolute admittance, so the small cs of a wide gap may be far out in proportion.
 *
 * Source: M. Kirschning, R. H. Jansen and N. H. L. Koster, "Measurement and Computer-Aided Modeling of Microstrip
 * Discontinuities by an Improved Resonator Method", IEEE MTT-S Digest, 1983, pp. 495–497.
 * Range: 0.1 ≤ w/h ≤ 3, gap/h ≥ 0.2 and 6 ≤ εr ≤ 13, up to 18 GHz.
 */
export function seriesGap(ends: Gap & Line): { cs: number; cp: number } {
  const { h, er } = ends;
  const u = ends.w / h;
  const s = ends.gap / h;
  const Q1 = 0.04598 * (0.03 + u ** 1.23) * (0.272 + 0.07 * er);
  const Q2 = 0.107 * (u + 9) * s ** 3.23 + (2.09 * s ** 1.05 * (1.5 + 0.3 * u)) / (1 + 0.6 * u);
  const Q3 = Math.exp(-0.5978) - 0.55;
  return {
    cs: 500e-12 * h * Math.exp(-1.86 * s) * Q1 * (1 + 4.19 * (1 - Math.exp(-0.785 / Math.sqrt(u)))),
    cp: (openEndCapacitance(ends) * (Q2 + Q3)) / (Q2 + 1),
  };
}

export function seriesGapRange({ w, h, er, gap, f = 0 }: Gap & { f?: number }): string[] {
  return outside(
    'the Kirschning–Jansen–Koster gap formulas',
    ['w/h', w / h, 0.1, 3],
    ['gap/h', gap / h, 0.2, Infinity],
    ['εr', er, 6, 13],
    ['f in GHz', f / 1e9, 0, 18],
  );
}
