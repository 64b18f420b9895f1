import { isCable, lineOf, pliesOf, type Line } from '../line';
import { modesOf, type Mode } from '../section';
import type { Spec } from '../spec';
import { statics } from '../statics';
import { textbookLossless, textbookWave } from '../textbook/wave';
import { internalImpedance } from './conductor';
import { fillAt, type Filled } from './dielectric';
import { dispersed } from './dispersion';
import { gammaOf, reactances, type Lossless, type Wave } from './wave';

export const lineModes = ({ shape }: Line): Mode[] => (isCable(shape) ? ['single'] : modesOf(shape));

function filledModes(line: Line, f?: number): Filled[] {
  const modes = lineModes(line);
  return statics(line).map((solution, i) => {
    const filled = fillAt(solution, pliesOf(line.shape), f);
    return f === undefined ? filled : dispersed(line, modes[i], filled, f);
  });
}

/** One entry for each of `lineModes`; static without `f`. */
export function losslessModes(line: Line, f?: number): Lossless[] {
  if (line.model === 'textbook') return [textbookLossless(line)];
  return filledModes(line, f).map(({ z0, eeff }) => ({ z0, eeff }));
}

/** What a target is compared with: Z₀, or the differential impedance of a pair. */
export function impedance(spec: Spec): number {
  const modes = losslessModes(lineOf(spec), spec.inputs.f);
  return modes[0].z0 * modes.length;
}

/** One entry for each of `lineModes`. */
export function waves(line: Line, f: number): Wave[] {
  if (line.model === 'textbook') return [textbookWave(line, f)];
  const solutions = statics(line);
  const omega = 2 * Math.PI * f;
  return filledModes(line, f).map(({ z0, eeff, leakage }, i) => {
    const inside = internalImpedance(line, solutions[i], f);
    const { l, c } = reactances({ z0, eeff });
    const rlgc = { r: inside?.re ?? 0, l: l + (inside && f > 0 ? inside.im / omega : 0), g: leakage * c, c };
    // 2αβ = ω(RC + GL) splits the attenuation exactly, however lossy the line.
    const [inMetal, inDielectric] = [rlgc.r * rlgc.c, rlgc.g * rlgc.l];
    const perPart = inMetal + inDielectric > 0 ? gammaOf({ f, rlgc }).re / (inMetal + inDielectric) : 0;
    return { z0, eeff, f, rlgc, alphac: inside && inMetal * perPart, alphad: inDielectric * perPart };
  });
}
