import type { DesignRule, NetClass } from '../../board/kicad-project';
import { copperLayers, type Layer, type Stackup } from '../../board/model';
import { findCopper } from '../../board/placement';
import { routings } from '../../evaluate/line/net-class';
import { printLength } from '../../notation/print';
import { isError } from '../../notation/problem';
import type { Fields } from '../../structures/keys';
import type { Form } from '../designer/form';

/** Enough to repeat any width that a project states. */
const DIGITS = 6;

/** Names may repeat, and then only a layer's number tells it. */
export const nameOfLayer = (stackup: Stackup, layer: Layer): string =>
  findCopper(stackup, layer.name) === layer ? layer.name : `L${copperLayers(stackup).indexOf(layer) + 1}`;

export function firstRoutingLayer(stackup: Stackup): Layer {
  const coppers = copperLayers(stackup);
  return coppers.find(({ plane }) => !plane) ?? coppers[0];
}

/** The width for a target, as a layer's hover gives it. */
export const traceOnLayer = (layer: string, ohms: number): Form => ({
  kind: 'trace',
  name: '',
  fields: { layer, z0: String(ohms), w: '?' },
});

/** A class's own sizes, on the first layer where they miss its target, or else on its first. */
export function traceOfClass(netClass: NetClass, rules: DesignRule[], stackup: Stackup): Form | undefined {
  const tracks = routings(netClass, rules, stackup).flatMap(({ layer, geometry, results }) =>
    results.flatMap(({ design, problems }) => (design ? [{ layer, geometry, design, problems }] : [])),
  );
  const track = tracks.find(({ problems }) => problems.some(isError)) ?? tracks.at(0);
  if (!track) return undefined;

  const { w, s } = track.design.given;
  const references = track.geometry.profile?.references ?? [];
  const fields: Fields = { layer: nameOfLayer(stackup, track.layer) };
  if (references.length > 0) fields.ref = references.join(',');
  if (netClass.target) fields[s === undefined ? 'z0' : 'zdiff'] = String(netClass.target.ohms);
  if (w !== undefined) fields.w = printLength(w, 'mm', DIGITS);
  if (s !== undefined) fields.s = printLength(s, 'mm', DIGITS);
  return { kind: 'trace', name: netClass.name, fields };
}
