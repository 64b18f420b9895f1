import { elements, member, textOf, type JsonNode } from '../formats/syntax/json';
import { ratio, scaled, tidy } from '../formats/values';
import type { Target } from './target';

/** What a tuning profile sets on one layer, in metres. */
export interface ProfileLayer {
  name: string;
  width?: number;
  gap?: number;
  references: string[];
}

/** KiCad 10's impedance profile, which a net class may name in place of its own width. */
export interface Profile {
  name: string;
  differential: boolean;
  target?: Target;
  layers: ProfileLayer[];
}

const NANOMETRE = 1e-9;
const DIFFERENTIAL_TYPE = '1';

export function positive(entry: JsonNode | undefined, key: string, unit = 1): number | undefined {
  const value = ratio(textOf(entry, key));
  return value !== undefined && value > 0 && Number.isFinite(value) ? scaled(value, unit) : undefined;
}

export function profilesOf(project: JsonNode): Profile[] {
  return elements(member(member(project, 'tuning_profiles'), 'tuning_profiles_impedance_geometric')).map((entry) => {
    const differential = textOf(entry, 'type') === DIFFERENTIAL_TYPE;
    const ohms = positive(entry, 'target_impedance');
    return {
      name: tidy(textOf(entry, 'profile_name') ?? ''),
      differential,
      target: ohms === undefined ? undefined : { ohms, differential, inferred: false },
      layers: elements(member(entry, 'layer_entries')).map(layerOf),
    };
  });
}

function layerOf(entry: JsonNode): ProfileLayer {
  const references = ['top_reference_layer', 'bottom_reference_layer'].map((key) => tidy(textOf(entry, key) ?? ''));
  return {
    name: tidy(textOf(entry, 'signal_layer') ?? ''),
    width: positive(entry, 'width', NANOMETRE),
    gap: positive(entry, 'diff_pair_gap', NANOMETRE),
    references: references.filter((name) => name !== '' && name.toUpperCase() !== 'UNDEFINED'),
  };
}
