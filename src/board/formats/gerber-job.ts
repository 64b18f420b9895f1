import { checkLayerCount } from './assemble';
import { roleIn, UNKNOWN, type Draft, type DraftLayer, type Kind } from './draft';
import type { FileFormat } from './format';
import { FILE_START, refuse } from './reading';
import { elements, member, parseJson, spanOf, textOf, type JsonNode } from './syntax/json';
import { MM, ratio, thickness, tidy } from './values';

export const gerberJob: FileFormat<'gbrjob'> = {
  id: 'gbrjob',
  label: 'Gerber job',
  listedAs: { brief: 'Gerber job', full: 'Gerber job files' },
  extensions: { own: ['gbrjob'] },
  clue: /"MaterialStackup"|"GeneralSpecs"/,
  text: { recognises: (head) => isJsonJob(head) || isJobInGerberSyntax(head), read: readGerberJob },
};

const OTHER_SOURCE = 'Use the board file or an IPC-2581 export instead, or @stackup with preset= or written layers.';
const NOT_JSON = `This job file is not valid JSON; Eagle 9, for one, writes such files, without a stackup. ${OTHER_SOURCE}`;

const isJsonJob = (head: string): boolean =>
  head.startsWith('{') && /["“](materialstackup|generalspecs|generationsoftware)["”]/i.test(head);

/** Recognised only so that its refusal can say what to use instead. */
const isJobInGerberSyntax = (head: string): boolean =>
  /^(G04|%TF|%TJ)/i.test(head) && /%TF\.FileFunction,JobInfo|%TJ\./i.test(head);

function readGerberJob(text: string): Draft[] {
  const job = parseJson(text, NOT_JSON);
  const stackup = member(job, 'materialstackup');
  const entries = elements(stackup);
  if (!stackup || entries.length === 0) {
    refuse(FILE_START, 'no-stackup', `This job file has no stackup (MaterialStackup). ${OTHER_SOURCE}`);
  }
  const span = { start: stackup.offset, end: stackup.offset + 1 };
  checkLayerCount(entries.length, span);
  const layers = entries.map(layerOf);
  const coppers = layers.filter(({ type }) => type === 'copper');
  const specs = member(job, 'generalspecs');
  const stated = ratio(textOf(specs, 'layernumber'));
  if (stated && stated !== coppers.length) {
    const cause = `The job file counts more or fewer copper layers than the ${coppers.length} in its stackup.`;
    refuse(span, 'layer-count', `${cause} Export it again.`);
  }
  const planes = planeNumbers(job);
  for (const [index, copper] of coppers.entries()) copper.plane = planes.has(index + 1);
  return [{ name: 'Board', layers, span }];
}

function kindOf(entry: JsonNode): Kind {
  const type = tidy(textOf(entry, 'type') ?? '')
    .toLowerCase()
    .replace(/[^a-z]/g, '');
  if (type === 'copper') return { type: 'copper' };
  if (type === 'soldermask') return { type: 'mask' };
  if (/^(coverlay|adhesive)/.test(type)) return { type: 'dielectric' };
  if (!/dielectric|core|prepreg/.test(type)) return UNKNOWN;
  // KiCad names a dielectric after the copper around it, and a "core" in such a name is a supply.
  const unlessCopperNames = (text = ''): string => (/\/|\(from /i.test(text) ? '' : text);
  const hints = [textOf(entry, 'name'), textOf(entry, 'notes')].map((text) => unlessCopperNames(text));
  return { type: 'dielectric', role: roleIn(type, ...hints, textOf(entry, 'material')) };
}

function layerOf(entry: JsonNode): DraftLayer {
  return {
    ...kindOf(entry),
    name: textOf(entry, 'name') ?? '',
    t: thickness(textOf(entry, 'thickness'), MM),
    er: ratio(textOf(entry, 'dielectricconstant')),
    tand: ratio(textOf(entry, 'losstangent')),
    material: textOf(entry, 'material'),
    spans: [spanOf(entry)],
  };
}

/** From file functions such as `Copper,L2,Inr,Plane`. */
function planeNumbers(job: JsonNode): Set<number> {
  const functions = elements(member(job, 'filesattributes')).map((file) => textOf(file, 'filefunction') ?? '');
  return new Set(functions.map((use) => Number(/^copper,l(\d+),\w+,plane/i.exec(use)?.[1])));
}
