import type { Layers } from '../engine/geometry/row';
import { depth, type Ply } from '../engine/geometry/trace';
import { refuse } from '../engine/refusal';
import type { InputKey, Inputs } from './keys';
import { maskOf } from './planar';

/** A ply as a board states it. */
export interface StackPly {
  t: number;
  er: number;
  tand?: number;
  erf?: number;
}

/** What a board has around one of its copper layers, in the order of `Layers`. */
export interface Stack {
  t: number;
  below: StackPly[];
  above: StackPly[];
  planeBelow: boolean;
  planeAbove: boolean;
  mask?: { t: number; er?: number; tand?: number };
}

/** Whether the plies above the copper follow those below in a property: where a board has no other value for them. */
export const isAlike = (stack: Stack | undefined, key: 'er' | 'tand'): boolean =>
  !stack?.above.length || [...stack.below, ...stack.above].every((ply) => ply[key] === stack.below[0][key]);

const isCentred = ({ below, above, planeAbove }: Stack): boolean => planeAbove && depth(above) === depth(below);

const shared = (plies: StackPly[], key: 'er' | 'tand'): number | undefined =>
  plies.every((ply) => ply[key] === plies[0][key]) ? plies[0]?.[key] : undefined;

const defined = (inputs: Inputs): Inputs =>
  Object.fromEntries(Object.entries(inputs).filter(([, value]) => value !== undefined));

const maskFigures = ({ mask }: Stack): Inputs => defined({ mask: mask?.t, ermask: mask?.er, tandmask: mask?.tand });

/** A board's figures under the keys that would override them. They are for showing: no shape is built from them. */
export function figuresOf(stack: Stack): Inputs {
  const { t, below, above, planeAbove } = stack;
  return defined({
    t,
    h: depth(below),
    er: shared(below, 'er'),
    tand: shared(below, 'tand'),
    [planeAbove ? 'h2' : 'cover']: above.length > 0 ? depth(above) : undefined,
    er2: shared(above, 'er'),
    tand2: shared(above, 'tand'),
    ...maskFigures(stack),
  });
}

/** Where both sides of a trace are alike, the upper one follows the lower, as it does in a typed line. */
export const followersIn = (stack: Stack): InputKey[] => [
  ...(isCentred(stack) ? (['h2'] as const) : []),
  ...(isAlike(stack, 'er') ? (['er2'] as const) : []),
  ...(isAlike(stack, 'tand') ? (['tand2'] as const) : []),
];

/** What replaces the board's own on one side of the copper. */
interface Override {
  height?: number;
  er?: number;
  tand?: number;
  sigmad?: number;
}

/** The board's own plies, changed only where a key says so. */
export function layersOn(stack: Stack, given: Inputs, anchor: number): Layers {
  const lower: Override = { height: given.h, er: given.er, tand: given.tand, sigmad: given.sigmad };
  const followsLoss = given.tand2 === undefined && isAlike(stack, 'tand');
  const upper: Override = {
    height: stack.planeAbove ? (given.h2 ?? (isCentred(stack) ? given.h : undefined)) : given.cover,
    er: given.er2 ?? (isAlike(stack, 'er') ? given.er : undefined),
    tand: followsLoss ? given.tand : given.tand2,
    sigmad: followsLoss ? given.sigmad : undefined,
  };

  const overridden = (plies: StackPly[], { height, er, tand, sigmad }: Override): Ply[] =>
    plies.map((ply) => ({
      t: height === undefined ? ply.t : height * (ply.t / depth(plies)),
      er: er ?? ply.er,
      tand: sigmad === undefined ? (tand ?? ply.tand ?? 0) : 0,
      sigmad,
      erf: given.erf ?? ply.erf ?? anchor,
    }));
  const isCoverAdded = stack.above.length === 0 && given.cover !== undefined;
  return {
    t: given.t ?? stack.t,
    below: overridden(stack.below, lower),
    above: overridden(isCoverAdded ? [addedCover(stack, upper)] : stack.above, upper),
    planeBelow: stack.planeBelow,
    planeAbove: stack.planeAbove,
    mask: maskOf({ ...maskFigures(stack), ...given }, anchor),
  };
}

/** A cover that the board lacks is of the laminate below. Its height is always overridden. */
function addedCover({ below }: Stack, upper: Override): StackPly {
  const er = upper.er ?? shared(below, 'er');
  if (er === undefined) refuse('missing-key', 'The plies below this trace differ, so its cover needs er2', 'cover');
  return { t: 1, er, tand: shared(below, 'tand') };
}
