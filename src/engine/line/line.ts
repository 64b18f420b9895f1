import { isCable, type Cable, type Shape } from '../geometry/cross-section';
import { tracesOf, type Trace } from '../geometry/trace';

export type Model = 'textbook' | 'closed' | 'field';
export type RoughnessModel = 'hammerstad' | 'huray';

export interface Metal {
  sigma: number;
  rough: number;
  roughness: RoughnessModel;
}

/** A shape, what its conductors are made of, and the model that solves it. Nothing here says where it came from. */
export interface Line {
  model: Model;
  shape: Shape;
  metal: Metal;
}

/** A line in the terms that formulas take: a cable as it is, or else its first trace. */
export const measured = ({ shape }: Line): Cable | Trace => (isCable(shape) ? shape : tracesOf(shape)[0]);
