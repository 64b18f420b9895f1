import { isCable, lineOf } from '../line';
import { crossSectionOf } from '../section';
import { Refusal, withInputs, type InputKey, type Spec } from '../spec';
import { refuseOutside } from '../statics';
import { microstripRatio, STRIPLINE_WIDENING, ZETA } from '../textbook/lines';

/** Where to look for an unknown input. */
export interface SearchRange {
  min: number;
  max: number;
  start: number;
}

/** How far a dimension may go from the others, as a ratio. */
const REACH = 1000;

/** The values that can be built and solved, and a first guess among them for this impedance. */
export function searchRange(spec: Spec, key: InputKey, target: number): SearchRange {
  const { min, max, start } = nominalRange(spec, key, target);
  const objection = (value: number): Refusal | undefined => objectionTo(withInputs(spec, { [key]: value }));
  const grid = Array.from({ length: 41 }, (_, i) => min * (max / min) ** (i / 40));
  const distance = (value: number): number => Math.abs(Math.log(value / start));
  const guess = Math.min(Math.max(start, min), max);
  const inside = [guess, ...grid.sort((a, b) => distance(a) - distance(b))].find((value) => !objection(value));
  if (inside === undefined) throw objection(guess);

  const lastAccepted = (end: number): number => {
    if (!objection(end)) return end;
    let [good, bad] = [inside, end];
    while (Math.abs(Math.log(good / bad)) > 1e-3) {
      const middle = Math.sqrt(good * bad);
      if (objection(middle)) bad = middle;
      else good = middle;
    }
    // A step back from the very edge, where a gap or a top has all but vanished.
    return good * (inside / good) ** 1e-3;
  };
  return { min: lastAccepted(min), max: lastAccepted(max), start: inside };
}

function objectionTo(spec: Spec): Refusal | undefined {
  try {
    const { model, shape } = lineOf(spec);
    if (model === 'field' && !isCable(shape)) refuseOutside(crossSectionOf(shape));
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

function nominalRange(spec: Spec, key: InputKey, target: number): SearchRange {
  if (key === 'vf') return { min: 0.05, max: 1, start: 0.7 };
  if (key.startsWith('er')) return { min: 1, max: 400, start: 4 };
  const { w, h, b, g, ri, ro, din, dout } = spec.inputs;
  const sizes = [w, h, b, g, ri, ro, din, dout].filter((size) => size !== undefined);
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  if (spec.structure === 'coax') {
    const isInner = key === 'ri' || key === 'din';
    return { min: least / REACH ** 2, max: most * REACH ** 2, start: isInner ? least / 4 : most * 4 };
  }
  if (key === 'w') return { min: least / REACH, max: most * REACH, start: widthGuess(spec, target) };
  const isThin = ['t', 'mask', 'masktrace'].includes(key);
  return { min: least / REACH, max: most * (isThin || key === 'wtop' ? 3 : REACH), start: least * (isThin ? 0.1 : 1) };
}

function widthGuess({ structure, inputs, stack }: Spec, target: number): number {
  const { b = NaN, h = b / 2, h2 = h, er = stack?.below[0].er ?? 4, s, g } = inputs;
  if (structure === 'cpw') return 5 * (g ?? h);
  // A partner nearby lowers the odd impedance, so each trace alone would read higher than half the target.
  const z0 = s === undefined ? target : (target / 2) * (1 + 0.45 * Math.exp(-s / h));
  if (structure === 'microstrip') return h * (microstripRatio(z0, er) || 1 / REACH);
  return ((2 * h * h2) / (h + h2)) * Math.max(ZETA / (2 * z0 * Math.sqrt(er)) - STRIPLINE_WIDENING, 0.2);
}
