import { COPPER_SIGMA } from '../engine/constants';
import type { InputKey } from '../engine/spec';

/** `size` is a dimension of the cross-section; `copper` also takes ounces. */
// prettier-ignore
export type Dimension =
  | 'size' | 'copper' | 'length' | 'frequency' | 'angle' | 'permittivity' | 'fraction' | 'conductivity' | 'impedance';

export interface KeyInfo {
  type: Dimension | 'load' | 'choice' | 'text' | 'list';
  label: string;
  description: string;
  /** A value as it would be written. */
  example: string;
  aliases?: string[];
  /** Numbers are above zero unless this says otherwise. */
  sign?: 'nonnegative' | 'any';
  /** Whether it may be `?`. */
  solvable?: boolean;
  choices?: readonly string[];
}

/** Conductivity in S/m at 20 °C. Apart from copper, as quoted from D. M. Pozar, Microwave Engineering, appendix F. */
export const METALS: Record<string, number> = {
  copper: COPPER_SIGMA,
  silver: 6.173e7,
  gold: 4.098e7,
  aluminium: 3.816e7,
  aluminum: 3.816e7,
  brass: 2.564e7,
};

// prettier-ignore
export type Key =
  | InputKey | 'z0' | 'zdiff' | 'load' | 'material' | 'metal' | 'roughmodel' | 'model' | 'unit'
  | 'layer' | 'ref' | 'stackup' | 'from' | 'preset' | 'planes' | 'assumed' | 'minw' | 'mins';

type More = Pick<KeyInfo, 'aliases' | 'sign' | 'solvable' | 'choices'>;

function key(type: KeyInfo['type'], label: string, example: string, description: string, more?: More): KeyInfo {
  return { type, label, example, description, ...more };
}

const solvable: More = { solvable: true };
const orZero: More = { sign: 'nonnegative' };
const solvableOrZero: More = { ...solvable, ...orZero };

