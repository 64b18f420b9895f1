import { ASSUMED_MASK } from '../../board/complete';
import type { Material } from '../../board/materials';
import { materialOf } from '../../board/written';
import {
  isAlike,
  type InputKey,
  type Inputs,
  type Model,
  type RoughnessModel,
  type Spec,
  type Structure,
} from '../../engine/spec';
import { isDiscontinuity, KINDS, type ResultKind } from '../../notation/kinds';
import { changeTo, errorAt, isError, isProblem, type Problem } from '../../notation/problem';
import type { Settings } from '../../notation/settings';
import { listOf } from '../../notation/suggest';
import { absoluteTolerance, type Value } from '../../notation/values/value';
import { KEYS, METALS, type Key } from '../../structures/keys';
import type { Board } from '../document/boards';
import type { Entry } from '../document/outline';
import { applicable } from './applicable';
import { siteOf, spanFor, type Site } from './trace';

export interface Target {
  target: number;
  min: number;
  max: number;
}

/** What is to be calculated, free of where and how it was written. */
export interface Request {
  kind: ResultKind;
  spec: Spec;
  unknown?: InputKey;
  target?: Target;
  tolerances: Partial<Record<InputKey, Value['tolerance']>>;
}

export interface Resolved {
  request: Request;
  settings: Settings;
  material?: Material;
  site?: Site;
}

export const DEFAULT_TOLERANCE = { amount: 0.1, isRelative: true };
const DEFAULT_ANCHOR = 1e9;

export const targetKey = (inputs: Inputs, unknown?: InputKey): 'z0' | 'zdiff' =>
  inputs.s !== undefined || unknown === 's' ? 'zdiff' : 'z0';

/** What an entry asks for, found without calculating it. `offset` is where it stands among the boards. */
export function resolveEntry(entry: Entry, boards: Board[], offset: number): Resolved | Problem[] {
  if (entry.problems.some(isError)) return [...entry.problems];
  const site = entry.kind === 'trace' ? siteOf(entry, boards, offset) : undefined;
  return isProblem(site) ? [site] : resolve(entry, site);
}

/** Joins an entry's own keys, its material or stackup, and the defaults, in that order of precedence. */
function resolve(entry: Entry, site?: Site): Resolved | Problem[] {
  const { settings, misfits } = applicable(entry, site);
  const problems = misfits.map(([key, message]) => misfitProblem(entry, key, message));
  for (const [key, { value }] of settings) {
    if (!value) problems.push(errorAt(spanFor(entry), 'bad-default', `The default for ${key} has an error.`));
  }
  const material = materialOf(settings, entry.annotation);
  if (isProblem(material)) return [...problems, material];
  if (problems.length > 0) return problems;

  const { inputs, tolerances } = numbersOf(settings, material, site);
  const target = targetOf(settings);
  const unknowns = [...settings].filter(([, { value }]) => value?.unknown).map(([key]) => key as InputKey);
  if (target && unknowns.length === 0 && entry.kind !== 'coax' && !settings.has('w')) unknowns.push('w');
  const [unknown] = unknowns;
  if (unknown) delete inputs[unknown];
  problems.push(...unknownProblems(entry, unknowns, target), ...missingKeys(entry, settings, unknown, site));
  if (problems.length > 0) return problems;

  const word = (key: Key): string | undefined => settings.get(key)?.value?.word;
  const best = entry.kind === 'coax' || isDiscontinuity(entry.kind) ? 'closed' : 'field';
  const spec: Spec = {
    structure: structureOf(entry.kind, site),
    model: (word('model') ?? 'auto') === 'auto' ? best : (word('model') as Model),
    inputs,
    anchor: inputs.f ?? DEFAULT_ANCHOR,
    roughness: (word('roughmodel') ?? 'hammerstad') as RoughnessModel,
    load: settings.get('load')?.value?.load,
    stack: site?.stack,
  };
  return { request: { kind: entry.kind, spec, unknown, target, tolerances }, settings, material, site };
}

