import { isCable } from '../geometry/cross-section';
import { depth, tracesOf } from '../geometry/trace';
import { refuse } from '../refusal';
import type { Line } from './line';

/** Two heights that differ by less than this share differ only by rounding. */
const ROUNDING = 1e-9;

/** The closed and textbook formulas know one strip on one substrate, over a plane or midway between two. */
export function refuseIfBeyondFormulas(line: Line): void {
  const { model, shape } = line;
  if (isCable(shape)) return;
  const [{ below, above, planeBelow, planeAbove, g }, partner] = tracesOf(shape);
  const isUniform = [...below, ...above].every(({ er }) => er === below[0].er);
  const isCentred = Math.abs(depth(above) / depth(below) - 1) < ROUNDING;
  const isPlain =
    !partner && g === undefined && planeBelow && isUniform && (planeAbove ? isCentred : above.length === 0);
  if (!isPlain)
    refuse('beyond-model', `The ${model} model has no formula for this cross-section. Use model=field`, 'model');
}
