import type { Key } from './keys';

export const STRIP_KEYS: Key[] = ['z0', 'zdiff', 'w', 's', 'g', 'h', 't', 'wtop', 'etch'];
export const SUBSTRATE_KEYS: Key[] = ['er', 'material', 'tand', 'sigmad', 'erf'];
export const UPPER_KEYS: Key[] = ['er2', 'tand2'];
const COATING_KEYS: Key[] = ['mask', 'masktrace', 'ermask', 'tandmask', 'cover'];
export const SIGNAL_KEYS: Key[] = [
  'f',
  'sigma',
  'metal',
  'rough',
  'roughmodel',
  'len',
  'angle',
  'load',
  'zref',
  'model',
];
export const NEIGHBOUR_KEYS: Key[] = ['near', 'edge'];

/** Those of a strip on the surface of a board. */
export const SURFACE_KEYS = [...STRIP_KEYS, ...SUBSTRATE_KEYS, ...COATING_KEYS, ...UPPER_KEYS, ...SIGNAL_KEYS];

/** Those of the bare microstrip that a discontinuity lies in. */
export const BARE_STRIP_KEYS: Key[] = ['w', 'h', 't', 'er', 'material', 'tand', 'erf', 'f'];

export const A_PERMITTIVITY: Key[] = ['er', 'material'];
