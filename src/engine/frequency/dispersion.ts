import { C0 } from '../constants';
import { disperse, dispersionRange, type StripAtFrequency } from '../formulas/kirschning-jansen';
import { coupledDispersionRange, disperseCoupled } from '../formulas/kirschning-jansen-coupled';
import { isCable, type Line } from '../line';
import {
  depth,
  dielectrics,
  highestPermittivity,
  seriesPermittivity,
  substrates,
  traceSpan,
  type Mode,
  type Section,
} from '../section';
import { statics } from '../statics';
import { fillAt, pliesAt, type Filled } from './dielectric';

/** Plies that differ by less than this count as one substrate. */
const UNIFORM = 1.25;
/** Below this f·h, in Hz·m, the fits move nothing by 0.01 %, so their range does not matter. */
const NEGLIGIBLE = 1e4;

/** Kirschning and Jansen fitted a surface microstrip on one substrate. A thin mask is carried by the static values. */
export function hasDispersionModel({ model, shape }: Line): boolean {
  if (model === 'textbook' || isCable(shape)) return false;
  if (!shape.planeBelow || shape.planeAbove || shape.above.length > 0 || shape.g !== undefined) return false;
  const ers = shape.below.map((ply) => ply.er);
  const lightMask = model === 'closed' || !shape.mask || shape.mask.t + shape.mask.trace < depth(shape.below);
  return lightMask && Math.max(...ers) <= UNIFORM * Math.min(...ers);
}

function stripAt(section: Section, f: number): StripAtFrequency {
  const h = depth(section.below);
  return { u: section.w / h, h, f, er: seriesPermittivity(pliesAt(section.below, f)) };
}

export function dispersed(line: Line, mode: Mode, filled: Filled, f: number): Filled {
  if (f === 0 || !hasDispersionModel(line)) return filled;
  const section = line.shape as Section;
  const strip = stripAt(section, f);
  // A mask denser than the substrate can lift εeff past εr, which leaves nothing to disperse towards.
  const given = { ...strip, er: Math.max(strip.er, filled.eeff), eeff0: filled.eeff, z0: filled.z0 };
  const { z0, eeff } =
    mode === 'single'
      ? disperse(given)
      : disperseCoupled({ ...given, mode, g: (section.s ?? 0) / strip.h, single: loneTrace(line, section, f) });

  // The field draws into the substrate, and the dielectric's share of the loss grows with it.
  const drawnIn = filled.eeff > 1 ? (1 - 1 / eeff) / (1 - 1 / filled.eeff) : 1;
  return { z0, eeff, leakage: filled.leakage * Math.min(drawnIn, 1 / (filled.held ?? 1)) };
}

function loneTrace(line: Line, pair: Section, f: number): { eeff0: number; z0: number } {
  const [solution] = statics({ ...line, shape: { ...pair, s: undefined } });
  const { z0, eeff } = fillAt(solution, dielectrics(pair), f);
  return { z0, eeff0: eeff };
}

export function dispersionDoubts(line: Line, f: number): string[] {
  if (!hasDispersionModel(line)) return [];
  const section = line.shape as Section;
  const strip = stripAt(section, f);
  if (f * strip.h < NEGLIGIBLE) return [];
  return section.s === undefined
    ? dispersionRange(strip)
    : coupledDispersionRange({ ...strip, g: section.s / strip.h });
}

/**
 * For a line with no dispersion model: where its field spans a tenth of a wavelength in the densest dielectric.
 * εeff can rise only towards that dielectric, so a line already within 1 % of it has no such limit.
 */
export function staticLimit(line: Line, eeff: number): number | undefined {
  const { model, shape } = line;
  if (model === 'textbook' || isCable(shape) || hasDispersionModel(line)) return undefined;
  const er = highestPermittivity(dielectrics(shape));
  if (er < 1.01 * eeff) return undefined;
  const heights = substrates(shape).map(depth);
  const slots = shape.g === undefined ? 0 : 2 * Math.min(shape.g, ...heights);
  return C0 / (10 * Math.max(traceSpan(shape) + slots, ...heights) * Math.sqrt(er));
}
