import type { EntryResult } from '../../evaluate/document/entry-result';
import type { Entry } from '../../evaluate/document/items';
import type { Report } from '../../evaluate/document/report';
import { isAnswered, type Answered } from '../../evaluate/line/result';
import { printInput } from '../../notation/print';
import { replaced, type Replacement } from '../../notation/replacement';
import type { Value } from '../../notation/values/value';
import type { InputKey } from '../../structures/keys';

/** Edits within one annotation, made as one step. */
export interface Rewrite {
  title: string;
  edits: Replacement[];
}

const DIGITS = [4, 5, 6, 7, 8, 9];

/** The rewrite with the fewest digits whose outcome, evaluated in the entry's place, is acceptable. */
export function shortestRewrite(
  report: Report,
  { annotation }: Entry,
  rewriteWith: (digits: number) => Rewrite,
  isAcceptable: (outcome: Answered<EntryResult>) => boolean,
): Rewrite | undefined {
  const { start } = annotation.span;
  for (const digits of DIGITS) {
    const rewrite = rewriteWith(digits);
    const text = replaced(annotation.text, rewrite.edits, start);
    const outcome = report.evaluate(text, start);
    if (!Array.isArray(outcome) && isAnswered(outcome) && isAcceptable(outcome)) return rewrite;
  }
  return undefined;
}

/** What follows a value that has this tolerance, if any. It always has its unit, which a bare one took from defaults. */
export function printTolerance(key: InputKey, tolerance: Value['tolerance'], unit: string, digits: number): string {
  if (!tolerance) return '';
  const { amount, isRelative } = tolerance;
  return `±${isRelative ? `${Number((100 * amount).toPrecision(12))}%` : printInput(key, amount, unit, digits)}`;
}
