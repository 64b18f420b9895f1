import { add, complex, div, exp, mul, scale, sub, type Complex } from '../complex';
import { C0, ETA0, MU0 } from '../constants';
import { besselSlopes, scaledI, scaledK } from './bessel';

export interface Coax {
  ri: number;
  ro: number;
  er: number;
}

export interface CoaxMetal {
  ri: number;
  ro: number;
  sigma: number;
  /** Without it the shield is infinitely thick. */
  tshield?: number;
}

/** The lossless TEM impedance; exact. */
export function coaxImpedance({ ri, ro, er }: Coax): number {
  return (ETA0 / (2 * Math.PI * Math.sqrt(er))) * Math.log(ro / ri);
}

/** The cutoff of TE11, in Hz: the first root of J₁′(k·ri)·Y₁′(k·ro) = J₁′(k·ro)·Y₁′(k·ri); exact. */
export function te11Cutoff({ ri, ro, er }: Coax): number {
  // k·ro runs from 1 for a thin annulus to 1.8412 for a hollow pipe, and the next root is above 5.
  let low = 1;
  let high = 1.85;
  for (let i = 0; i < 50; i++) {
    const x = (low + high) / 2;
    const inner = besselSlopes((x * ri) / ro);
    const outer = besselSlopes(x);
    if (outer.j * inner.y > inner.j * outer.y) low = x;
    else high = x;
  }
  return (C0 * low) / (2 * Math.PI * ro * Math.sqrt(er));
}

/**
 * The series impedance inside both conductors, in Ω/m.
 * An infinitely thick shield has no resistance at DC, and an inductance that grows as ln(1/f) on the way there.
 *
 * Source: S. A. Schelkunoff, "The Electromagnetic Theory of Coaxial Transmission Lines and Cylindrical Shields",
 * Bell System Technical Journal 13, 1934, pp. 532–579.
 * Range: exact for smooth, non-magnetic metal from DC up.
 */
export function coaxInternalImpedance({ ri, ro, sigma, tshield }: CoaxMetal, f: number): Complex {
  // The metal's propagation constant is γ = (1 + j)·k, where k is one over the skin depth.
  const k = Math.sqrt(Math.PI * MU0 * sigma) * Math.sqrt(f);
  const wire = downToDc(k, ri, Math.PI * ri * ri, (at) => solidWire(at, ri));
  const shield =
    tshield === undefined
      ? endlessShield(k, ro)
      : downToDc(k, tshield, Math.PI * tshield * (2 * ro + tshield), (at) => tube(at, ro, tshield));
  return scale(add(wire, shield), 1 / sigma);
}

// Each function below returns σ times an impedance per metre.

const gamma = (k: number, length: number): Complex => complex(k * length, k * length);
const perCircumference = (k: number, r: number, ratio: Complex): Complex => mul(gamma(k, 1 / (2 * Math.PI * r)), ratio);

/**
 * In metal far thinner than the skin depth, the reactance is lost in the rounding of the resistance.
 * There it is proportional to f, and the rise in resistance to f², so both are scaled from where they are still sharp.
 */
function downToDc(k: number, thickness: number, area: number, exact: (k: number) => Complex): Complex {
  const least = 0.01 / thickness;
  if (k >= least) return exact(k);
  const { re, im } = exact(least);
  const frequencyRatio = (k / least) ** 2;
  return complex(1 / area + (re - 1 / area) * frequencyRatio ** 2, im * frequencyRatio);
}

function solidWire(k: number, r: number): Complex {
  const z = gamma(k, r);
  return perCircumference(k, r, div(scaledI(0, z), scaledI(1, z)));
}

function endlessShield(k: number, r: number): Complex {
  if (k === 0) return complex(0);
  const z = gamma(k, r);
  return perCircumference(k, r, div(scaledK(0, z), scaledK(1, z)));
}

/** A tube of inner radius r and wall t, whose current returns inside it. */
function tube(k: number, r: number, t: number): Complex {
  const a = gamma(k, r);
  const b = gamma(k, r + t);
  const echo = mul(exp(gamma(k, -2 * t)), div(scaledK(1, b), scaledI(1, b)));
  const electric = add(scaledK(0, a), mul(echo, scaledI(0, a)));
  const magnetic = sub(scaledK(1, a), mul(echo, scaledI(1, a)));
  return perCircumference(k, r, div(electric, magnetic));
}
