import { inputPort, reflectionAt, vswrOf } from './circuits/network';
import { closedRange } from './closed';
import { abs, complex, div } from './complex';
import { C0, DB_PER_NEPER } from './constants';
import { fieldDoubts } from './field/range';
import { openEndExtension, openEndRange, type Strip } from './formulas/discontinuities/open-end';
import { permittivityRange } from './formulas/djordjevic-sarkar';
import { firstCutoff } from './frequency/cutoff';
import { pliesAt } from './frequency/dielectric';
import { dispersionDoubts, staticLimit } from './frequency/dispersion';
import { losslessModes, waves } from './frequency/propagation';
import { gammaOf, lossyImpedance, reactances, type Lossless, type Wave } from './frequency/wave';
import { isCable, lineOf, pliesOf, type Line } from './line';
import { crossSectionOf, depth, seriesPermittivity } from './section';
import { Refusal, type Spec } from './spec';
import { fillingFactor } from './textbook/lines';
import { designRules, parallelPlateCutoff } from './textbook/rules';
import { textbookRange } from './textbook/wave';
import { finiteOnly, type Limits, type ModeValues, type Values } from './values';

export const DEFAULT_ZREF = 50;

export interface Analysis {
  line: Line;
  values: Values;
  /** Each way in which the line is outside the range of a formula that was used, as a sentence. */
  doubts: string[];
}

/** Throws a `Refusal` where there is no number to give. */
export function analyse(spec: Spec): Analysis {
  const line = lineOf(spec);
  const { f, angle } = spec.inputs;
  const modes: (Lossless | Wave)[] = f === undefined ? losslessModes(line) : waves(line, f);
  if (!modes.every(({ z0, eeff }) => z0 > 0 && Number.isFinite(z0 * eeff))) {
    throw new Refusal('outside-model-range', `The ${line.model} model has no answer this far outside its range`);
  }
  const len = angle !== undefined && f ? (angle / 360) * (C0 / (f * Math.sqrt(modes[0].eeff))) : spec.inputs.len;
  const limits = limitsOf(spec, line, Math.min(...modes.map((mode) => mode.eeff)));
  const [first, even] = modes.map((mode) => ({ ...modeValues(spec, line, mode, len), ...limits }));
  // A given angle comes back exactly, without the rounding of a trip through the length.
  if (angle !== undefined) first.angle = angle;
  const values = even
    ? { zdiff: 2 * first.z0, zcommon: even.z0 / 2, len, angle: first.angle, ...limits, odd: first, even }
    : first;
  return { line, values: finiteOnly(values), doubts: doubtsOf(spec, line) };
}

function modeValues(spec: Spec, line: Line, mode: Lossless | Wave, len?: number): ModeValues {
  const { z0, eeff } = mode;
  const delay = Math.sqrt(eeff) / C0;
  const q = filling(line, eeff, spec.inputs.f);
  const totaldelay = len === undefined ? undefined : len * delay;
  const values = { z0, eeff, q, velocity: 1 / delay, delay, rlgc: reactances(mode), len, totaldelay };
  if (!('rlgc' in mode)) return values;

  const { f, rlgc, alphac, alphad } = mode;
  const loss = ((alphac ?? 0) + alphad) * DB_PER_NEPER;
  return {
    ...values,
    beta: 2 * Math.PI * f * delay,
    wavelength: 1 / (f * delay),
    zc: lossyImpedance(mode),
    gamma: gammaOf(mode),
    rlgc,
    lossc: alphac === undefined ? undefined : alphac * DB_PER_NEPER,
    lossd: alphad * DB_PER_NEPER,
    loss,
    ...(len !== undefined && {
      angle: 360 * f * delay * len,
      totalloss: loss * len,
      ...terminated(spec, line, mode, len),
    }),
  };
}

function terminated(spec: Spec, line: Line, wave: Wave, len: number): Partial<ModeValues> {
  const { load, inputs } = spec;
  if (!load) return {};
  const end = load === 'open' ? fringingEnd(line) : undefined;
  const extension = end && openEndExtension({ ...end, eeff: wave.eeff });
  const port = inputPort(wave, len + (extension ?? 0), load);
  const reflection = reflectionAt(port, inputs.zref ?? DEFAULT_ZREF);
  const returnloss = Math.max(-20 * Math.log10(abs(reflection)), 0);
  // At a resonance of a lossless line the current is mere rounding, and so would the impedance be.
  const zin = abs(port.i) * wave.z0 > 1e-12 * abs(port.v) ? div(port.v, port.i) : undefined;
  return {
    extension,
    zin: zin && complex(Math.max(zin.re, 0), zin.im),
    reflection,
    returnloss,
    vswr: vswrOf(reflection),
  };
}

/** The strip, where the line is one whose open end has a model: a single surface microstrip. */
export function fringingEnd({ model, shape }: Line): Strip | undefined {
  if (model === 'textbook' || isCable(shape)) return undefined;
  const { w, s, g, below, above, planeBelow } = shape;
  if (!planeBelow || above.length > 0 || s !== undefined || g !== undefined) return undefined;
  return { w, h: depth(below), er: seriesPermittivity(below) };
}

/** q in εeff = q·εr + (1 − q), where that has a meaning. */
function filling({ model, shape }: Line, eeff: number, f?: number): number | undefined {
  if (isCable(shape)) return 1;
  const plies = pliesOf(shape);
  if (shape.planeBelow && shape.planeAbove) return plies.every((ply) => ply.er === plies[0].er) ? 1 : undefined;
  if (model === 'textbook') return fillingFactor(shape.w / depth(shape.below));
  const er = seriesPermittivity(f === undefined ? shape.below : pliesAt(shape.below, f));
  return er > 1 && eeff <= er ? (eeff - 1) / (er - 1) : undefined;
}

function limitsOf({ inputs }: Spec, line: Line, eeff: number): Limits {
  const { shape } = line;
  const limits: Limits = { ...designRules(shape), fcutoff: firstCutoff(line)?.f, fstatic: staticLimit(line, eeff) };
  if (isCable(shape)) return limits;
  if (limits.fusable === undefined) {
    // The text gives the plane margin for stripline; a microstrip borrows it only when asked.
    return inputs.edge === undefined ? { ...limits, margin: undefined, marginmin: undefined } : limits;
  }
  if (!inputs.f) return limits;
  const usable = Math.min(limits.fusable, parallelPlateCutoff(shape));
  return { ...limits, hmax: (depth(shape.below) * usable) / inputs.f };
}

function doubtsOf({ inputs: { f }, load }: Spec, line: Line): string[] {
  const { model, shape } = line;
  if (model === 'textbook') return textbookRange(line);
  const doubts = model === 'field' && !isCable(shape) ? fieldDoubts(crossSectionOf(shape)) : closedRange(shape);
  if (f === undefined) return doubts;
  const end = load === 'open' ? fringingEnd(line) : undefined;
  const causality = pliesOf(shape).flatMap((ply) => permittivityRange(ply, f));
  return [...new Set([...doubts, ...dispersionDoubts(line, f), ...causality, ...(end ? openEndRange(end) : [])])];
}
