import { complex, type Complex } from '../complex';

export interface RoughSurface {
  /** RMS height. */
  rough: number;
  /** Infinity at DC. */
  skinDepth: number;
}

export interface Nodules {
  radius: number;
  /** The Hall–Huray surface ratio: the area of the spheres over that of the flat tile beneath them. */
  ratio: number;
}

export interface NodularSurface extends Nodules {
  /** Infinity at DC. */
  skinDepth: number;
}

/**
 * Rough over smooth resistance.
 *
 * Source: E. Hammerstad and Ø. Jensen, "Accurate Models for Microstrip Computer-Aided Design",
 * IEEE MTT-S Digest, 1980, pp. 407–409.
 * Range: it saturates at 2, so it understates the loss of foil much rougher than the skin depth.
 */
export function hammerstadFactor({ rough, skinDepth }: RoughSurface): number {
  return 1 + (2 / Math.PI) * Math.atan(1.4 * (rough / skinDepth) ** 2);
}

/**
 * Rough over smooth resistance, 1 + (3/2)·ratio/(1 + δ/r + δ²/2r²).
 *
 * Source: P. G. Huray, The Foundations of Signal Integrity, Wiley, 2010.
 * Range: spheres of one size on a flat base.
 */
export function hurayFactor({ radius, ratio, skinDepth }: NodularSurface): number {
  const a = radius / skinDepth;
  return 1 + (3 * ratio * a * a) / (1 + 2 * a + 2 * a * a);
}

/**
 * Huray's parameters from RMS height. With Rz = 2√3·RMS, r is the familiar 0.06·Rz.
 *
 * Source: B. Simonovich's Cannonball model, DesignCon 2015.
 * Range: foil that is like 14 spheres stacked 9, 4 and 1 on a square of side 6r, in a pile as tall as the RMS height.
 */
export function cannonball(rough: number): Nodules {
  return { radius: rough / (2 + 2 * Math.SQRT2), ratio: (14 * 4 * Math.PI) / 36 };
}

/**
 * The causal K that multiplies the smooth surface impedance (1 + j)·Rs and gives Hammerstad's resistance:
 * 1 + [ln(1 + 2√s/(1 + s)) + 2·atan √s]/π with s = 1.4j·(Δ/δ)².
 *
 * Source: V. Dmitriev-Zdorov, B. Simonovich and I. Kochikov, "A Causal Conductor Roughness Model and its Effect on
 * Transmission Line Characteristics", DesignCon 2018.
 * Range: that of `hammerstadFactor`.
 */
export function hammerstadCausal(surface: RoughSurface): Complex {
  const a = (Math.sqrt(0.7) * surface.rough) / surface.skinDepth; // √s = (1 + j)·a
  const fromLog = 2 * Math.atan(a / (1 + a)) - Math.atan(2 * a * a);
  const fromAtan = Math.log1p((4 * a) / (1 - 2 * a + 2 * a * a)) / 2;
  return withResistance(hammerstadFactor(surface), (fromLog + fromAtan) / Math.PI);
}

/**
 * The causal K that multiplies (1 + j)·Rs and gives Huray's resistance: 1 + (3/2)·ratio/(1 + 1/√s)
 * with s = 2j·(r/δ)².
 *
 * Source: J. E. Bracken, "A Causal Huray Model for Surface Roughness", DesignCon 2012.
 * Range: that of `hurayFactor`.
 */
export function hurayCausal(surface: NodularSurface): Complex {
  const a = surface.radius / surface.skinDepth;
  return withResistance(hurayFactor(surface), (1.5 * surface.ratio * a) / (1 + 2 * a + 2 * a * a));
}

/** The K with this imaginary part for which Re(K·(1 + j)) is the factor. */
const withResistance = (factor: number, im: number): Complex => complex(factor + im, im);
