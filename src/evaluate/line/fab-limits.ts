import { FAB_LIMIT_KEYS, type FabLimit, type FabLimitKey } from '../../board/model';
import type { InputKey } from '../../engine/spec';
import * as show from '../../notation/show';
import type { Entry } from '../document/outline';
import type { Answer } from './outcome';
import { THINNEST_FOIL } from './plausibility';
import type { Site } from './trace';
import { warning, type Remark } from './warnings';

export const BELOW_FAB_LIMIT = 'below-fab-limit';

const ON_A_BOARD = 75e-6;
/** About the finest that foil can be etched. */
const IN_FOIL = 25e-6;
/** So that 3.5 mil, written in mm to four digits, still meets a limit of 3.5 mil. */
const ROUNDING = 5e-4;

const LIMITED: Record<FabLimitKey, { what: string; keys: InputKey[] }> = {
  minw: { what: 'trace', keys: ['w', 'w2'] },
  mins: { what: 'gap', keys: ['s', 'g', 'gap', 'near'] },
};

/** What was written wins over what a preset or a project knows, and on a `@stackup` over `@defaults`. */
function limitOf(key: FabLimitKey, { defaults }: Entry, t: number, site?: Site): FabLimit | undefined {
  const ofStackup = site?.stackup.limits?.[key];
  const byDefault = defaults.get(key)?.value?.number;
  if (ofStackup && (ofStackup.source === undefined || byDefault === undefined)) return ofStackup;
  if (byDefault !== undefined) return { metres: byDefault };
  return site || t >= THINNEST_FOIL ? { metres: site ? ON_A_BOARD : IN_FOIL, source: 'an assumed' } : undefined;
}

export function* fabLimitWarnings(
  entry: Entry,
  site: Site | undefined,
  { spec }: Answer,
  style: show.Style,
): Generator<Remark> {
  for (const limitKey of FAB_LIMIT_KEYS) {
    const limit = limitOf(limitKey, entry, spec.inputs.t ?? 0, site);
    const { what, keys } = LIMITED[limitKey];
    for (const key of keys) {
      const value = spec.inputs[key];
      if (!limit || value === undefined || value >= limit.metres * (1 - ROUNDING)) continue;
      const cause = `${key} = ${show.length(value, style)} is below ${limit.source ?? 'the'} narrowest ${what}, ${show.givenLength(limit.metres, style)}.`;
      const remedy = limit.source
        ? ` If your fab can make it, set ${limitKey}= on ${site ? '@stackup' : '@defaults'}.`
        : '';
      yield warning(BELOW_FAB_LIMIT, key, cause + remedy);
    }
  }
}
