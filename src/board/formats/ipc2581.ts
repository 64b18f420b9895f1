import { warningAt, type Problem } from '../../notation/problem';
import { foldUnit, LENGTH_UNITS, type UnitTable } from '../../notation/values/units';
import { checkLayerCount } from './assemble';
import { copperRange, UNKNOWN, type Draft, type DraftLayer, type Kind } from './draft';
import type { FileFormat } from './format';
import { keyOf, Specs, type Spec } from './ipc2581-specs';
import { FILE_START, refuse } from './reading';
import { childOf, childrenOf, parseXml, rootNameOf, type XmlElement } from './syntax/xml';
import { MM, ratio, thickness, tidy, UM } from './values';

export const ipc2581: FileFormat<'ipc2581'> = {
  id: 'ipc2581',
  label: 'IPC-2581',
  extensions: { offered: ['cvg'], common: ['xml'] },
  clue: /<IPC-2581\b/,
  text: { recognises: (head) => rootNameOf(head) === 'ipc-2581', read: readIpc2581 },
};

const UNITS: UnitTable = new Map([...LENGTH_UNITS, ['millimeter', MM], ['micron', UM]]);

const KINDS: [layerFunction: RegExp, kind: Kind][] = [
  [/^plane$/i, { type: 'copper', plane: true }],
  [/^(conductor|signal|mixed|condfoil|condfilm)$/i, { type: 'copper' }],
  [/^soldermask$/i, { type: 'mask' }],
  [/^dielcore$/i, { type: 'dielectric', role: 'core' }],
  [/^dielpreg$/i, { type: 'dielectric', role: 'prepreg' }],
  [/^diel/i, { type: 'dielectric' }],
];

const NO_STACKUP =
  'This IPC-2581 file has no stackup. Export it again with the stackup included, as the Fabrication and Stackup modes do.';

const WRONG_SUBLAYERS =
  'The layers do not add up to the stated thickness. KiCad exports every sublayer with the thickness ' +
  'of the first, so some are probably wrong. Use the board file instead.';

const THINNEST_LAYER = 1 * UM;
const ROUNDING_OF_TOTAL = 2 * UM;

interface Design {
  unit: number;
  layers: Map<string, XmlElement>;
  specs: Specs;
}

type SidedLayer = DraftLayer & { side: string };

/** Joins `StackupLayer` (thickness), `Layer` (function) and `Spec` (Dk). The artwork in `Step` is never read. */
function readIpc2581(text: string): Draft[] {
  const ecad = parseXml(text, 'ecad', 'step');
  const header = childOf(ecad, 'cadheader');
  const data = childOf(ecad, 'caddata');
  const stackups = childrenOf(data, 'stackup');
  if (stackups.length === 0) refuse(FILE_START, 'no-stackup', NO_STACKUP);
  const unit = UNITS.get(foldUnit(tidy(header?.attributes.units ?? '')));
  if (!unit) {
    refuse(FILE_START, 'malformed', 'The file does not state its unit of length (CadHeader units). Export it again.');
  }
  const layers = new Map(childrenOf(data, 'layer').map((layer) => [keyOf(layer.attributes.name), layer]));
  const design = { unit, layers, specs: new Specs(childrenOf(header, 'spec')) };
  return stackups.map((stackup) => draftOf(stackup, design));
}

function draftOf(stackup: XmlElement, design: Design): Draft {
  const span = { start: stackup.start, end: stackup.start + '<Stackup'.length };
  const groups = new Set(childrenOf(stackup, 'stackupgroup').map((group) => keyOf(group.attributes.name)));
  const isGroup = (name: string): boolean => groups.has(name) && !design.layers.has(name);
  const entries = inSequence(entriesOf(stackup).filter((entry) => !isGroup(keyOf(entry.attributes.layerorgroupref))));
  const listed = withoutUnusedCopper(entries.flatMap((entry) => layerOf(entry, design)));
  checkLayerCount(listed.length, span);
  const warnings = sublayersDisagree(stackup, entries, design)
    ? [warningAt(span, 'sublayer-thickness', WRONG_SUBLAYERS)]
    : [];
  const layers = withoutHelpers(listed, warnings);
  return { name: stackup.attributes.name || 'Board', layers: withMasksOnTheirSides(layers), span, warnings };
}

const entriesOf = (element: XmlElement): XmlElement[] =>
  element.children.flatMap((child) => (child.name === 'stackuplayer' ? [child] : entriesOf(child)));

