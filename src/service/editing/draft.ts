import { parseAnnotation, type Annotation } from '../../notation/annotation';
import type { Dialect } from '../../notation/finding/dialect';
import { placesIn } from '../../notation/finding/places';
import { rulesAt, surroundingsIn, withoutRemark } from '../../notation/finding/scan';
import { lineAround } from '../../notation/positions';

/** An annotation that is being typed, and so may not count as one yet. */
export interface Draft {
  annotation: Annotation;
  /** From the `@` to the cursor. */
  before: string;
  /** From the cursor to the end of the comment or line. */
  after: string;
  offset: number;
  /** The rules in force here, which inside a `stackup` fence are those of a `.stackup` file. */
  rules: Dialect;
  isAloneOnLine: boolean;
}

export function draftAt(text: string, dialect: Dialect, offset: number): Draft | undefined {
  const { start: lineStart, line } = lineAt(text, offset);
  if (!line.includes('@') || line.includes('zline-ignore')) return undefined;
  const rules = rulesAt(text, dialect, offset);
  if (!rules) return undefined;

  const column = offset - lineStart;
  const places = [...placesIn(line, rules, surroundingsIn(text, dialect)(lineStart))];
  const place = places.find(({ start, end }) => start < column && column <= end);
  if (!place) return undefined;
  const before = line.slice(place.start, column);
  const after = line.slice(column, place.end);
  if (withoutRemark(before) !== before.trimEnd()) return undefined;

  const own = withoutRemark(before + after);
  const start = lineStart + place.start;
  const annotation = parseAnnotation({ text: own, span: { start, end: start + own.length } });
  return { annotation, before, after, offset, rules, isAloneOnLine: line.trim() === own };
}

export function lineAt(text: string, offset: number): { start: number; line: string } {
  const { start, end } = lineAround(text, offset);
  return { start, line: text.slice(start, end) };
}
