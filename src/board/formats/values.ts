import { decimal, NUMBER } from '../../notation/values/number';
import { COPPER_UNITS, foldUnit, FREQUENCY_UNITS, type UnitTable } from '../../notation/values/units';

export const MM = 1e-3;
export const UM = 1e-6;

/** No name or value is longer, so no pattern ever runs over more than this. */
const MAX_VALUE_LENGTH = 300;
/** From ASCII to the forms that East Asian keyboards type. */
const FULL_WIDTH_OFFSET = 0xfee0;

const QUANTITY = new RegExp(String.raw`^([-+]?${NUMBER})\.?\s*(\D*)$`, 'i');

/** Undoes what word processors do to text, leaving every offset in place. */
export function plainText(text: string): string {
  const plain = text.replace(/[\ufeff\u00a0\u2007\u2009\u202f]/g, ' ').replace(/[\u2212\u2010\u2011]/g, '-');
  // Beside straight quotes, curly ones are content, not syntax.
  return plain.includes('"') ? plain : plain.replace(/[\u201c-\u201e]/g, '"');
}

/** A name or value on one line, of bounded length. */
export const tidy = (text: string): string =>
  text
    .trim()
    .slice(0, MAX_VALUE_LENGTH)
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replace(/[\s\p{Cc}]+/gu, ' ');

/** A product without the binary noise that would show in an exported 0.2104 mm. */
export const scaled = (value: number, unit: number): number => Number((value * unit).toPrecision(12));

/**
 * A value with one of `units`, or a bare one in `bareUnit`.
 * Undefined where none is stated, and NaN where one is stated but unreadable.
 */
export function quantity(text: string | undefined, units: UnitTable, bareUnit?: number): number | undefined {
  const value = tidy(text ?? '');
  if (value === '') return undefined;
  const match = QUANTITY.exec(value.replace(/^\u2212/, '-'));
  if (!match) return NaN;
  const number = decimal(match[1]);
  // Zero needs no unit.
  if (number === 0) return number;
  const unit = match[2] ? units.get(foldUnit(match[2])) : bareUnit;
  return unit === undefined ? NaN : scaled(number, unit);
}

const NO_UNITS: UnitTable = new Map();

export const ratio = (text: string | undefined): number | undefined => quantity(text, NO_UNITS, 1);

export const thickness = (text: string | undefined, bareUnit?: number): number | undefined =>
  quantity(text, COPPER_UNITS, bareUnit);

export const frequency = (text: string | undefined): number | undefined => quantity(text, FREQUENCY_UNITS) || undefined;

export const inMillimetres = (metres: number): string => `${Number((metres / MM).toPrecision(4))} mm`;