/** Some tools restart the sequence in each group; then the order in the file holds. */
function inSequence(entries: XmlElement[]): XmlElement[] {
  const sequence = (entry: XmlElement): number => ratio(entry.attributes.sequence) ?? NaN;
  const distinct = new Set(entries.map(sequence).filter(Number.isFinite));
  return distinct.size === entries.length ? entries.toSorted((a, b) => sequence(a) - sequence(b)) : entries;
}

function layerOf(entry: XmlElement, { unit, layers, specs }: Design): SidedLayer[] {
  const name = tidy(entry.attributes.layerorgroupref ?? '');
  const layer = layers.get(keyOf(name));
  const t = thickness(entry.attributes.thickness, unit);
  const spans = (layer ? [entry, layer] : [entry]).map(({ start, end }) => ({ start, end }));
  if (!layer) {
    if (!t) return [];
    refuse(spans[0], 'malformed', `The stackup lists ${name}, but no layer has that name. Export the file again.`);
  }
  const spec = specs.of(name, entry, layer);
  const kind = kindOf(name, tidy(layer.attributes.layerfunction ?? ''), spec);
  if (!kind || (kind.unknown && !t)) return [];
  return [{ ...kind, ...spec, name, t, spans, side: keyOf(layer.attributes.side) }];
}

/** Allegro gives masks and paste whatever function their user left in place, so names count as well. */
function kindOf(name: string, layerFunction: string, { material = '' }: Spec): Kind | undefined {
  const kind = KINDS.find(([pattern]) => pattern.test(layerFunction))?.[1];
  if (kind?.type === 'copper') return kind;
  if (/paste|stiffener|silk|legend|coatingcond/i.test(`${name} ${layerFunction}`)) return undefined;
  const namedMask = /solder.?(mask|resist)/i.test(`${name} ${material}`);
  const physical = kind !== undefined || /^coatingnoncond$/i.test(layerFunction);
  return namedMask && (physical || material) ? { type: 'mask' } : (kind ?? UNKNOWN);
}

function withoutUnusedCopper(layers: SidedLayer[]): SidedLayer[] {
  const isPly = (index: number): boolean => layers[index]?.type === 'dielectric' && Boolean(layers[index].t);
  if (!layers.some(({ type, t }) => type === 'copper' && t)) return layers;
  return layers.filter(({ type, t }, index) => type !== 'copper' || t || isPly(index - 1) || isPly(index + 1));
}

/** An exporter gives a token thickness to layers that exist only for its own sake, such as one for jumpers. */
function withoutHelpers(layers: SidedLayer[], warnings: Problem[]): SidedLayer[] {
  const isToken = (layer?: SidedLayer): boolean => Boolean(layer?.t && layer.t < THINNEST_LAYER);
  if (layers.filter((layer) => layer.type === 'copper' && !isToken(layer)).length < 2) return layers;
  layers.forEach((layer, index) => {
    if (layer.type !== 'copper' || !isToken(layer)) return;
    const message = `${layer.name} is thinner than any copper, so it is taken for the exporter's helper and left out.`;
    // Between two real plies it may yet be a real layer with a wrong thickness.
    const isPlain = isToken(layers[index - 1]) || isToken(layers[index + 1]);
    warnings.push({ ...warningAt(layer.spans[0], 'helper-layer', message), severity: isPlain ? 'info' : 'warning' });
  });
  return layers.filter((layer) => layer.type === 'mask' || !isToken(layer));
}

/** Altium may list both masks at one end. Allegro calls every mask TOP, so a lone one stays where it is. */
function withMasksOnTheirSides(layers: SidedLayer[]): DraftLayer[] {
  const [first, last] = copperRange(layers);
  const masks = layers.filter(({ type }) => type === 'mask');
  const onBothFaces = [layers.slice(0, first), layers.slice(last)].every((face) => face.some((l) => masks.includes(l)));
  const top = masks.find(({ side }) => side === 'top');
  const bottom = masks.find(({ side }) => side === 'bottom');
  const ordered =
    top && bottom && !onBothFaces ? [top, ...layers.filter((l) => l !== top && l !== bottom), bottom] : layers;
  return ordered.map(({ side, ...layer }) => layer);
}

/** KiCad exports each sublayer with the thickness of the first, which only its correct total gives away. */
function sublayersDisagree(stackup: XmlElement, entries: XmlElement[], { unit }: Design): boolean {
  const parents = entries.flatMap(({ attributes }) => /^dielectric_\d+/i.exec(attributes.layerorgroupref ?? '') ?? []);
  const sum = entries.reduce((total, entry) => total + (thickness(entry.attributes.thickness, unit) ?? 0), 0);
  const overall = thickness(stackup.attributes.overallthickness, unit) ?? sum;
  return new Set(parents).size < parents.length && Math.abs(sum - overall) > ROUNDING_OF_TOTAL;
}
