// How people write a number. The constants that are exported are parts for regular expressions.
// The webview bundles this module, so it imports nothing.

const EXPONENT = String.raw`(?:e[+-]?\d+)?`;

/** A number among words, with a decimal point or comma. A comma before it or a point behind it is punctuation. */
export const NUMBER = String.raw`(?:\d+(?:[.,]\d+)?|\.\d+)${EXPONENT}`;

/** Anything that may be meant as one number, so that `1,000.5` is refused as a whole. */
export const NUMBER_LIKE = String.raw`[\d.,]+${EXPONENT}`;

/** The signs of the fractions in which copper is weighed, to go in a character class. */
export const FRACTION_SIGNS = '½⅓¼¾';

/** A minus sign, or any dash that a word processor makes of one. */
export const MINUS = String.raw`[-\u2010-\u2015\u2212]`;

const ANY_MINUS = new RegExp(MINUS, 'g');
/** Where a value is known to start, `,5` and `5.` can only be numbers. */
const LEADING_DECIMAL = new RegExp(String.raw`^[+-]?(?:\d+(?:[.,]\d+|\.)?|[.,]\d+)${EXPONENT}`, 'i');
const LEADING_FRACTION = /^(\d+)[/⁄]([1-9]\d*)/;
const LEADING_FRACTION_SIGN = new RegExp(String.raw`^(\d*)\s?([${FRACTION_SIGNS}])`);
const ANY_FRACTION_SIGN = new RegExp(`[${FRACTION_SIGNS}]`, 'g');
const FIGURE = new RegExp(String.raw`[\d${FRACTION_SIGNS}]`);

/** Leaves every offset in place. */
export const plainMinus = (text: string): string => text.replace(ANY_MINUS, '-');

/** The value of digits with a decimal point or comma. */
export const decimal = (digits: string): number => Number(digits.replace(',', '.'));

/** Whether a text holds any number. */
export const hasFigure = (text = ''): boolean => FIGURE.test(text);

/** Whether a text is one plain number, with no sign, exponent or unit. */
export const isBareNumber = (text: string): boolean => /^\d*[.,]?\d+$/.test(text);

/** Whether the comma in digits such as `1,065` could also mark thousands. */
export const couldBeThousands = (digits: string): boolean => /^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits);

/** `½` as `1⁄2`, which is how Unicode decomposes it. */
const spelledOut = (sign: string): string => sign.normalize('NFKD');

function valueOfFraction(fraction: string): number {
  const [numerator, denominator] = fraction.split(/[/⁄]/);
  return Number(numerator) / Number(denominator);
}

/** The digits of the decimal number that a value starts with. */
export const leadingDecimal = (value: string): string | undefined => LEADING_DECIMAL.exec(plainMinus(value))?.[0];

export interface WrittenNumber {
  /** As much of the text as the number takes. */
  digits: string;
  number: number;
}

/** The decimal number or fraction that a value starts with: `-0,35`, `5.8e7`, `1/2` or `1½`. */
export function leadingNumber(value: string): WrittenNumber | undefined {
  const text = plainMinus(value);
  const withSign = LEADING_FRACTION_SIGN.exec(text);
  if (withSign) {
    const [digits, whole, sign] = withSign;
    return { digits, number: Number(whole) + valueOfFraction(spelledOut(sign)) };
  }
  const fraction = LEADING_FRACTION.exec(text)?.[0];
  if (fraction) return { digits: fraction, number: valueOfFraction(fraction) };
  const digits = leadingDecimal(text);
  return digits ? { digits, number: decimal(digits) } : undefined;
}

// Among words, a slash mostly parts two figures, as in "18/35 um", so only these are taken for fractions.
const FRACTION_OF_OUNCE = /(?<![\d.,])(?:(\d) +)?(1[/⁄][234]|3⁄4)(?![\d.,]) ?/g;
const FRACTION_OF_INCH = /(?<![\d.,] ?)\d{1,2}\/(?:8|16|32|64)(?= ?(?:"|in))/g;

/** Rewrites `1 1/2 oz`, `½ oz` and `1/16"` with decimal numbers, so that `NUMBER` finds them. */
export const withDecimalFractions = (text: string): string =>
  text
    .replace(ANY_FRACTION_SIGN, (sign) => ` ${spelledOut(sign)}`)
    .replace(
      FRACTION_OF_OUNCE,
      (_, whole: string | undefined, part: string) => `${Number(whole ?? 0) + valueOfFraction(part)} `,
    )
    .replace(FRACTION_OF_INCH, (fraction) => `${valueOfFraction(fraction)} `);
