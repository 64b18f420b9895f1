import { UNKNOWN, type Draft, type DraftLayer } from '../draft';
import { FILE_START, refuse } from '../reading';
import { childOf, childrenOf, parseXml, type XmlElement } from '../syntax/xml';
import { altiumLayer, kindOfTypeId } from './layer';

/** Reads a `.stackupx`. The second `Stacks`, under `Branches`, only refers to these. */
export function readAltiumXml(text: string): Draft[] {
  const stacks = childrenOf(childOf(childOf(parseXml(text, 'stackupdocument'), 'stackup'), 'stacks'), 'stack');
  if (stacks.length === 0) {
    refuse(
      FILE_START,
      'no-stackup',
      'This Altium file has no layer stack. Save it again from the Layer Stack Manager.',
    );
  }
  return stacks.map((stack) => ({
    name: stack.attributes.name || 'Board',
    layers: childrenOf(childOf(stack, 'layers'), 'layer').flatMap(layerOf),
    span: { start: stack.start, end: stack.start + '<Stack'.length },
  }));
}

function layerOf({ attributes, start, end, children }: XmlElement): DraftLayer[] {
  if (attributes.isenabled?.toLowerCase() === 'false') return [];
  const listed = children.flatMap((child) => childrenOf(child, 'property'));
  const properties = new Map(listed.map((property) => [property.attributes.name?.toLowerCase(), property.text]));
  const untyped = properties.has('dielectricconstant') ? ({ type: 'dielectric' } as const) : UNKNOWN;
  const kind = kindOfTypeId(attributes.typeid) ?? untyped;
  if (kind === 'ignored') return [];
  return [altiumLayer(kind, attributes.name ?? '', (name) => properties.get(name), { start, end })];
}
