import { complex, type Complex } from '../complex';

export interface Dielectric {
  er: number;
  tand: number;
  /** The frequency at which er and tand hold. */
  erf: number;
}

const LOWER_CORNER = 1e3;
const UPPER_CORNER = 1e12;
/** The model has no loss at DC, so it cannot be anchored there. */
const LOWEST_ANCHOR = 1;

/**
 * The causal wideband Debye model, ε = ε∞ + Δ·ln((f₂ + jf)/(f₁ + jf)).
 *
 * Source: A. R. Djordjević, R. M. Biljić, V. D. Likar-Smiljanić and T. K. Sarkar, "Wideband Frequency-Domain
 * Characterization of FR-4 and Time-Domain Causality", IEEE Trans. EMC 43, 2001, pp. 662–667.
 * Range: tan δ is nearly flat between the corners, f₁ = 1 kHz and f₂ = 1 THz, and falls away outside them.
 * Departure: a corner moves out to an anchor that lies beyond it, where Δ would otherwise grow without bound.
 * Departure: εr stops at 1, which `permittivityRange` reports. Anchored at 1 GHz, that takes tan δ > (1 − 1/εr)/4.4.
 */
export function permittivityAt(dielectric: Dielectric, f: number): { er: number; tand: number } {
  if (f === dielectric.erf) return { er: dielectric.er, tand: dielectric.tand };
  const { re, im } = widebandDebye(dielectric, f);
  const er = Math.max(re, 1);
  return { er, tand: Math.abs(im) / er };
}

export function permittivityRange(dielectric: Dielectric, f: number): string[] {
  if (widebandDebye(dielectric, f).re >= 1) return [];
  const { er, tand } = dielectric;
  return [`tan δ = ${tand} is too high for εr = ${er}: a causal εr would fall below 1 at this frequency, so 1 is used`];
}

function widebandDebye({ er, tand, erf }: Dielectric, f: number): Complex {
  const anchor = Math.max(erf, LOWEST_ANCHOR);
  const f1 = Math.min(LOWER_CORNER, anchor);
  const f2 = Math.max(UPPER_CORNER, anchor);
  const shape = (at: number): Complex =>
    complex(Math.log(Math.hypot(f2, at) / Math.hypot(f1, at)), Math.atan(at / f2) - Math.atan(at / f1));
  const given = shape(anchor);
  const wanted = shape(f);
  const delta = (-er * tand) / given.im;
  return complex(er + delta * (wanted.re - given.re), delta * wanted.im);
}
