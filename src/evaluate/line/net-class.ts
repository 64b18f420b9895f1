import type { DesignRule } from '../../board/kicad-project/design-rules';
import { geometryOn, type Geometry, type RoutingLayer } from '../../board/kicad-project/geometry';
import type { NetClass } from '../../board/kicad-project/net-classes';
import { copperLayers, type Layer, type Stackup } from '../../board/model';
import { traceOn, type Track } from './layer-widths';
import type { Result } from './result';

export interface Routing {
  layer: Layer;
  geometry: Geometry;
  /** The single track, the pair, or both: whichever the class is meant for. */
  results: Result[];
}

export function routingLayer(stackup: Stackup, layer: Layer): RoutingLayer {
  const coppers = copperLayers(stackup);
  return { ...layer, outer: layer === coppers[0] || layer === coppers.at(-1) };
}

/** The planes that a tuning profile names, if it names any. */
export const referencesOf = ({ profile }: Geometry): string[] | undefined =>
  profile?.references.length ? profile.references : undefined;

/** What a net class's width and gap give on each layer that is not a plane, or that its profile routes on. */
export function routings(netClass: NetClass, rules: DesignRule[], stackup: Stackup): Routing[] {
  const { target, defaultPair, profile } = netClass;
  const isTuned = ({ name }: Layer): boolean => profile?.layers.some((entry) => entry.name === name) ?? false;
  return copperLayers(stackup)
    .filter((layer) => !layer.plane || isTuned(layer))
    .map((layer) => {
      const geometry = geometryOn(netClass, rules, routingLayer(stackup, layer));
      const { width, pairWidth, gap, pairOverridden } = geometry;
      const references = referencesOf(geometry);
      const differential = target?.differential ?? profile?.differential;
      const tracks: Track['given'][] = [];
      if (width && !differential) tracks.push({ w: width });
      if (pairWidth && gap && (differential ?? (!defaultPair || pairOverridden))) tracks.push({ w: pairWidth, s: gap });
      const results = tracks.map((given) => traceOn(stackup, layer, { given, ohms: target?.ohms, references }));
      return { layer, geometry, results };
    });
}
