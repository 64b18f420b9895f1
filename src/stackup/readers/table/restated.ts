import { WRITTEN_LENGTH } from '../../../notation/kind-names';
import { type Problem, warningAt } from '../../../notation/problem';
import { OUNCE } from '../../../notation/values/units';
import type { DraftLayer } from '../draft';
import { attempt, refuse } from '../reading';
import { inMillimetres, UM } from '../values';
import type { Column } from './columns';
import { GLASS_STYLES } from './kinds';
import { type LayerRow, rowName } from './rows';
import { measureOf, total, weightsIn } from './thickness';
import { cellsOf } from './wording';

// A row often gives its thickness twice over. Where the two disagree, one of them is wrong.

/** Processing thins foil to about 0.85 of its weight, and a nominal figure is rounded. */
const AGREEING = { min: 0.7, max: 1.3 };
const THICKEST_PLATING = 40 * UM;
const PLATED = /plat(ed|ing)|base|start|finish/i;
const LENGTH = new RegExp(WRITTEN_LENGTH, 'i');

/** Pressed thickness of one sheet of the usual glass styles, as in the presets. */
const SHEETS: Record<string, number> = { 1080: 76 * UM, 3313: 99 * UM, 2116: 116 * UM, 7628: 210 * UM };
const COUNTED_GLASS = new RegExp(
  String.raw`(?<![\d.])(\d) ?[x×*] ?(${GLASS_STYLES})|(${GLASS_STYLES}) ?[x×*] ?(\d)(?![\d.])`,
  'i',
);

export interface RowReading {
  row: LayerRow;
  /** One for each ply. */
  layers: DraftLayer[];
}

export const thicknessOf = (layers: DraftLayer[]): number => layers.reduce((sum, { t = 0 }) => sum + t, 0);

const agrees = (a: number, b: number): boolean => a >= AGREEING.min * b && a <= AGREEING.max * b;

export function checkRestated(reading: RowReading, columns: Column[], isOuter: boolean, warnings: Problem[]): void {
  if (thicknessOf(reading.layers) === 0 || reading.row.type === 'mask') return;
  if (reading.row.type === 'copper') checkWeight(reading, columns, isOuter, warnings);
  else checkSheets(reading, columns, warnings);
  checkDescription(reading, warnings);
}

function checkWeight({ row, layers }: RowReading, columns: Column[], isOuter: boolean, warnings: Problem[]): void {
  const t = thicknessOf(layers);
  const weights = row.cells.flatMap((cell, index) => {
    const { meaning, unit } = columns[index] ?? {};
    return meaning === 'unrelated'
      ? []
      : weightsIn(cell, meaning === 'weight' || meaning === 'thickness' ? unit : undefined);
  });
  const sum = weights.reduce((all, weight) => all + weight, 0);
  if (weights.length === 0 || [...weights, sum].some((weight) => agrees(t, weight))) return;

  const weight = Math.max(...weights);
  const saysPlated = row.cells.some((cell) => PLATED.test(cell));
  const mayBePlated = t > weight && t <= weight + THICKEST_PLATING;
  // Foil given for a layer that is "plated to" a weight has a warning of its own.
  if (saysPlated && (mayBePlated || row.cells.some((cell) => /plated (up )?to/i.test(cell)))) return;
  const ounces = Number((weight / OUNCE).toPrecision(2));
  const cause = `The weight of ${rowName(row)}, ${ounces} oz, is ${inMillimetres(weight)}, but its thickness is given as ${inMillimetres(t)}.`;
  if (!isOuter || !mayBePlated) refuse(row.span, 'contradictory-thickness', `${cause} Correct one of them.`);
  warnings.push(
    warningAt(
      row.span,
      'contradictory-thickness',
      `${cause} That is taken to include plating. If so, say “plated” in the row.`,
    ),
  );
}

/** Beside a count of sheets, a thickness may be that of one or of all. */
function checkSheets({ row, layers }: RowReading, columns: Column[], warnings: Problem[]): void {
  const words = cellsOf(row, columns, 'name', 'type', 'material', 'other').join(' ; ');
  const counted = COUNTED_GLASS.exec(words);
  const count = Number(counted?.[1] ?? counted?.[4] ?? cellsOf(row, columns, 'count').at(0));
  if (!(count > 1) || layers.length > 1) return;
  const style = counted?.[2] ?? counted?.[3] ?? Object.keys(SHEETS).find((each) => words.includes(each)) ?? '';
  const t = thicknessOf(layers);
  const remedy = `Give the thickness of all ${count} together, or write ${count}x before that of one.`;
  if (style in SHEETS && t < AGREEING.min * count * SHEETS[style]) {
    refuse(
      row.span,
      'contradictory-thickness',
      `${inMillimetres(t)} is too thin for the ${count} sheets of ${style} in ${rowName(row)}. ${remedy}`,
    );
  }
  if (!counted && !(style in SHEETS)) {
    const message = `The ${inMillimetres(t)} of ${rowName(row)} is taken for all of its ${count} sheets together. ${remedy}`;
    warnings.push(warningAt(row.span, 'unclear-value', message));
  }
}

/** Such as the material "Copper 35 µm" or "FR4 0.2 mm" beside another thickness. */
function checkDescription({ row, layers }: RowReading, warnings: Problem[]): void {
  const { material, type } = row.wording;
  const cell = [material, type].find((text) => LENGTH.test(text) && !PLATED.test(text) && !/oz/i.test(text));
  const described =
    cell &&
    attempt(
      () => measureOf(cell, undefined, layers[0]),
      () => undefined,
    );
  const t = thicknessOf(layers);
  if (!described || agrees(t, total(described)) || agrees(layers[0].t ?? 0, total(described))) return;
  const message = `The material of ${rowName(row)} says ${inMillimetres(total(described))}, but its thickness is given as ${inMillimetres(t)}, which is used. Correct one of them.`;
  warnings.push(warningAt(row.span, 'contradictory-thickness', message));
}
