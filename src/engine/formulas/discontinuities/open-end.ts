import { C0 } from '../../constants';
import { outside } from '../range';

export interface Strip {
  w: number;
  h: number;
  er: number;
}

export interface Line {
  z0: number;
  eeff: number;
}

/**
 * The length that fringing adds to an open microstrip.
 *
 * Source: M. Kirschning, R. H. Jansen and N. H. L. Koster, "Accurate Model for Open End Effect of Microstrip Lines",
 * Electronics Letters 17, 1981, pp. 123–125.
 * Range: 0.01 ≤ w/h ≤ 100 and εr ≤ 50.
 */
export function openEndExtension({ w, h, er, eeff }: Strip & { eeff: number }): number {
  const u = w / h;
  const xi1 =
    (0.434907 * (eeff ** 0.81 + 0.26) * (u ** 0.8544 + 0.236)) / ((eeff ** 0.81 - 0.189) * (u ** 0.8544 + 0.87));
  const xi2 = 1 + u ** 0.371 / (2.358 * er + 1);
  const xi3 = 1 + (0.5274 * Math.atan(0.084 * u ** (1.9413 / xi2))) / eeff ** 0.9236;
  const xi4 = 1 + 0.0377 * Math.atan(0.067 * u ** 1.456) * (6 - 5 * Math.exp(0.036 * (1 - er)));
  const xi5 = 1 - 0.218 * Math.exp(-7.5 * u);
  return (h * xi1 * xi3 * xi5) / xi4;
}

/** The same fringing as a capacitance, in F. */
export function openEndCapacitance(end: Strip & Line): number {
  return (openEndExtension(end) * Math.sqrt(end.eeff)) / (C0 * end.z0);
}

export function openEndRange({ w, h, er }: Strip): string[] {
  return outside('the Kirschning–Jansen–Koster open-end formula', ['w/h', w / h, 0.01, 100], ['εr', er, 1, 50]);
}
