import { UNKNOWN, type Draft, type DraftLayer } from '../draft';
import type { FileFormat } from '../format';
import { FILE_START, refuse } from '../reading';
import { childOf, childrenOf, parseXml, rootNameOf, type XmlElement } from '../syntax/xml';
import { altiumLayer, kindOfTypeId } from './layer';
import { altium } from './records';

export const altiumXml: FileFormat<'altium-xml'> = {
  id: 'altium-xml',
  label: 'Altium XML stackup',
  listedAs: altium.listedAs,
  extensions: { own: ['stackupx'] },
  clue: /<StackupDocument\b/,
  text: { recognises: (head) => rootNameOf(head) === 'stackupdocument', read: readAltiumXml },
};

/** Reads a `.stackupx`. The second `Stacks`, under `Branches`, only refers to these. */
function readAltiumXml(text: string): Draft[] {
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