/** Every key, declared once. The parser, completion, the designer's form and the manual's test all read this. */
// prettier-ignore
export const KEYS: Record<Key, KeyInfo> = {
  z0: key('impedance', 'Target Z₀', '50', 'Target impedance of a single line, within 10 % unless written like 50±5%.', { aliases: ['zo', 'impedance'] }),
  zdiff: key('impedance', 'Target Zdiff', '100', 'Target differential impedance of a pair, within 10 % unless written like 100±5%.'),
  layer: key('text', 'Layer', 'L1', 'A copper layer by name, or L1…Ln counted from the top.'),
  ref: key('list', 'References', 'L2', 'The reference planes, such as L2,L4. Default: the nearest plane on each side.'),
  stackup: key('text', 'Stackup', 'main', 'A stackup by name. Default: the nearest one above.'),
  w: key('size', 'Width', '0.35mm', 'Width of the trace at its base.', { ...solvable, aliases: ['width'] }),
  w2: key('size', 'Second width', '0.7mm', 'Width after the step.'),
  gap: key('size', 'Gap', '0.2mm', 'Distance between the two ends.'),
  s: key('size', 'Pair gap', '0.2mm', 'Edge-to-edge gap at the base. Giving it makes the line a symmetric pair.', solvable),
  g: key('size', 'Ground gap', '0.2mm', 'Gap at the base to coplanar grounds on both sides.', solvable),
  h: key('size', 'Height', '0.2104mm', 'Dielectric between the base of the copper and the plane below. For a stripline, one substrate only.', { ...solvable, aliases: ['height'] }),
  h2: key('size', 'Upper height', '0.2104mm', 'Dielectric between the top of the copper and the upper plane. Default: h.', solvable),
  b: key('size', 'Plane spacing', '0.45mm', 'Plane to plane for a centred stripline, copper included.', solvable),
  cover: key('size', 'Cover', '0.1mm', 'Flat dielectric reaching this far above the top of the copper.', solvableOrZero),
  t: key('copper', 'Thickness', '35um', 'Thickness of the copper, or of this layer in a stackup. One ounce is 35 µm.', { ...solvableOrZero, aliases: ['thickness'] }),
  wtop: key('size', 'Top width', '0.33mm', 'Width at the top of the copper. Default: w.', solvable),
  etch: key('size', 'Etch', '12um', 'How much narrower the top is than the base. It stays fixed while w is solved.', { ...solvable, sign: 'any' }),
  ri: key('size', 'Inner radius', '0.456mm', 'Radius of the inner conductor.', solvable),
  ro: key('size', 'Outer radius', '1.49mm', 'Inside radius of the shield.', { ...solvable, aliases: ['re'] }),
  din: key('size', 'Inner diameter', '0.912mm', 'Diameter of the inner conductor.', solvable),
  dout: key('size', 'Outer diameter', '2.98mm', 'Inside diameter of the shield.', solvable),
  tshield: key('size', 'Shield thickness', '0.3mm', 'Wall of the shield. Default: thick, with no DC resistance.'),
  er: key('permittivity', 'Permittivity', '4.4', 'Relative permittivity (Dk).', { ...solvable, aliases: ['dk'] }),
  vf: key('fraction', 'Velocity factor', '0.695', 'Speed in the cable over the speed of light, in place of er.', solvable),
  er2: key('permittivity', 'Upper permittivity', '4.1', 'Permittivity above and beside the copper. Default: er.', solvable),
  material: key('text', 'Material', 'FR4', 'A laminate by name, in place of er and tand.'),
  mask: key('size', 'Mask', '25um', 'Solder mask on the substrate. 0 opens the mask.', solvableOrZero),
  masktrace: key('size', 'Mask on trace', '15um', 'Solder mask on the copper. Default: mask.', solvableOrZero),
  ermask: key('permittivity', 'Mask permittivity', '3.8', 'Permittivity of the solder mask. Assumed 3.8.', solvable),
  f: key('frequency', 'Frequency', '2.4GHz', 'Working frequency. Without it the result is static.', orZero),
  tand: key('fraction', 'Loss tangent', '0.02', 'Loss tangent (Df).', { ...orZero, aliases: ['df'] }),
  tand2: key('fraction', 'Upper loss tangent', '0.02', 'Loss tangent above and beside the copper. Default: tand.', orZero),
  tandmask: key('fraction', 'Mask loss tangent', '0.02', 'Loss tangent of the solder mask. Assumed 0.', orZero),
  sigmad: key('conductivity', 'Dielectric conductivity', '1e-4', 'Conductivity of the dielectric in S/m, in place of tand.', orZero),
  erf: key('frequency', 'Dk given at', '1GHz', 'The frequency at which er and tand were specified. Default: the material’s own, else f, else 1 GHz.'),
  sigma: key('conductivity', 'Conductivity', '5.8e7', 'Conductivity of the metal in S/m. Default: copper.'),
  metal: key('choice', 'Metal', 'copper', 'The conductor by name, in place of sigma.', { choices: Object.keys(METALS) }),
  rough: key('size', 'Roughness', '1um', 'RMS roughness of the metal. Default: smooth.', orZero),
  roughmodel: key('choice', 'Roughness model', 'huray', 'How roughness adds loss. Default: hammerstad.', { choices: ['hammerstad', 'huray'] }),
  len: key('length', 'Length', '25mm', 'Physical length.', orZero),
  angle: key('angle', 'Electrical length', '90deg', 'Electrical length at f, in place of len.', orZero),
  load: key('load', 'Load', '30-j12', 'Termination: 75, 30-j12, open or short.'),
  zref: key('impedance', 'Reference', '50', 'Reference impedance for reflection, VSWR and exports. Default: 50 Ω.'),
  near: key('size', 'Neighbour', '0.5mm', 'Edge-to-edge distance to an unrelated trace.'),
  edge: key('size', 'Plane margin', '3mm', 'Distance from the trace to the rim of its plane.', orZero),
  model: key('choice', 'Model', 'closed', 'How to calculate. Default: auto, the most accurate that applies.', { choices: ['auto', 'field', 'closed', 'textbook'] }),
  unit: key('choice', 'Unit', 'mil', 'The unit of lengths written without one.', { choices: ['mm', 'mil', 'um', 'in', 'cm', 'm', 'nm', 'ft'] }),
  from: key('text', 'Source', '../board.kicad_pcb', 'A file to take the layers from, relative to this one.'),
  preset: key('text', 'Preset', 'JLC04161H-7628', 'A fab’s standard build to take the layers from.'),
  planes: key('list', 'Planes', 'L2,L3', 'The copper layers that are planes.'),
  minw: key('size', 'Narrowest trace', '0.1mm', 'The narrowest trace that the fab can make. A narrower one gets a warning.', orZero),
  mins: key('size', 'Narrowest gap', '0.1mm', 'The narrowest gap that the fab can make. A narrower one gets a warning.', orZero),
  assumed: key('list', 'Assumed', 'er', 'Which of a layer’s t, er and tand are guesses, so that results keep saying so.'),
};

export const isLength = (name: Key): boolean => ['size', 'copper', 'length'].includes(KEYS[name].type);

export const ALL_KEYS = Object.keys(KEYS) as Key[];

const BY_SPELLING = new Map(ALL_KEYS.flatMap((name) => [name, ...(KEYS[name].aliases ?? [])].map((s) => [s, name])));

export const findKey = (spelling: string): Key | undefined => BY_SPELLING.get(spelling.toLowerCase());

/** Keys that say the same thing in two ways, so that an annotation takes only one of each pair. */
const RIVALS: [Key, Key][] = [
  ['h', 'b'],
  ['h2', 'b'],
  ['wtop', 'etch'],
  ['er', 'vf'],
  ['ri', 'din'],
  ['ro', 'dout'],
  ['tand', 'sigmad'],
  ['sigma', 'metal'],
  ['len', 'angle'],
  ['from', 'preset'],
];

export const rivalsOf = (name: Key): Key[] =>
  RIVALS.filter((pair) => pair.includes(name)).map(([a, b]) => (a === name ? b : a));
