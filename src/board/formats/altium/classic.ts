import type { Span } from '../../../notation/problem';
import type { DraftLayer, Kind } from '../draft';
import { FILE_START, refuse } from '../reading';
import { altiumLayer, KINDS_BY_DIELTYPE } from './layer';

// Boards saved before Altium Designer 14 chain their copper layers by number, each with the dielectric below it.

const FIELD =
  /\|(layer\d{1,2}|top|bottom)(name|next|copthick|(?:diel)?(?:type|const|height|material))=([^|\r\n]{0,300})/gi;
/** Altium's numbers for its layers. */
const TOP = 1;
const BOTTOM = 32;
const PLANES = { first: 39, last: 54 };

const PROPERTIES = new Map([
  ['thickness', 'height'],
  ['dielectricconstant', 'const'],
  ['material', 'material'],
]);

/** Empty if the file has no such chain. */
export function classicLayers(text: string): DraftLayer[] {
  const fields = new Map<string, { value: string; span: Span }>();
  for (const { 0: field, 1: owner, 2: key, 3: value, index } of text.matchAll(FIELD)) {
    fields.set(`${owner}${key}`.toLowerCase(), {
      value: value.trim(),
      span: { start: index + 1, end: index + field.length },
    });
  }
  if (!fields.has(`layer${TOP}next`)) return [];
  const valueOf = (key: string): string | undefined => fields.get(key)?.value;
  const spanOf = (key: string): Span => fields.get(key)?.span ?? FILE_START;
  const ply = (kind: Kind, name: string, prefix: string): DraftLayer =>
    altiumLayer(kind, name, (property) => valueOf(prefix + PROPERTIES.get(property)), spanOf(`${prefix}height`));

  const layers = [ply({ type: 'mask' }, 'Top Solder', 'top')];
  const seen = new Set<number>();
  for (let id = TOP; ; id = Number(valueOf(`layer${id}next`))) {
    const key = `layer${id}`;
    if (seen.has(id) || !fields.has(`${key}copthick`)) {
      refuse(FILE_START, 'malformed', 'The layers of this Altium board do not lead from top to bottom. Save it again.');
    }
    seen.add(id);
    const kind: Kind = { type: 'copper', plane: id >= PLANES.first && id <= PLANES.last };
    const property = (name: string): string | undefined =>
      name === 'thickness' ? valueOf(`${key}copthick`) : undefined;
    layers.push(altiumLayer(kind, valueOf(`${key}name`) ?? '', property, spanOf(`${key}copthick`)));
    if (id === BOTTOM) return [...layers, ply({ type: 'mask' }, 'Bottom Solder', 'bottom')];
    layers.push(
      ply({ type: 'dielectric', role: KINDS_BY_DIELTYPE.get(valueOf(`${key}dieltype`))?.role }, '', `${key}diel`),
    );
  }
}
