import { inParallel, inputPort, reflectionAt, type Port } from './network';
import { abs, complex, div, ONE, scale, sub, type Complex } from '../complex';
import { gammaOf, type Wave } from './wave';

export type StubEnd = 'open' | 'short';

export interface Stub {
  /** From the load to the stub. */
  distance: number;
  length: number;
}

const loadPort = (load: Complex): Port => ({ v: load, i: ONE });

/** The turn from 0 to π that is the same as `radians` on a line, whose pattern repeats every half wave. */
const halfTurn = (radians: number): number => radians - Math.PI * Math.floor(radians / Math.PI);

/** The shortest length of line, of impedance `zref`, after which a load looks like a resistance. */
export function leadToResistance(wave: Wave, load: Complex, zref: number): number {
  if (load.im === 0) return 0;
  const { re, im } = reflectionAt(loadPort(load), zref);
  return halfTurn(Math.atan2(im, re)) / 2 / gammaOf(wave).im;
}

/**
 * The shortest single shunt stub that matches a load to `zref`. The lossless solution, where the conductance is
 * matched and the stub cancels the susceptance, is refined on the lossy line. `extension` is an open end's fringing.
 */
export function designStub(wave: Wave, load: Complex, zref: number, end: StubEnd, extension = 0): Stub | undefined {
  const beta = gammaOf(wave).im;
  const reflection = reflectionAt(loadPort(load), zref);
  const size = abs(reflection);
  const mismatch = ({ distance, length }: Stub): Complex => {
    const stub = inputPort(wave, length + extension, end === 'open' ? end : complex(0));
    const { v, i } = inParallel(inputPort(wave, distance, load), stub);
    return sub(scale(div(i, v), zref), ONE);
  };

  const guesses = [1, -1].flatMap((side) => {
    const distance = halfTurn((Math.atan2(reflection.im, reflection.re) - side * Math.acos(-size)) / 2) / beta;
    const susceptance = (-side * 2 * size) / Math.sqrt(1 - size * size);
    const length = halfTurn(Math.atan(end === 'open' ? -susceptance : 1 / susceptance)) / beta - extension;
    // Loss or fringing may push a length below zero, where half a wave more does the same.
    const halfWave = Math.PI / beta;
    return [0, halfWave].flatMap((more) =>
      [0, halfWave].map((longer) => ({ distance: distance + more, length: length + longer })),
    );
  });
  return guesses
    .flatMap((guess) => refined(mismatch, guess, 1 / beta) ?? [])
    .filter(({ distance, length }) => distance >= 0 && length > 0)
    .sort((a, b) => a.distance + a.length - b.distance - b.length)[0];
}

/** Lengths are in radians. A longer move could leap to another solution. */
const NEWTON = { step: 1e-7, longestMove: 0.2, mismatch: 1e-9, tries: 40 };

/** Newton's method in both lengths. `radian` is the length of one radian of line. */
function refined(mismatch: (stub: Stub) => Complex, guess: Stub, radian: number): Stub | undefined {
  const step = NEWTON.step * radian;
  let { distance, length } = guess;
  for (let i = 0; i < NEWTON.tries; i++) {
    const miss = mismatch({ distance, length });
    if (abs(miss) < NEWTON.mismatch) return { distance, length };
    const byDistance = sub(mismatch({ distance: distance + step, length }), miss);
    const byLength = sub(mismatch({ distance, length: length + step }), miss);
    const cross = (a: Complex, b: Complex): number => a.re * b.im - a.im * b.re;
    const moves = [cross(miss, byLength), cross(byDistance, miss)].map(
      (part) => (step * part) / cross(byDistance, byLength),
    );
    const damping = Math.min(1, (NEWTON.longestMove * radian) / Math.hypot(...moves));
    distance -= damping * moves[0];
    length -= damping * moves[1];
  }
  return undefined;
}
