import { div, type Complex } from '../../engine/complex';
import { acrossShunt, alongLine, type Locus } from '../../engine/line/locus';
import { inParallel, inputPort, reflectionAt, type Load, type Port } from '../../engine/line/network';
import type { Wave } from '../../engine/line/wave';
import type { LengthUnit } from '../../notation/show';
import { DEFAULT_ZREF } from './design';
import type { Answered } from './result';

/** A length of line with what ends it. For a pair, one trace in the odd mode. Plain data. */
export interface Stretch {
  name?: string;
  unit: LengthUnit;
  wave: Wave;
  len: number;
  /** The length that fringing adds to an open end. */
  extension: number;
  load: Load;
  zref: number;
}

/** Lines one after the other, from the first one's load towards the source, and perhaps a stub across their input. */
export interface Circuit {
  lines: Stretch[];
  stub?: Stretch;
}

/** Undefined unless the line has a load, a length and a frequency. */
export function stretchOf({ name, unit, design: { load }, answer: { inputs, signal } }: Answered): Stretch | undefined {
  const { f, zref = DEFAULT_ZREF } = inputs;
  const { z0, eeff, rlgc, len, extension = 0, reflection } = signal;
  if (!reflection || !load || f === undefined || len === undefined) return undefined;
  // The attenuations are already in `rlgc`, which is all that a network reads.
  const wave = { z0, eeff, f, rlgc: { r: 0, g: 0, ...rlgc }, alphad: 0 };
  return { name, unit, wave, len, extension, load, zref };
}

/** One stretch's part of the way. */
export interface Leg extends Locus {
  stretch: Stretch;
  /** The way through the extension of an open end, which comes first. */
  fringe: Complex[];
  /** For a stub: the conductance that it leaves unchanged, times the reference impedance. */
  conductance?: number;
}

export interface Journey {
  legs: Leg[];
  /** At the input. */
  reflection: Complex;
  impedance: Load;
}

const portOf = ({ wave, len, extension }: Stretch, load: Load): Port => inputPort(wave, len + extension, load);

function impedanceOf({ v, i }: Port): Load {
  const impedance = div(v, i);
  return Number.isFinite(impedance.re + impedance.im) ? impedance : 'open';
}

/** The way from a circuit's load to its input. Each line ends in what the one before really gives. */
export function journeyThrough({ lines, stub }: Circuit): Journey {
  const [{ zref, load: farEnd }] = lines;
  const legs: Leg[] = [];
  let load = farEnd;
  let port = portOf(lines[0], load);
  for (const stretch of lines) {
    const { wave, len, extension } = stretch;
    const fringe = extension > 0 ? alongLine(wave, load, zref, [0, extension]).curves[0] : [];
    legs.push({ stretch, fringe, ...alongLine(wave, load, zref, [extension, extension + len]) });
    port = portOf(stretch, load);
    load = impedanceOf(port);
  }
  if (stub) {
    const shunt = portOf(stub, stub.load);
    const conductance = zref * div(port.i, port.v).re;
    legs.push({
      stretch: stub,
      curves: [acrossShunt(port, shunt, zref)],
      skipped: [],
      turns: 0,
      fringe: [],
      conductance,
    });
    port = inParallel(port, shunt);
  }
  return { legs, reflection: reflectionAt(port, zref), impedance: impedanceOf(port) };
}
