import type { Layer, Stackup } from '../../board/model';
import { isProblem } from '../../notation/problem';
import * as show from '../../notation/show';
import { readQuantity } from '../../notation/values/quantity';
import { outOfRange } from '../../notation/values/value';
import { KEYS, type Dimension, type Inputs, type Key } from '../../structures/keys';
import { designOf, targetAround, type Design } from './design';
import { error, type Remark } from './remark';
import { resultOf, type Result } from './result';
import { NO_RETURN, siteOn } from './site';

/** What to size on a layer that has no `@trace` of its own. */
export interface Targets {
  single: number[];
  differential: number[];
  /** The gap of a pair, as the setting has it. */
  gap: string;
}

export const DEFAULT_TARGETS: Targets = { single: [50], differential: [90, 100], gap: '0.2mm' };

/** A trace or a pair that no document names. With no `w`, that is solved for the target. */
export interface Track {
  name?: string;
  given: Pick<Inputs, 'w' | 's'>;
  ohms?: number;
  references?: string[];
  unit?: show.LengthUnit;
}

export function traceOn(stackup: Stackup, layer: Layer, { name, given, ohms, references, unit = 'mm' }: Track): Result {
  const failed = (problem: Remark): Result => ({ name, unit, problems: [problem] });
  const targetKey = given.s === undefined ? 'z0' : 'zdiff';
  const numbers = Object.entries({ ...given, [targetKey]: ohms }).filter(([, value]) => value !== undefined) as [
    Key,
    number,
  ][];
  for (const [key, value] of numbers) {
    const breach = outOfRange(value, KEYS[key], KEYS[key].type as Dimension);
    if (breach) return failed(error('out-of-range', key, `${key} must be ${breach}.`));
  }

  const site = siteOn(stackup, layer, { references, arePlanesImported: true });
  if ('severity' in site) return failed(site);
  if (site.references.length === 0) return failed(NO_RETURN);
  const design: Design = {
    ...designOf('trace', given, site.stack),
    unknown: given.w === undefined ? 'w' : undefined,
    target: ohms === undefined ? undefined : targetAround(ohms),
  };
  return resultOf(design, { stated: numbers.map(([key]) => key), site }, { name, unit });
}

/** One synthesis for each target. */
export function widthsOn(stackup: Stackup, layer: Layer, { single, differential, gap }: Targets): Result[] {
  const s = readQuantity(gap.trim(), 0, { key: 's', dimension: 'size' });
  const pair = (ohms: number): Result => {
    const name = `${ohms} Ω diff`;
    if (isProblem(s)) return { name, unit: 'mm', problems: [s] };
    return traceOn(stackup, layer, { name, given: { s: s.number }, ohms, unit: show.lengthUnitOf(s.unit) });
  };
  return [
    ...single.map((ohms) => traceOn(stackup, layer, { name: `${ohms} Ω`, given: {}, ohms })),
    ...differential.map(pair),
  ];
}
