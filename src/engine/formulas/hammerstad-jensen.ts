import { ETA0 } from '../constants';
import { outside } from './range';

export interface Microstrip {
  w: number;
  h: number;
  t: number;
  er: number;
}

/**
 * Static microstrip, with the paper's correction for thickness.
 *
 * Source: E. Hammerstad and Ø. Jensen, "Accurate Models for Microstrip Computer-Aided Design",
 * IEEE MTT-S Digest, 1980, pp. 407–409.
 * Range: 0.01 ≤ w/h ≤ 100 and εr ≤ 128.
 * Departure: below w/h = 0.001 the exponent a(u) is held, since further down it turns εeff back up past εr.
 */
export function microstrip({ w, h, t, er }: Microstrip): { z0: number; eeff: number } {
  const u = w / h;
  const du1 = widening(u, t / h);
  const dur = (du1 * (1 + 1 / Math.cosh(Math.sqrt(er - 1)))) / 2;
  const zr = airImpedance(u + dur);
  const ee = thinPermittivity(u + dur, er);
  return { z0: zr / Math.sqrt(ee), eeff: ee * (airImpedance(u + du1) / zr) ** 2 };
}

/** The limits on thickness are ours. docs/models.md gives the error inside them. */
export function microstripRange({ w, h, t, er }: Microstrip): string[] {
  return [
    ...outside('the Hammerstad–Jensen formulas', ['w/h', w / h, 0.01, 100], ['εr', er, 1, 128]),
    ...outside('the Hammerstad–Jensen thickness correction', ['t/h', t / h, 0, 0.35], ['t/w', t / w, 0, 0.5]),
  ];
}

/** Z₀₁(u): a thin strip in air, with u = w/h. */
function airImpedance(u: number): number {
  const f = 6 + (2 * Math.PI - 6) * Math.exp(-((30.666 / u) ** 0.7528));
  return (ETA0 / (2 * Math.PI)) * Math.log(f / u + Math.hypot(1, 2 / u));
}

/** εe(u, εr): the εeff of a thin strip. */
function thinPermittivity(u: number, er: number): number {
  const v = Math.max(u, 0.001);
  const a = 1 + Math.log((v ** 4 + (v / 52) ** 2) / (v ** 4 + 0.432)) / 49 + Math.log1p((v / 18.1) ** 3) / 18.7;
  const b = 0.564 * ((er - 0.9) / (er + 3)) ** 0.053;
  return (er + 1) / 2 + ((er - 1) / 2) * (1 + 10 / u) ** (-a * b);
}

/** Δu₁: how much wider a strip of thickness t, in units of h, looks in air. */
function widening(u: number, t: number): number {
  if (t === 0) return 0;
  return (t / Math.PI) * (Math.log(t + 4 * Math.E * Math.tanh(Math.sqrt(6.517 * u)) ** 2) - Math.log(t));
}