function misfitProblem({ own }: Entry, key: Key, message: string): Problem {
  const span = own.get(key)!.pair.keySpan;
  const other = ({ z0: 'zdiff', zdiff: 'z0' } as Partial<Record<Key, Key>>)[key];
  const fixes = other && !own.has(other) ? changeTo(span, other) : undefined;
  return errorAt(span, 'contradictory-keys', message, fixes);
}

function structureOf(kind: ResultKind, site?: Site): Structure {
  if (site) return (['cpw', 'microstrip', 'stripline'] as const)[site.references.length];
  return kind === 'coax' || kind === 'stripline' || kind === 'cpw' ? kind : 'microstrip';
}

function numbersOf(
  settings: Settings,
  material?: Material,
  site?: Site,
): Pick<Request, 'tolerances'> & { inputs: Inputs } {
  const inputs: Inputs = { ...site?.inputs };
  // Where both sides of a trace are alike, the upper one follows the lower, as it does in a line written by hand.
  if (inputs.h2 === inputs.h) delete inputs.h2;
  if (isAlike(site?.stack, 'er')) delete inputs.er2;
  if (isAlike(site?.stack, 'tand')) delete inputs.tand2;
  const tolerances: Request['tolerances'] = {};
  if (material) {
    if (!settings.has('vf')) inputs.er = material.er;
    inputs.tand = material.tand;
    if (material.erf) inputs.erf = material.erf;
    // A laminate named on a trace replaces the plies on both sides of it.
    if (!isAlike(site?.stack, 'er')) inputs.er2 = material.er;
    if (!isAlike(site?.stack, 'tand')) inputs.tand2 = material.tand;
  }
  if (settings.has('sigmad')) delete inputs.tand;
  for (const [key, { value }] of settings) {
    if (key === 'metal') inputs.sigma = METALS[value?.word ?? ''];
    if (key === 'z0' || key === 'zdiff') continue;
    if (value?.number !== undefined) inputs[key as InputKey] = value.number;
    if (value?.tolerance) tolerances[key as InputKey] = value.tolerance;
  }
  if (!settings.has('ermask') && hasMask(inputs, settings)) inputs.ermask ??= ASSUMED_MASK.er;
  return { inputs, tolerances };
}

export const hasMask = ({ mask, masktrace }: Inputs, settings: Settings): boolean =>
  Boolean(mask || masktrace || settings.get('mask')?.value?.unknown || settings.get('masktrace')?.value?.unknown);

function targetOf(settings: Settings): Target | undefined {
  const { number: target, tolerance = DEFAULT_TOLERANCE } = (settings.get('z0') ?? settings.get('zdiff'))?.value ?? {};
  if (target === undefined) return undefined;
  const allowed = absoluteTolerance(tolerance, target);
  return { target, min: Math.max(target - allowed, 0), max: target + allowed };
}

function unknownProblems(entry: Entry, [first, second]: InputKey[], target?: Target): Problem[] {
  if (second) {
    return [
      errorAt(
        spanFor(entry, second),
        'too-many-unknowns',
        `Only one key can be ?, and here ${first} and ${second} are.`,
      ),
    ];
  }
  if (!first || target) return [];
  const message = isDiscontinuity(entry.kind)
    ? `@${entry.kind} cannot solve for ${first}.`
    : `To solve for ${first}, give a target: z0=50 for a single line, or zdiff=100 for a pair.`;
  return [errorAt(spanFor(entry, first), 'missing-target', message)];
}

function missingKeys(entry: Entry, settings: Settings, unknown?: InputKey, site?: Site): Problem[] {
  const isGiven = (key: Key): boolean => settings.has(key) || key === unknown;
  if (site?.references.length === 0 && !isGiven('g')) {
    const message = 'This trace has no reference plane. Mark one, give ref=, or give g= for coplanar grounds.';
    return [errorAt(spanFor(entry, 'layer'), 'bad-reference', message)];
  }
  const missing = KINDS[entry.kind].needs.filter((either) => !either.some(isGiven));
  const described = missing.map(([key]) => `${key} (${KEYS[key].label.toLowerCase()})`);
  const message = `@${entry.kind} needs ${listOf(described, 'and')}.`;
  return missing.length > 0 ? [errorAt(spanFor(entry), 'missing-key', message)] : [];
}
