import { LIMITS } from '../../../notation/limits';
import type { Span } from '../../../notation/problem';
import { decodeText } from '../../decode';
import { checkLayerCount } from '../assemble';
import { isCompoundFile, streamOf } from '../containers/compound-file';
import type { Draft, DraftLayer, Kind } from '../draft';
import type { FileFormat } from '../format';
import { FILE_START, refuse } from '../reading';
import { classicLayers } from './classic';
import { altiumLayer, kindOfTypeId, KINDS_BY_DIELTYPE } from './layer';

export const altium: FileFormat<'altium'> = {
  id: 'altium',
  label: 'Altium board',
  listedAs: { brief: 'Altium', full: 'Altium boards and stackups' },
  extensions: { own: ['stackup'], offered: ['PcbDoc'] },
  clue: /LAYER_V8_|\|RECORD=Board\|/,
  text: { recognises: isAltiumRecord, read: readAltiumRecords },
  binary: { recognises: isCompoundFile, unpack: boardRecord, read: readAltiumRecords },
};

/** The fields that share one index, by key in lower case. */
interface Entry {
  fields: Map<string, string>;
  span: Span;
}

/** A board lists its layers once for each generation of the format, and a `.stackup` in the first of these only. */
const FIELDS = [
  /\|\s{0,8}(layer|layersubstack)_v8_(\d{1,6})_?([^|=]{1,100})=([^|\r\n]*)/gi,
  /\|v9_(stack_layer|substack)(\d{1,6})_([^|=]{1,100})=([^|\r\n]*)/gi,
];
/** A board with all of its 1,024 mechanical layers has about 6,000. */
const MOST_FIELDS = 100_000;

/** The upper half of a LAYERID is its family. */
const PLANE_FAMILY = 0x0101;
const SOLDER_MASK_IDS = [0x0103000a, 0x0103000b];

/** The keys that older files have in place of the Layer Stack Manager's properties. */
const CLASSIC_KEYS = new Map([
  ['dielectricconstant', 'dielconst'],
  ['losstangent', 'diellosstangent'],
  ['material', 'dielmaterial'],
]);

function isAltiumRecord(head: string): boolean {
  return /^\|?[a-z]\w+=/i.test(head) && /stackupversion=|\|layer_v8_\d|\|kind=protel_advanced_pcb/i.test(head);
}

/** A `.PcbDoc` keeps the board's settings as one text record, between its length and a zero byte. */
function boardRecord(bytes: Uint8Array): string {
  const stream = streamOf(bytes, '/Board6/Data') ?? streamOf(bytes, '/Board/Data');
  const remedy = 'If it is a spreadsheet, save it as .xlsx with no password.';
  if (!stream) refuse(FILE_START, 'no-stackup', `This binary file is not an Altium board (.PcbDoc). ${remedy}`);
  return decodeText(stream.subarray(Uint32Array.BYTES_PER_ELEMENT)).replace(/\0$/, '');
}

/** Reads the `|KEY=VALUE` fields of Altium's `.stackup`, or those of a `.PcbDoc`. */
function readAltiumRecords(text: string): Draft[] {
  const { layers, substacks } = entriesOf(text, FIELDS.find((field) => text.search(field) >= 0) ?? FIELDS[0]);
  if (layers.length === 0) {
    const classic = classicLayers(text);
    if (classic.length > 0) return [{ name: 'Board', layers: classic, span: FILE_START }];
    refuse(FILE_START, 'no-stackup', 'This Altium file lists no layers. Save it again from the Layer Stack Manager.');
  }
  const physical = layers.flatMap((entry) => layerOf(entry).map((layer) => ({ layer, fields: entry.fields })));
  checkLayerCount(physical.length, FILE_START);
  // A rigid-flex board leaves layers out of some substacks. Other boards may repeat one substack several times.
  const drafts = new Map<string, Draft>();
  const wholeBoard: Entry = { fields: new Map(), span: FILE_START };
  for (const { fields: substack, span } of substacks.length > 0 ? substacks : [wholeBoard]) {
    const context = `${substack.get('id')?.toLowerCase()}context`;
    const used = physical.filter(({ fields }) => (fields.get(context) ?? '0') === '0').map(({ layer }) => layer);
    const identity = used.map(({ spans }) => spans[0].start).join();
    if (!drafts.has(identity)) drafts.set(identity, { name: substack.get('name') || 'Board', layers: used, span });
  }
  return [...drafts.values()];
}

function entriesOf(text: string, fields: RegExp): { layers: Entry[]; substacks: Entry[] } {
  const layers = new Map<number, Entry>();
  const substacks = new Map<number, Entry>();
  let count = 0;
  for (const { 0: field, 1: family, 2: digits, 3: key, 4: value, index } of text.matchAll(fields)) {
    count++;
    if (count > MOST_FIELDS) refuse(FILE_START, 'too-many-layers', `At most ${LIMITS.layers} layers are read.`);
    const entries = /substack/i.test(family) ? substacks : layers;
    const entry = entries.get(Number(digits)) ?? { fields: new Map(), span: { start: index + 1, end: index + 1 } };
    entries.set(Number(digits), entry);
    entry.fields.set(key.trim().toLowerCase(), value.trim());
    // Fields that trail far behind a layer's own would stretch its span over other layers.
    if (index - entry.span.end <= 2) entry.span.end = index + field.length;
  }
  const inOrder = (entries: Map<number, Entry>): Entry[] => [...entries].sort(([a], [b]) => a - b).map(([, e]) => e);
  if (substacks.size > LIMITS.layers)
    refuse(FILE_START, 'too-many-layers', `At most ${LIMITS.layers} substacks are read.`);
  return { layers: inOrder(layers), substacks: inOrder(substacks) };
}

function kindOf(fields: Map<string, string>): Kind | 'ignored' {
  if (fields.get('issurfacefinish')?.toLowerCase() === 'true') return 'ignored';
  const typed = kindOfTypeId(fields.get('typeid'));
  if (typed) return typed;
  const id = Number(fields.get('layerid'));
  if (fields.has('copthick')) return { type: 'copper', plane: id >>> 16 === PLANE_FAMILY };
  if (!fields.has('dielheight') || fields.get('isstiffener')?.toLowerCase() === 'true') return 'ignored';
  if (SOLDER_MASK_IDS.includes(id) || /solder/i.test(fields.get('name') ?? '')) return { type: 'mask' };
  return KINDS_BY_DIELTYPE.get(fields.get('dieltype')) ?? { type: 'dielectric' };
}

function layerOf({ fields, span }: Entry): DraftLayer[] {
  const kind = kindOf(fields);
  if (kind === 'ignored') return [];
  const heightKey = kind.type === 'copper' ? 'copthick' : 'dielheight';
  const property = (name: string): string | undefined =>
    fields.get(name === 'thickness' ? heightKey : (CLASSIC_KEYS.get(name) ?? '')) ?? fields.get(`$lsm$${name}`);
  return [altiumLayer(kind, fields.get('name') ?? '', property, span)];
}
