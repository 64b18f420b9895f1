import type { Discontinuity } from '../engine/circuits/discontinuity';
import type { Key } from '../structures/keys';
import { KIND_ALIASES, KIND_NAMES } from './kind-names';

export type Kind = (typeof KIND_NAMES)[number];
export type LineKind = 'coax' | 'microstrip' | 'stripline' | 'gcpw' | 'cpw' | 'trace';
/** The kinds that give a result. */
export type ResultKind = LineKind | Discontinuity;

export interface KindInfo {
  role: 'line' | 'discontinuity' | 'defaults' | 'stackup' | 'layer';
  label: string;
  description: string;
  keys: Key[];
  /** Each entry lists keys of which one must be given. */
  needs: Key[][];
  /** What follows the kind in a typical annotation. */
  example: string;
}

const keys = (...lists: string[]): Key[] => [...new Set(lists.join(' ').split(' '))] as Key[];
const needs = (list: string): Key[][] => list.split(' ').map((either) => either.split('|') as Key[]);

const TRACE = 'z0 zdiff w s g h t wtop etch';
const SUBSTRATE = 'er material tand sigmad erf';
const UPPER = 'er2 tand2';
const COATING = 'mask masktrace ermask tandmask cover';
const SIGNAL = 'f sigma metal rough roughmodel len angle load zref model';
const NEIGHBOURS = 'near edge';
const COAX = 'z0 ri ro din dout tshield vf';
const PLACE = 'layer ref stackup';
const FAB_LIMITS = 'minw mins';
const SURFACE = keys(TRACE, SUBSTRATE, COATING, UPPER, SIGNAL, NEIGHBOURS);
const BARE_STRIP = 'w h t er material tand erf f';

function kind(role: KindInfo['role'], label: string, description: string, more: Partial<KindInfo>): KindInfo {
  return { role, label, description, keys: [], needs: [], example: '', ...more };
}

const ply = (label: string, description: string, example: string): KindInfo =>
  kind('layer', label, description, {
    keys: keys('t er material tand erf assumed'),
    needs: needs('t er|material'),
    example,
  });

export const KINDS: Record<Kind, KindInfo> = {
  microstrip: kind('line', 'Microstrip', 'A strip over one plane.', {
    keys: SURFACE,
    needs: needs('w h er|material'),
    example: 'z0=50 w=? h=0.2104mm t=35um er=4.4',
  }),
  stripline: kind('line', 'Stripline', 'A strip between two planes.', {
    keys: keys(TRACE, 'h2 b', SUBSTRATE, UPPER, SIGNAL, NEIGHBOURS),
    needs: needs('w h|b er|material'),
    example: 'z0=50 w=? h=0.2104mm t=17.5um er=4.4',
  }),
  gcpw: kind('line', 'Grounded coplanar', 'A strip over one plane, with ground pour on both sides.', {
    keys: SURFACE,
    needs: needs('w g h er|material'),
    example: 'z0=50 w=? g=0.2mm h=0.2104mm t=35um er=4.4',
  }),
  cpw: kind('line', 'Coplanar', 'A strip between coplanar grounds, with air and no plane under the substrate.', {
    keys: keys(TRACE, SUBSTRATE, COATING, UPPER, SIGNAL),
    needs: needs('w g h er|material'),
    example: 'z0=50 w=? g=0.2mm h=1.6mm t=35um er=4.4',
  }),
  coax: kind('line', 'Coax', 'A coaxial cable.', {
    keys: keys(COAX, SUBSTRATE, SIGNAL),
    needs: needs('ri|din ro|dout er|vf|material'),
    example: 'din=0.912mm dout=2.98mm er=2.07',
  }),
  trace: kind('line', 'Trace', 'A line on a layer of a stackup.', {
    keys: keys(PLACE, ...SURFACE, 'h2'),
    needs: needs('layer w'),
    example: 'layer=L1 z0=50 w=?',
  }),
  openend: kind('discontinuity', 'Open end', 'The fringing at the open end of a microstrip.', {
    keys: keys(BARE_STRIP),
    needs: needs('w h er|material'),
    example: 'w=3mm h=1.6mm er=4.4',
  }),
  step: kind('discontinuity', 'Width step', 'A symmetric change in the width of a microstrip.', {
    keys: keys(BARE_STRIP, 'w2'),
    needs: needs('w w2 h er|material'),
    example: 'w=1.5mm w2=3mm h=1.6mm er=4.4 f=2.4GHz',
  }),
  bend: kind('discontinuity', 'Right-angle bend', 'A right-angle bend in a microstrip, with its optimum mitre.', {
    keys: keys(BARE_STRIP),
    needs: needs('w h er|material'),
    example: 'w=3mm h=1.6mm er=4.4 f=2.4GHz',
  }),
  gap: kind('discontinuity', 'Series gap', 'A gap between the ends of two microstrips of one width.', {
    keys: keys(BARE_STRIP, 'gap'),
    needs: needs('w gap h er|material'),
    example: 'w=0.6mm gap=0.2mm h=0.635mm er=9.9 f=2.4GHz',
  }),
  defaults: kind('defaults', 'Defaults', 'Keys for the annotations below it in the file.', {
    keys: keys('unit', ...SURFACE, 'h2 b', COAX, PLACE, 'w2 gap', FAB_LIMITS),
    example: 't=1oz er=4.4',
  }),
  stackup: kind('stackup', 'Stackup', 'A board’s layers: those below it, or from a table, a file or a preset.', {
    keys: keys('from preset planes er unit', FAB_LIMITS),
    example: 'main preset=JLC04161H-7628 planes=L2,L3',
  }),
  copper: kind('layer', 'Copper', 'A copper layer. The word plane marks a reference plane.', {
    keys: keys('t assumed'),
    needs: needs('t'),
    example: 'L1 t=35um',
  }),
  prepreg: ply('Prepreg', 'A ply that flows around the copper beside it.', 't=0.2104mm er=4.4'),
  core: ply('Core', 'A cured ply that copper stands on.', 't=1.065mm er=4.6'),
  dielectric: ply('Dielectric', 'A ply of any other kind.', 't=0.1mm er=3.4'),
  mask: { ...ply('Mask', 'Solder mask.', 't=25um er=3.8'), needs: needs('t') },
};

export const findKind = (spelling: string): Kind | undefined =>
  KIND_NAMES.find((name) => name === spelling.toLowerCase()) ?? KIND_ALIASES.get(spelling.toLowerCase());

export const givesResult = (name: Kind): name is ResultKind => ['line', 'discontinuity'].includes(KINDS[name].role);
export const isDiscontinuity = (name: Kind): name is Discontinuity => KINDS[name].role === 'discontinuity';
