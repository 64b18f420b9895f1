import { isBareNumber } from '../../src/notation/values/number';
import { splitTolerance } from '../../src/notation/values/tolerance';

const isBare = (text: string): boolean =>
  isBareNumber(
    text
      .trim()
      .replace(/^-/, '')
      .replace(/(?<=\d)\.$/, ''),
  );

/** A box's text as it is written out: a bare number, and a bare tolerance typed after it, get the unit. */
export function withUnit(text: string, unit = ''): string {
  const { nominal, tolerance, suffix } = splitTolerance(text);
  const completed = (part: string): string => (unit && isBare(part) ? part.trim().replace(/\.$/, '') + unit : part);
  return completed(nominal) + (tolerance && isBare(tolerance) ? `±${completed(tolerance)}` : suffix);
}
