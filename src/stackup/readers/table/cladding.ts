import { type Problem, warningAt } from '../../../notation/problem';
import { refuse } from '../reading';
import { decimal, inMillimetres, MM, NUMBER, scaled, UM } from '../values';
import type { Column } from './columns';
import { type RowReading, thicknessOf } from './restated';
import { rowName } from './rows';
import { cellsOf } from './wording';

const COPPER = String.raw`(?:copper|(?<![a-z])cu(?![a-z])|foils?|cladding)`;
const BARE = new RegExp(
  String.raw`(?:no|not|without|excl\w*\.?|w/o|less|minus)\b[^,;]*${COPPER}|${COPPER} (?:not |is not )?(?:removed|etched|excluded)|${COPPER} (?:is )?not includ\w+|unclad|不含铜`,
  'gi',
);
const INCLUDED = new RegExp(
  String.raw`(?:incl\w*\.?|counting|over)\b[^,;]*${COPPER}|${COPPER} (?:is )?includ\w+|含铜`,
  'i',
);
const WITH_COPPER = new RegExp(String.raw`(?:with|w/) [^,;]*${COPPER}`, 'i');
const CLAD = new RegExp(String.raw`${COPPER}|\bclad\b|[\dh] ?oz\b|(?:double|two)[ -]sided`, 'i');
const MILLIMETRES = new RegExp(`(${NUMBER}) ?mm`, 'i');
/** A core's nominal thickness is rounded to this. */
const ROUNDING = 10 * UM;

/**
 * A core is sold with its copper on, and a row may count that copper in, or leave its layers unlisted.
 * Gives the thickness of the dielectric alone, where the row's is not that.
 */
export function bareThickness(
  readings: RowReading[],
  index: number,
  columns: Column[],
  warnings: Problem[],
): number | undefined {
  const { row, layers } = readings[index];
  const unlessBare = (cells: string[]): string[] => cells.map((cell) => cell.replace(BARE, ' '));
  const own = unlessBare(cellsOf(row, columns, 'name', 'type', 'material', 'thickness'));
  const notes = unlessBare(row.wording.others);
  const claim =
    [...own, ...notes].find((cell) => INCLUDED.test(cell)) ??
    [...own, ...notes].find((cell) => WITH_COPPER.test(cell) && MILLIMETRES.test(cell));
  const faces = [readings[index - 1], readings[index + 1]].filter((face) => face?.row.type === 'copper');
  const isClad = own.some((cell) => CLAD.test(cell)) || notes.some((cell) => /\bclad\b/i.test(cell));
  const isBetweenPlies = faces.length === 0 && index > 0 && index < readings.length - 1;
  if (isClad && isBetweenPlies) {
    refuse(
      row.span,
      'unknown-layer',
      `The row of ${rowName(row)} is a clad core whose copper layers are not listed. Give each its own row, and the core’s thickness without them.`,
    );
  }
  if (claim === undefined) return undefined;

  const t = thicknessOf(layers);
  const copper = thicknessOf(faces.flatMap((face) => face.layers));
  const nominal = decimal(MILLIMETRES.exec(claim)?.[1] ?? 'NaN') * MM;
  // A fab's list often has the bare thickness in the column, and the catalogue's beside it.
  if (nominal > t + ROUNDING && Math.abs(nominal - copper - t) <= 2 * ROUNDING) return undefined;
  const isOfThisFigure = !(nominal > copper) || Math.abs(nominal - t) <= ROUNDING;
  const areFacesKnown = faces.length === 2 && faces.every((face) => face.layers[0].t);
  if (!areFacesKnown || !isOfThisFigure || layers.length > 1 || layers[0].role === 'prepreg' || copper >= t) {
    refuse(
      row.span,
      'unclear-thickness',
      `The thickness of ${rowName(row)} includes copper, and it is not plain how much. Give that of the dielectric alone.`,
    );
  }
  const bare = scaled(t - copper, 1);
  const message = `The ${inMillimetres(t)} of ${rowName(row)} includes the copper on both faces, so its dielectric is ${inMillimetres(bare)}.`;
  warnings.push({ ...warningAt(row.span, 'copper-subtracted', message), severity: 'info' });
  return bare;
}
