import type { Span } from '../../../notation/problem';
import { foldUnit, LAYER_LENGTH_UNITS, OUNCE, type UnitTable } from '../../../notation/values/units';
import { frequency, MM, NUMBER, UM } from '../values';

export interface Row {
  /** Without markup; empty where the source has a blank such as `-` or `N/A`. */
  cells: string[];
  span: Span;
}

export type Meaning =
  'thickness' | 'weight' | 'dk' | 'df' | 'dk/df' | 'type' | 'name' | 'number' | 'material' | 'other';

export interface Column {
  meaning: Meaning;
  /** The unit of a bare number, where the header names exactly one. */
  unit?: number;
  /** The only kind of layer that a thickness column is about. */
  only?: 'copper' | 'dielectric';
  /** A thickness after plating or pressing, which outranks a nominal one. */
  finished?: boolean;
  frequency?: number;
}

const spelledOut = (unit: number, ...names: string[]): [string, number][] => names.map((name) => [name, unit]);

export const TABLE_UNITS: UnitTable = new Map([
  ...LAYER_LENGTH_UNITS,
  ...spelledOut(UM, 'micrometer', 'micrometers', 'micrometre', 'micrometres'),
  ...spelledOut(MM, 'millimeter', 'millimeters', 'millimetre', 'millimetres'),
  ...spelledOut(OUNCE, 'oz', 'ounce', 'ounces'),
  ['inches', 0.0254],
]);

/** Names for permittivity and loss tangent, as regular expressions over folded text. */
export const DK = String.raw`(?<![a-z])(?:d_?k|[eεɛϵ][ _]?[rᵣ]|eps(?:ilon)?(?:[ _]?r)?|[εɛϵ]|(?:dielectric |diel\.? ?)?const(?:ant)?|permittivity)(?![a-z])|介电常数`;
export const DF = String.raw`(?<![a-z])(?:d_?f|(?:tan|tg)[ _]?\(?(?:δ|d|delta)\)?|loss[ _]?(?:tan(?:gent)?|tg|factor)|dissipation(?: factor)?)(?![a-z])`;

const MEANINGS: [RegExp, Meaning][] = [
  [/total|cumulative|toler|^[±+]|width|spacing|clearance|gap|impedance|colou?r|conductivity|rough|effective/, 'other'],
  [new RegExp(`(?:${DK}).*(?:${DF})`), 'dk/df'],
  [new RegExp(`${DF}|^loss$`), 'df'],
  [new RegExp(DK), 'dk'],
  [/thick|thk|height|dicke|stärke|[ée]paisseur|espesor|spessore|толщина|厚|^[th]\s*([([].*)?$/, 'thickness'],
  [/weight|(?<![a-z])oz(?![a-z])|^(copper|cu)\s*([([].*)?$/, 'weight'],
  [/^(#|no\.?|nr\.?|n°|num(ber)?|order|index|idx|pos(ition)?|layer ?(#|no\.?|number))$/, 'number'],
  [/mat[eé]ria|laminate|材料|материал/, 'material'],
  [/^(layer[ _]?)?(type?|kind|tipo|类型|тип)$/, 'type'],
  [/usage|use\b|function|purpose|role|descr|note|comment|assign/, 'other'],
  [/name|layer|lage|schicht|couche|capa\b|слой|层|^(item|stack-?up)$/, 'name'],
];

const FREQUENCY = new RegExp(`${NUMBER} ?[kmg]hz`, 'i');
export const MOST_COLUMNS = 64;
const LONGEST_HEADER = 80;
const BLANK = /^([-–—./?]*|n\/?a|n\.a\.|none|tbd|null|nan)$/i;

export const frequencyIn = (text: string): number | undefined => frequency(FREQUENCY.exec(text)?.[0]);

export const unlessBlank = (cell: string): string => (BLANK.test(cell) && cell !== '...' ? '' : cell);

/** The columns that a row heads, if it is the header of a stackup. */
export function columnsOf(cells: string[]): Column[] | undefined {
  const columns = cells.map((cell) => columnOf(cell.length > LONGEST_HEADER ? '' : foldUnit(cell)));
  const hasThickness = columns.some(({ meaning }) => meaning === 'thickness');
  const saysWhat = columns.some(({ meaning }) => /name|type|material|number/.test(meaning));
  const describes = cells.some((cell) => /^(description|function)$/i.test(cell));
  if (!hasThickness || !(saysWhat || describes)) return undefined;
  if (!saysWhat) columns[cells.findIndex((cell) => /^(description|function)$/i.test(cell))].meaning = 'name';
  return columns;
}

function columnOf(header: string): Column {
  const unit = unitIn(header);
  // A header of little more than a unit, such as "mm" or "Nominal (mil)", heads thicknesses too.
  const measured = /^\W*\w+\W*$|nominal|finished|pressed|lamination|value|size/.test(header) && unit !== undefined;
  const meaning = MEANINGS.find(([pattern]) => pattern.test(header))?.[1] ?? (measured ? 'thickness' : 'other');
  const copper = /copper|(?<![a-z])cu(?![a-z])|foil|铜/.test(header);
  const dielectric = /diel|prepreg|core|substrate|介质/.test(header);
  return {
    meaning,
    unit: unit ?? (meaning === 'weight' && header.includes('weight') ? OUNCE : undefined),
    only: copper === dielectric ? undefined : copper ? 'copper' : 'dielectric',
    finished: /finish|final|pressed|after|actual|processed/.test(header),
    frequency: frequencyIn(header),
  };
}

function unitIn(header: string): number | undefined {
  // "in" is a unit only at the end, and a lone "m" is more often a damaged "µm" than metres.
  const words = header.match(/[a-z]+|"/g) ?? [];
  const units = words.filter((word, index) => word !== 'm' && (word !== 'in' || index === words.length - 1));
  const distinct = new Set(units.flatMap((word) => TABLE_UNITS.get(word) ?? []));
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

/** Whether a row only continues the header with its units. */
export const isUnitRow = ({ cells }: Row): boolean =>
  cells.every((cell) => cell === '' || TABLE_UNITS.has(foldUnit(cell).replace(/[()[\]]/g, '')));
