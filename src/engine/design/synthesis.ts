import { impedance } from '../frequency/propagation';
import { lineOf } from '../line';
import { depth, type Section } from '../section';
import { withInputs, type InputKey, type Spec } from '../spec';
import { microstripRatio } from '../textbook/lines';
import { findRoot } from './root';
import { searchRange } from './search-range';

/** The ends of a search that found nothing, each a value of the unknown and the impedance that it gives. */
export type Reach = { value: number; z: number }[];

export type Synthesis = { value: number } | { reach: Reach };

/** Inputs that raise the impedance as they grow. */
const RAISING: InputKey[] = ['h', 'h2', 'b', 's', 'g', 'ro', 'dout', 'vf'];

/** The textbook's two microstrip fits leave a 0.4 % gap in impedance, which a search may end in. */
const LARGEST_MISS = 0.005;

/** Solves one input for an impedance: Z₀, or the differential impedance of a pair. */
export function synthesize(spec: Spec, key: InputKey, target: number): Synthesis {
  if (key === 'etch') return etchOf(synthesize(spec, 'wtop', target), spec.inputs.w ?? NaN);
  const { min, max, start } = searchRange(spec, key, target);
  const at = (value: number): number => impedance(withInputs(spec, { [key]: value }));
  const valueOf = (x: number): number => Math.min(Math.max(Math.exp(x), min), max);

  let value: number | undefined;
  if (spec.model === 'textbook' && spec.structure === 'microstrip' && key === 'w') {
    const { below } = lineOf(withInputs(spec, { w: start })).shape as Section;
    const explicit = depth(below) * microstripRatio(target, below[0].er);
    if (explicit >= min && explicit <= max) value = explicit;
  } else {
    const root = findRoot((x) => Math.log(at(valueOf(x)) / target), {
      start: Math.log(start),
      slope: RAISING.includes(key) ? 0.5 : -0.5,
      min: Math.log(min),
      max: Math.log(max),
      tolerance: spec.model === 'field' ? 1e-6 : 1e-12,
    });
    if (root !== undefined && Math.abs(at(valueOf(root)) / target - 1) < LARGEST_MISS) value = valueOf(root);
  }
  return value === undefined ? { reach: [min, max].map((end) => ({ value: end, z: at(end) })) } : { value };
}

/** An etch may be negative, so it is found through the top width. */
function etchOf(top: Synthesis, w: number): Synthesis {
  return 'reach' in top
    ? { reach: top.reach.map(({ value, z }) => ({ value: w - value, z })) }
    : { value: w - top.value };
}
