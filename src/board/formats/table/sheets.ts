import { WRITTEN_LENGTH } from '../../../notation/mentions';
import { warningAt, type Problem } from '../../../notation/problem';
import { NUMBER } from '../../../notation/values/number';
import type { DraftLayer } from '../draft';
import { attempt, refuse } from '../reading';
import { inMillimetres, UM } from '../values';
import type { Column } from './columns';
import { GLASS_STYLES } from './kinds';
import { AGREEING, agrees, thicknessOf, type RowReading } from './restated';
import { rowName } from './rows';
import { measureOf, MOST_PLIES, total } from './thickness';
import { cellsOf } from './wording';

// Beside a count of sheets, a thickness may be that of one or of all.

/** Pressed thickness of one sheet of the usual glass styles, as in the presets. */
const SHEETS: Record<string, number> = { 1080: 76 * UM, 3313: 99 * UM, 2116: 116 * UM, 7628: 210 * UM };
const COUNTED_GLASS = new RegExp(
  String.raw`(?<![\d.])(\d) ?[x×*] ?(${GLASS_STYLES})|(${GLASS_STYLES}) ?[x×*] ?(\d)(?![\d.])`,
  'i',
);
const COUNTED_SHEETS =
  /(?<![\w.])(\d|two|three|four)(?:[ -]?(?:sheets?|plies|ply)\b| ?[x×] ?(?:pre-?preg|pp)\b)|(?:\(|preg |pp )[x×] ?(\d)(?![\d.])/i;
const NUMERALS = ['zero', 'one', 'two', 'three', 'four'];
const OF_ONE = String.raw`\beach\b|(?:\bper |/ ?)(?:ply|sheet)\b`;
const SAYS_OF_ONE = new RegExp(OF_ONE, 'i');
const LENGTH_OF_ONE = new RegExp(String.raw`((?=[\d.,]*${WRITTEN_LENGTH})${NUMBER} ?\p{L}+) ?(?:${OF_ONE})`, 'iu');

/** The plies of a dielectric's row: one for each sheet, where the row says that its thickness is that of one. */
export function pliesOf(reading: RowReading, columns: Column[], warnings: Problem[]): DraftLayer[] {
  const { row, layers } = reading;
  const words = cellsOf(row, columns, 'name', 'type', 'material', 'other').join(' ; ');
  const glass = COUNTED_GLASS.exec(words);
  const sheets = COUNTED_SHEETS.exec(words);
  const written = glass?.[1] ?? glass?.[4] ?? cellsOf(row, columns, 'count').at(0) ?? sheets?.[1] ?? sheets?.[2] ?? '';
  const count = Number(written) || NUMERALS.indexOf(written.toLowerCase());
  const t = thicknessOf(layers);
  if (count < 2 || layers.length > 1 || t === 0) return layers;

  const one = thicknessOfOne(reading, columns, words);
  if (one && agrees(t, one) && Number.isInteger(count) && count <= MOST_PLIES) {
    return Array.from({ length: count }, () => ({ ...layers[0] }));
  }
  const style = glass?.[2] ?? glass?.[3] ?? Object.keys(SHEETS).find((each) => words.includes(each)) ?? '';
  const remedy = `Give the thickness of all ${count} together, or write ${count}x before that of one.`;
  if (style in SHEETS && t < AGREEING.min * count * SHEETS[style]) {
    const cause = `${inMillimetres(t)} is too thin for the ${count} sheets of ${style} in ${rowName(row)}.`;
    refuse(row.span, 'contradictory-thickness', `${cause} ${remedy}`);
  }
  if (!glass && !(style in SHEETS) && !(one && agrees(t, count * one))) {
    const message = `The ${inMillimetres(t)} of ${rowName(row)} is taken for all of its ${count} sheets together. ${remedy}`;
    warnings.push(warningAt(row.span, 'unclear-value', message));
  }
  return layers;
}

function thicknessOfOne({ row, layers }: RowReading, columns: Column[], words: string): number | undefined {
  const thicknesses = columns.flatMap(({ meaning, title }, index) =>
    meaning === 'thickness' && row.cells[index] ? [`${title} ${row.cells[index]}`] : [],
  );
  if (thicknesses.every((cell) => SAYS_OF_ONE.test(cell)) && thicknesses.length > 0) return thicknessOf(layers);
  const measure = attempt(
    () => measureOf(LENGTH_OF_ONE.exec(words)?.[1] ?? '', undefined, layers[0]),
    () => undefined,
  );
  return measure && total(measure);
}
