import { checkLayerCount } from './assemble';
import { roleIn, UNKNOWN, type Draft, type DraftLayer, type Kind } from './draft';
import type { FileFormat } from './format';
import { attempt, FILE_START, refuse } from './reading';
import { isList, ListReader, lists, valueOf, words, type List } from './syntax/sexpr';
import { MM, ratio, thickness } from './values';

export const kicad: FileFormat<'kicad'> = {
  id: 'kicad',
  label: 'KiCad board',
  listedAs: { brief: 'KiCad', full: 'KiCad boards' },
  extensions: { own: ['kicad_pcb'] },
  clue: /\(kicad_pcb\b/,
  text: {
    recognises: (head) => /^\(\s*kicad_pcb/i.test(head),
    read: readKicad,
    holdsWholeStackup: (head) => !isCutShort(head),
  },
};

/** The first of these ends a board's header. */
const BOARD_ITEM =
  /^(net|net_class|footprint|module|gr_\w+|segment|arc|via|zone|dimension|group|image|embedded_files)$/;

const NO_STACKUP =
  'This board has no stackup: KiCad 5 stores none, and later versions only once it has been set. ' +
  'Fill in Board Setup > Physical Stackup in KiCad 6 or later and save, or use @stackup with preset= or written layers.';

/** Reads a `.kicad_pcb` as far as its stackup, and nothing below. */
function readKicad(text: string): Draft[] {
  const reader = new ListReader(text, {
    whenCut: 'The board file ends before its stackup does. Save it again in KiCad.',
  });
  const board = reader.enter();
  let declared: List[] = [];
  for (let section = reader.enter(); section && !BOARD_ITEM.test(section.head); section = reader.enter()) {
    if (section.head === 'setup') {
      for (let setting = reader.enter(); setting; setting = reader.enter()) {
        const span = { start: setting.start, end: setting.end };
        reader.finish(setting);
        if (setting.head === 'stackup') return [{ name: 'Board', layers: layersOf(setting, declared), span }];
      }
      break;
    }
    reader.finish(section);
    if (section.head === 'layers') declared = section.items.filter(isList);
  }
  return refuse(board ? { start: board.start, end: board.end } : FILE_START, 'no-stackup', NO_STACKUP);
}

const isCutShort = (head: string): boolean =>
  attempt(
    () => readKicad(head).length === 0,
    ({ code }) => code === 'truncated',
  );

function layersOf(stackup: List, declared: List[]): DraftLayer[] {
  const span = { start: stackup.start, end: stackup.end };
  const entries = lists(stackup, 'layer');
  if (entries.length === 0) refuse(span, 'no-stackup', NO_STACKUP);
  checkLayerCount(entries.length, span);
  // Layer ids changed in version 9, so the two lists are joined by name.
  const declarations = new Map(declared.map((entry) => [words(entry).at(0)?.toLowerCase(), entry]));
  const layers = entries.flatMap((entry) => pliesOf(entry, declarations));
  const enabled = [...declarations.keys()].filter((name) => name?.endsWith('.cu')).length;
  const listed = layers.filter(({ type }) => type === 'copper').length;
  if (enabled > listed) {
    const remedy = 'Open Board Setup > Physical Stackup in KiCad and save.';
    refuse(span, 'layer-count', `The board has ${enabled} copper layers but its stackup lists ${listed}. ${remedy}`);
  }
  return layers;
}

export function kicadKind(name: string, type: string): Kind {
  if (/^copper$/i.test(type) || /\.cu$/i.test(name)) return { type: 'copper' };
  if (/mask/i.test(`${type} ${name}`)) return { type: 'mask' };
  const role = roleIn(type);
  return role || /dielectric/i.test(`${type} ${name}`) ? { type: 'dielectric', role } : UNKNOWN;
}

function pliesOf(entry: List, declarations: Map<string | undefined, List>): DraftLayer[] {
  const [name = ''] = words(entry);
  const kind = kicadKind(name, valueOf(entry, 'type') ?? '');
  const declaration = declarations.get(name.toLowerCase());
  const [, use = '', alias] = words(declaration);
  const plies = splitAtSublayers(entry);
  return plies.map((ply, index) => ({
    ...kind,
    name: plies.length > 1 ? `${name} (${index + 1}/${plies.length})` : name,
    alias: alias === name || alias === 'hide' ? undefined : alias,
    plane: use.toLowerCase() === 'power',
    t: thickness(valueOf(ply, 'thickness'), MM),
    er: ratio(valueOf(ply, 'epsilon_r')),
    tand: ratio(valueOf(ply, 'loss_tangent')),
    erf: ratio(valueOf(ply, 'spec_frequency')),
    material: valueOf(ply, 'material'),
    spans: (declaration ? [ply, declaration] : [ply]).map(({ start, end }) => ({ start, end })),
  }));
}

function splitAtSublayers(entry: List): List[] {
  const plies: List[] = [{ ...entry, items: [] }];
  for (const item of entry.items) {
    const ply = plies[plies.length - 1];
    if ((isList(item) ? item.head : item.text.toLowerCase()) === 'addsublayer') {
      ply.end = item.start;
      plies.push({ ...entry, start: item.start, items: isList(item) ? item.items : [] });
    } else {
      ply.items.push(item);
    }
  }
  return plies;
}
