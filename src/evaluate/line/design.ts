import { COPPER_SIGMA } from '../../engine/constants';
import type { Line, Model, RoughnessModel } from '../../engine/line/line';
import type { Load } from '../../engine/line/network';
import { impedanceAt } from '../../engine/line/propagation';
import { absoluteTolerance, type Value } from '../../notation/values/value';
import { isPlanarLine, STRUCTURES, type ResultKind } from '../../structures';
import type { InputKey, Inputs } from '../../structures/keys';
import { figuresOf, followersIn, type Stack } from '../../structures/stack';
import type { Family, Recipe } from '../../structures/structure';

export interface Target {
  target: number;
  min: number;
  max: number;
}

/** Absolute, or a fraction of the value, which may not be known yet. */
export type Tolerance = NonNullable<Value['tolerance']>;

/** What is asked, free of where and how it was written. It is plain data, and all that an answer depends on. */
export interface Design extends Recipe {
  kind: ResultKind;
  model: Model;
  roughness: RoughnessModel;
  load?: Load;
  /** The input to solve for, which then is not among the given ones. */
  unknown?: InputKey;
  target?: Target;
  tolerances: Partial<Record<InputKey, Tolerance>>;
  /** The answer is shown only until the whole one follows, so its search may start where the last one ended. */
  isDraft?: boolean;
}

export const DEFAULT_TOLERANCE: Tolerance = { amount: 0.1, isRelative: true };
export const DEFAULT_ZREF = 50;
const DEFAULT_ANCHOR = 1e9;

/** A design with the most accurate model that applies, and nothing to solve for or check. */
export const designOf = (kind: ResultKind, given: Inputs, stack?: Stack): Design => ({
  kind,
  model: isPlanarLine(kind) ? 'field' : 'closed',
  given,
  stack,
  anchor: given.f ?? DEFAULT_ANCHOR,
  roughness: 'hammerstad',
  tolerances: {},
});

export function targetAround(target: number, tolerance = DEFAULT_TOLERANCE): Target {
  const allowed = absoluteTolerance(tolerance, target);
  return { target, min: Math.max(target - allowed, 0), max: target + allowed };
}

export const withInputs = (design: Design, changes: Inputs): Design => ({
  ...design,
  given: { ...design.given, ...changes },
});

/** Every figure of a design, to show or to reason about: the given ones over those of its board. */
export function inputsOf({ given, stack, unknown }: Design): Inputs {
  if (!stack) return given;
  const silent = [...followersIn(stack), unknown, given.sigmad === undefined ? undefined : 'tand'];
  const figures = Object.entries(figuresOf(stack)).filter(([key]) => !silent.includes(key));
  return { ...Object.fromEntries(figures), ...given };
}

export const familyOf = ({ kind, stack }: Design): Family | undefined => STRUCTURES[kind].family?.(stack);

export const isPair = ({ given, unknown }: Design): boolean => given.s !== undefined || unknown === 's';

export function hasMask(design: Design): boolean {
  const { mask, masktrace } = inputsOf(design);
  return Boolean(mask || masktrace) || design.unknown === 'mask' || design.unknown === 'masktrace';
}

/** Refuses a shape that cannot be made. */
export function lineOf(design: Design): Line {
  const { kind, model, given, roughness } = design;
  const { sigma = COPPER_SIGMA, rough = 0 } = given;
  return { model, shape: STRUCTURES[kind].build(design), metal: { sigma, rough, roughness } };
}

/** What the target is compared with. */
export const impedanceOf = (design: Design): number => impedanceAt(lineOf(design), design.given.f);
