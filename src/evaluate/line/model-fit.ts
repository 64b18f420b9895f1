import { isAlike, type InputKey } from '../../engine/spec';
import type { Request } from './request';

const REFINEMENTS = {
  closed: ['wtop', 'etch', 'mask', 'masktrace', 'ermask', 'tandmask'],
  textbook: ['t', 'wtop', 'etch', 'mask', 'masktrace', 'ermask', 'tandmask', 'rough', 'tshield', 'erf'],
  field: [],
} satisfies Record<string, InputKey[]>;

const isInPlay = ({ spec, unknown }: Request, key: InputKey): boolean =>
  spec.inputs[key] !== undefined || key === unknown;

/** The keys that change the structure into one that the model lacks, each with what that is. */
export function beyondModel(request: Request): [InputKey | undefined, string][] {
  const { spec, unknown, tolerances } = request;
  const { model, structure, inputs, stack } = spec;
  if (model === 'field') return [];
  const varies = (key: InputKey): boolean => key === unknown || key in tolerances;
  const differs = (key: InputKey, follows: InputKey): boolean =>
    isInPlay(request, key) && (inputs[key] !== inputs[follows] || varies(key) || varies(follows));
  const isLayered = stack && (!isInPlay(request, 'er') || (!isAlike(stack, 'er') && !isInPlay(request, 'er2')));
  const checks: [InputKey | undefined, boolean, string][] = [
    ['s', isInPlay(request, 's'), 'pairs'],
    ['g', isInPlay(request, 'g'), 'coplanar grounds'],
    ['cover', isInPlay(request, 'cover'), 'dielectric over a microstrip'],
    ['h2', differs('h2', 'h'), 'offset stripline'],
    ['er2', structure === 'stripline' && differs('er2', 'er'), 'second dielectric'],
    ['tand2', model === 'textbook' && differs('tand2', 'tand'), 'second dielectric'],
    [undefined, Boolean(isLayered) || (stack?.planeAbove === true && !stack.planeBelow), 'stack of unlike plies'],
  ];
  return checks.filter(([, isBeyond]) => isBeyond).map(([key, , lack]) => [key, lack]);
}

/** The given keys that leave the structure as it is, and that the model or the lack of a thickness leaves out. */
export function leftOut(request: Request): InputKey[] {
  const { model, inputs } = request.spec;
  const isThin = request.kind !== 'coax' && !inputs.t && request.unknown !== 't';
  const keys: InputKey[] = [...REFINEMENTS[model], ...(isThin ? (['wtop', 'etch', 'rough'] as const) : [])];
  return [...new Set(keys)].filter((key) => inputs[key] || key === request.unknown);
}

/** What is left out, without the mask's properties, which go without saying once the mask does. */
export const worthNoting = (request: Request): InputKey[] =>
  leftOut(request).filter((key) => key !== 'ermask' && key !== 'tandmask');
