import { abs, scale, sub, type Complex } from '../complex';
import { inParallel, inputPort, reflectionAt, type Load, type Port } from './network';
import { gammaOf, type Wave } from './wave';

// The way that the reflection coefficient takes across a Smith chart: Pozar, Microwave Engineering, 2.4 and 5.2.

/** The longest straight piece of a curve, in a chart of radius 1. */
const CHORD = 0.05;
const MOST_HALVINGS = 12;
const STEPS_IN_A_TURN = 24;
/** More turns than this hide each other, so only the first and the last are followed. */
const MOST_TURNS = 4;
const MOST_SKIPPED_POINTS = 32;

/** A line far from the reference impedance races through part of each turn, so steps are halved where they are long. */
function sampled(at: (x: number) => Complex, from: number, to: number, steps: number): Complex[] {
  const points = [at(from)];
  const reach = (start: number, end: number, point: Complex, halvings: number): void => {
    const isFar = abs(sub(point, points[points.length - 1])) > CHORD;
    if (!isFar || halvings === MOST_HALVINGS) return void points.push(point);
    const middle = (start + end) / 2;
    reach(start, middle, at(middle), halvings + 1);
    reach(middle, end, point, halvings + 1);
  };
  const place = (step: number): number => (step === steps ? to : from + ((to - from) * step) / steps);
  for (let step = 1; step <= steps; step++) reach(place(step - 1), place(step), at(place(step)), 0);
  return points;
}

export interface Locus {
  /** From the load to the input: one, or on a long line its first turn and its last. */
  curves: Complex[][];
  /** Between those two, where some of the turns left out begin. */
  skipped: Complex[];
  /** One for each half wavelength. */
  turns: number;
}

/** The reflection seen between two distances from a load, on the lossy line with its own impedance. */
export function alongLine(wave: Wave, load: Load, zref: number, [from, to]: [number, number]): Locus {
  const at = (distance: number): Complex => reflectionAt(inputPort(wave, distance, load), zref);
  const turn = Math.PI / gammaOf(wave).im;
  const turns = (to - from) / turn;
  const curve = (start: number, end: number): Complex[] =>
    sampled(at, start, end, Math.ceil((STEPS_IN_A_TURN * (end - start)) / turn) + 1);
  if (!(turns > MOST_TURNS)) return { curves: [curve(from, to)], skipped: [], turns };

  // The last curve starts at a whole number of turns, so that the skipped points lead to it.
  const resumed = Math.floor(turns) - 1;
  const count = Math.min(resumed, MOST_SKIPPED_POINTS);
  // Loss shrinks the early turns most, so those are sampled closest.
  const skipped = Array.from({ length: count }, (_, i) => {
    const whole = count === resumed ? i + 1 : Math.round(resumed ** (i / (count - 1)));
    return at(from + turn * whole);
  });
  return { curves: [curve(from, from + turn), curve(from + turn * resumed, to)], skipped, turns };
}

/** The reflection while a stub's admittance is added to a line's: an arc of constant conductance, but for the stub's loss. */
export function acrossShunt(line: Port, stub: Port, zref: number): Complex[] {
  const at = (share: number): Complex =>
    reflectionAt(share === 0 ? line : inParallel(line, { v: stub.v, i: scale(stub.i, share) }), zref);
  return sampled(at, 0, 1, STEPS_IN_A_TURN);
}
