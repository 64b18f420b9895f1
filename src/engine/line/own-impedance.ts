import { hasGround, type CrossSection } from '../geometry/cross-section';
import { between, inverse, type LineMatrices } from '../matrices';
import { characteristicImpedance } from './modes';

/** What a trace and any partner have among other copper that is all at 0 V. Lossless and static. */
export interface OwnImpedances {
  /** Of each signal with the other at 0 V too. Empty for two strips with no ground. */
  singles: { z0: number; delay: number }[];
  pair?: { zdiff: number; delay: number };
}

const OPPOSED = [-1, 1];

/** For a section of one signal or two. Delays are per metre. */
export function ownImpedances(section: CrossSection, matrices: LineMatrices): OwnImpedances {
  const { l, c } = matrices;
  const loopInductance = (): number => between(OPPOSED, l, OPPOSED);
  if (!hasGround(section)) {
    const zdiff = Math.sqrt(loopInductance() / (between(OPPOSED, c, OPPOSED) / 4));
    return { singles: [], pair: { zdiff, delay: loopInductance() / zdiff } };
  }
  // With the other signal at 0 V it carries a return current, so a trace's inductance is 1/(L⁻¹)ᵢᵢ and not Lᵢᵢ.
  const singles = inverse(l).map((row, i) => ({
    z0: Math.sqrt(1 / (row[i] * c[i][i])),
    delay: Math.sqrt(c[i][i] / row[i]),
  }));
  if (singles.length === 1) return { singles };
  const zdiff = between(OPPOSED, characteristicImpedance(matrices), OPPOSED);
  return { singles, pair: { zdiff, delay: loopInductance() / zdiff } };
}
