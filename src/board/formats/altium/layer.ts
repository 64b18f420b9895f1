import type { Span } from '../../../notation/problem';
import { roleIn, type DraftLayer, type Kind } from '../draft';
import { frequency, ratio, thickness } from '../values';

/** By the first eight digits of a layer's type GUID. */
const KINDS = new Map<string, Kind | 'ignored'>([
  ['f4eccd87', { type: 'copper' }],
  ['31e48829', { type: 'copper' }],
  ['f59fab94', { type: 'copper', plane: true }],
  ['90b89aa0', { type: 'copper', plating: true }],
  ['1a79611a', { type: 'dielectric', role: 'prepreg' }],
  ['136c62ef', { type: 'dielectric', role: 'core' }],
  ['92b02d5e', { type: 'dielectric' }],
  ['448f9952', { type: 'dielectric' }], // adhesive
  ['8de65238', { type: 'dielectric' }], // bikini coverlay
  ['7b384237', { type: 'mask' }],
  ['b0827674', 'ignored'], // surface finish
  ['9fd889fa', 'ignored'], // stiffener
  ['c7ef040e', 'ignored'], // overlay
  ['e6a36257', 'ignored'], // paste
]);

export const kindOfTypeId = (guid = ''): Kind | 'ignored' | undefined =>
  KINDS.get(guid.trim().replace('{', '').slice(0, 8).toLowerCase());

/** Looks up a Layer Stack Manager property by its name in lower case. Both Altium formats carry them. */
export type Properties = (name: string) => string | undefined;

export function altiumLayer(kind: Kind, name: string, property: Properties, span: Span): DraftLayer {
  // A material from a library is written as GUID:name.
  const material = property('material')?.replace(/^\s*[\da-f-]{36}:/i, '');
  const stated = thickness(property('thickness'));
  return {
    ...kind,
    role: kind.type === 'dielectric' ? (kind.role ?? roleIn(name, material)) : undefined,
    name,
    t: !stated && !Number.isNaN(stated) && kind.type === 'copper' ? thickness(property('weight')) : stated,
    er: ratio(property('dielectricconstant')),
    tand: ratio(property('losstangent')),
    erf: frequency(property('frequency') ?? property('material.frequency')),
    material,
    spans: [span],
  };
}

export const KINDS_BY_DIELTYPE = new Map<string | undefined, Kind>([
  ['1', { type: 'dielectric', role: 'core' }],
  ['2', { type: 'dielectric', role: 'prepreg' }],
  ['3', { type: 'mask' }],
]);
