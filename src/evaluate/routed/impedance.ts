import { LRUCache } from 'lru-cache';
import { canonical } from '../../board/routed/cut/canonical';
import { sectionOf } from '../../board/routed/cut/section';
import type { Sketch } from '../../board/routed/cut/sketch';
import { ROUGH_ACCURACY } from '../../engine/field/fineness';
import { refuseIfOutsideRange } from '../../engine/field/range';
import { solveSection } from '../../engine/field/solve';
import { ownImpedances, type OwnImpedances } from '../../engine/line/own-impedance';
import { unlessRefused, type Refusal } from '../../engine/refusal';

/** A track's figures at one place. A pair's net always has `zdiff`, and lacks `z0` only where there is no ground. */
export interface Impedance {
  z0?: number;
  zdiff?: number;
  /** Per metre. For a pair's net it is that of the differential signal. */
  delay: number;
}

type Solved = OwnImpedances | { refusal: Refusal };

/** It is keyed by shape and build alone, so that a board that was saved again is solved only where it changed. */
const solved = new LRUCache<string, Solved>({ max: 60_000 });

/** For the benchmark. */
export const solvedCount = (): number => solved.size;

function solve(sketch: Sketch, etch: number, accuracy?: number): Solved {
  return unlessRefused(() => {
    const section = sectionOf(sketch, etch);
    refuseIfOutsideRange(section);
    return ownImpedances(section, solveSection(section, { accuracy }));
  });
}

function asSeenBy(own: number, found: Solved, isPaired: boolean): Impedance | { refusal: Refusal } {
  if ('refusal' in found) return found;
  const single = found.singles.at(own);
  const apart = single && isPaired ? 2 * single.z0 : undefined;
  return { z0: single?.z0, zdiff: found.pair?.zdiff ?? apart, delay: (found.pair ?? single)!.delay };
}

/** Each distinct sketch is solved once, on a rough mesh. `isPaired` is for a net that has a partner, near or not. */
export function impedanceOf(sketch: Sketch, etch: number, isPaired: boolean): Impedance | { refusal: Refusal } {
  const { key, form, own } = canonical(sketch);
  const name = etch === 0 ? key : `${etch} ${key}`;
  let found = solved.get(name);
  if (!found) {
    found = solve(form, etch, ROUGH_ACCURACY);
    solved.set(name, found);
  }
  return asSeenBy(own, found, isPaired);
}

/** The same on the solver's full mesh, to measure that against. */
export const exactImpedanceOf = (sketch: Sketch, etch: number, isPaired: boolean): Impedance | { refusal: Refusal } =>
  asSeenBy(0, solve(sketch, etch), isPaired);
