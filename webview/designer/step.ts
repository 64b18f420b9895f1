import { FRACTION_SIGNS, isBareNumber, leadingDecimal } from '../../src/notation/values/number';

const NUMBER_GOES_ON = new RegExp(`^[.,/${FRACTION_SIGNS}]`);

/** Moves the last digit of the number that starts `text` by `steps`, and leaves its unit alone. It never crosses zero. */
export function stepped(text: string, steps: number): string {
  const value = text.trimStart();
  const digits = leadingDecimal(value);
  // A power of ten or a fraction has no last digit to move.
  if (!digits || !isBareNumber(digits.replace(/^-/, ''))) return text;
  const rest = value.slice(digits.length);
  if (NUMBER_GOES_ON.test(rest)) return text;

  const [whole, mark = '', decimals = ''] = digits.split(/([.,])/);
  const before = Number(whole + decimals);
  const after = before + steps;
  if (before >= 0 && after < 0) return text;
  const number = (after / 10 ** decimals.length).toFixed(decimals.length).replace('.', mark);
  const indent = text.slice(0, text.length - value.length);
  return indent + number + rest;
}
