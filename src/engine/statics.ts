import { LRUCache } from 'lru-cache';
import { solveClosed } from './closed';
import { C0 } from './constants';
import { layoutOf } from './field/layout';
import { refuseIfOutsideRange, refuseIfTooDetailed } from './field/range';
import { solveSection } from './field/solve';
import type { CrossSection } from './geometry/cross-section';
import { isCable, type Line } from './line';
import { along } from './matrices';
import { unlessRefused } from './refusal';
import {
  crossSectionOf,
  dielectrics,
  highestPermittivity,
  modesOf,
  VOLTS,
  type Ply,
  type Section,
  type StaticMode,
} from './section';
import { Refusal } from './spec';

const solutions = new LRUCache<string, StaticMode[]>({ max: 1000 });
let solves = 0;

/** How many field solutions were computed rather than recalled, for tests and the benchmark. */
export const solveCount = (): number => solves;

/** The electrostatic solution under the `closed` or `field` model, one entry for each mode. */
export function statics({ model, shape }: Line): StaticMode[] {
  if (model !== 'field' || isCable(shape)) return [solveClosed(shape)];
  const key = geometryKey(shape);
  const known = solutions.get(key);
  if (known) return known;

  const section = crossSectionOf(shape);
  refuseOutside(section);
  const matrices = solveSection(section);
  const solution = modesOf(shape).map((mode): StaticMode => {
    const volts = VOLTS[mode];
    const { skin } = matrices;
    const cAir = 1 / (C0 * C0 * along(matrices.l, volts));
    const c = along(matrices.c, volts);
    return {
      c: Math.min(Math.max(c, cAir), highestPermittivity(dielectrics(shape)) * cAir),
      cAir,
      get shares(): number[] {
        const shares = matrices.cParts.map((part) => Math.max(0, along(part, volts) / c));
        return shares.map(
          (share) =>
            share /
            Math.max(
              1,
              shares.reduce((sum, each) => sum + each),
            ),
        );
      },
      skin: skin && { trace: along(skin.signal, volts), ground: along(skin.ground, volts) },
    };
  });
  solves++;
  solutions.set(key, solution);
  return solution;
}

/** Leaves out loss and frequency, so that a sweep reuses one solution. */
function geometryKey({ below, above, mask, ...copper }: Section): string {
  const ply = ({ t, er }: Ply): number[] => [t, er];
  return JSON.stringify([copper, below.map(ply), above.map(ply), mask && [...ply(mask), mask.trace]]);
}

export function refuseOutside(section: CrossSection): void {
  const outcome = unlessRefused(() => {
    refuseIfOutsideRange(section);
    refuseIfTooDetailed(layoutOf(section));
  });
  if (outcome) throw new Refusal(outcome.refusal.code, outcome.refusal.message);
}
