import { WRITTEN_LENGTH } from '../../../notation/mentions';
import { warningAt, type Problem } from '../../../notation/problem';
import { OUNCE } from '../../../notation/values/units';
import type { DraftLayer } from '../draft';
import { attempt, refuse } from '../reading';
import { inMillimetres, UM } from '../values';
import type { Column } from './columns';
import { rowName, type LayerRow } from './rows';
import { measureOf, total, weightsIn } from './thickness';

// A row often gives its thickness twice over. Where the two disagree, one of them is wrong.

/** Processing thins foil to about 0.85 of its weight, and a nominal figure is rounded. */
export const AGREEING = { min: 0.7, max: 1.3 };
const THICKEST_PLATING = 40 * UM;
const PLATED = /plat(ed|ing)|base|start|finish/i;
const ON_OFFER = /option|alternativ|available|on request/i;
const LENGTH = new RegExp(WRITTEN_LENGTH, 'i');

export interface RowReading {
  row: LayerRow;
  /** One for each ply. */
  layers: DraftLayer[];
}

export const thicknessOf = (layers: DraftLayer[]): number => layers.reduce((sum, { t = 0 }) => sum + t, 0);

export const agrees = (a: number, b: number): boolean => a >= AGREEING.min * b && a <= AGREEING.max * b;

export function checkRestated(reading: RowReading, columns: Column[], isOuter: boolean, warnings: Problem[]): void {
  if (thicknessOf(reading.layers) === 0 || reading.row.type === 'mask') return;
  if (reading.row.type === 'copper') checkWeight(reading, columns, isOuter, warnings);
  checkDescription(reading, warnings);
}

function checkWeight({ row, layers }: RowReading, columns: Column[], isOuter: boolean, warnings: Problem[]): void {
  const t = thicknessOf(layers);
  const weights = row.cells.flatMap((cell, index) => {
    const { meaning, unit } = columns[index] ?? {};
    return meaning === 'unrelated' || ON_OFFER.test(cell)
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

/** Such as the material "Copper 35 µm" or "FR4 0.2 mm" beside another thickness. */
function checkDescription({ row, layers }: RowReading, warnings: Problem[]): void {
  const { material, type } = row.wording;
  const cell = [material, type].find(
    (text) => LENGTH.test(text) && !PLATED.test(text) && !/oz|each|\bper /i.test(text),
  );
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
