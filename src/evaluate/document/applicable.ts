import { KINDS } from '../../notation/kinds';
import { undisplaced, type Setting, type Settings } from '../../notation/settings';
import type { Key } from '../../structures/keys';
import { figuresOf } from '../../structures/stack';
import type { Site } from '../line/site';
import type { Entry } from './items';

interface Context {
  entry: Entry;
  site?: Site;
  settings: Settings;
  has(key: Key): boolean;
}

/** Keys that mean something only beside others, and the sentence for an annotation that gives one alone. */
const CONDITIONS: [keys: Key[], holds: (context: Context) => boolean, message: string][] = [
  [['z0'], ({ has }) => !has('s'), 'With s this is a pair, which takes zdiff as its target.'],
  [['zdiff'], ({ has }) => has('s'), 'zdiff is the target of a pair. Add s, the gap, or use z0.'],
  [
    ['wtop'],
    ({ settings }) => settings.get('w')?.value?.number !== undefined,
    'wtop cannot stay fixed while w is solved. Give etch, which is w − wtop.',
  ],
  [
    ['h2'],
    ({ site }) => !site || site.stack.planeAbove,
    'h2 is the height to an upper plane, and this trace has none.',
  ],
  [
    ['h'],
    ({ site }) => !site || site.stack.planeBelow || !site.stack.planeAbove,
    'This trace stands on the side away from its only plane, so the height to that plane is h2.',
  ],
  [['cover'], ({ site }) => !site?.stack.planeAbove, 'This trace lies under a plane, so it takes h2 and no cover.'],
  [
    ['mask'],
    ({ site, settings }) => !site?.stack.above.length || settings.get('mask')?.value?.number === 0,
    'This trace is inside the board, where there is no solder mask.',
  ],
  [
    ['masktrace', 'ermask', 'tandmask'],
    ({ has }) => has('mask'),
    'This describes the solder mask. Add mask, its thickness.',
  ],
  [
    ['er2', 'tand2'],
    ({ has, entry }) => !KINDS[entry.kind].keys.includes('cover') || has('cover') || has('h2'),
    'This describes a dielectric above the copper. Add cover, its height.',
  ],
  [
    ['angle'],
    ({ settings }) => Boolean(settings.get('f')?.value?.number),
    'An electrical length needs f, the frequency.',
  ],
  [['load'], ({ has }) => has('f') && (has('len') || has('angle')), 'A load needs f, and len or angle.'],
  [
    ['model'],
    ({ entry, settings }) => entry.kind !== 'coax' || settings.get('model')?.value?.word !== 'field',
    'The field solver is for planar lines. For coax, closed is exact.',
  ],
];

/** The settings that govern an entry, and its own keys that cannot apply. A default that cannot apply drops out. */
export function applicable(entry: Entry, site?: Site): { settings: Settings; misfits: [Key, string][] } {
  const settings = new Map([...standingDefaults(entry, site), ...entry.own]);
  const ofBoard = site ? figuresOf(site.stack) : {};
  const has = (key: Key): boolean => settings.has(key) || key in ofBoard;
  const misfits: [Key, string][] = [];
  for (const [keys, holds, message] of CONDITIONS) {
    for (const key of keys) {
      if (!settings.has(key) || holds({ entry, site, settings, has })) continue;
      if (entry.own.has(key)) misfits.push([key, message]);
      else settings.delete(key);
    }
  }
  return { settings, misfits };
}

function standingDefaults({ kind, own, defaults }: Entry, site?: Site): Map<Key, Setting> {
  const standing = undisplaced(defaults, own);
  const hasTarget = [own, defaults].some((each) => each.has('z0') || each.has('zdiff'));
  const maySolve = hasTarget && ![...own.values()].some(({ value }) => value?.unknown);
  const displaced: Key[] = [
    ...(own.has('z0') ? (['s'] as const) : []),
    ...(own.get('mask')?.value?.number === 0 ? (['masktrace'] as const) : []),
    ...(site ? givenBy(site) : []),
  ];
  for (const [key, { value }] of standing) {
    if (!KINDS[kind].keys.includes(key) || displaced.includes(key) || (value?.unknown && !maySolve))
      standing.delete(key);
  }
  return standing;
}

/** A stackup also speaks by leaving things out: where it lists no mask, there is none. */
function givenBy({ stack }: Site): Key[] {
  const keys: Key[] = [...(Object.keys(figuresOf(stack)) as Key[]), 'er', 'er2', 'material', 'cover', 'mask'];
  if (stack.below.some((ply) => ply.tand !== undefined)) keys.push('tand', 'sigmad');
  if (stack.above.some((ply) => ply.tand !== undefined)) keys.push('tand2');
  if (stack.below.some((ply) => ply.erf !== undefined)) keys.push('erf');
  return keys;
}
