import type { EntryResult } from '../../evaluate/document/entry-result';
import type { Item } from '../../evaluate/document/items';
import type { Report } from '../../evaluate/document/report';
import { isAnswered, type Answered } from '../../evaluate/line/result';
import { printLength } from '../../notation/print';
import type { Replacement } from '../../notation/replacement';
import { usualSpelling } from '../../notation/values/units';
import { isLength, type InputKey } from '../../structures/keys';
import { printTolerance, shortestRewrite, type Rewrite } from './rewrite';

/** The units that each conversion replaces. Ounces and a cable's metres or feet are better left as they are. */
const REPLACED = { mil: ['mm', 'um'], mm: ['mil', 'in'] };

/** How far any figure of a result may move. */
const UNNOTICED = 2e-4;

/** For layers and defaults, whose effect is on other lines. */
const CAREFUL_DIGITS = 6;
const EXACT_DIGITS = 12;

/** Rewrites an annotation's lengths from mm to mil or back, with as many digits as keep its result. */
export function conversions(report: Report, item: Item): Rewrite[] {
  const entry = report.entries.find(({ annotation }) => annotation === item.annotation);
  return (['mil', 'mm'] as const).flatMap((unit) => {
    const rewriteWith = (digits: number): Rewrite => ({
      title: `Convert lengths to ${unit}`,
      edits: editsFor(item, unit, digits),
    });
    const careful = rewriteWith(CAREFUL_DIGITS);
    if (careful.edits.length === 0) return [];
    const result = entry && report.result(entry);
    if (!result || !isAnswered(result)) return [careful];
    // A figure that is zero but for rounding never compares equal, and then only the exact conversion is safe.
    const isUnchanged = (outcome: Answered<EntryResult>): boolean => isSameResult(result, outcome);
    return [shortestRewrite(report, result.entry, rewriteWith, isUnchanged) ?? rewriteWith(EXACT_DIGITS)];
  });
}

function editsFor({ own }: Item, unit: keyof typeof REPLACED, digits: number): Replacement[] {
  return [...own].flatMap(([key, { pair, value }]) => {
    if (!isLength(key) || !value?.number || !REPLACED[unit].includes(usualSpelling(value.unit ?? ''))) return [];
    const tolerance = printTolerance(key as InputKey, value.tolerance, unit, digits);
    return [{ span: pair.valueSpan, text: printLength(value.number, unit, digits) + tolerance }];
  });
}

function isSameResult(before: Answered<EntryResult>, after: Answered<EntryResult>): boolean {
  const codes = ({ problems }: Answered<EntryResult>): string => problems.map(({ code }) => code).join();
  const figures = ({ answer }: Answered<EntryResult>): number[] => numbersIn([answer.values, answer.inputs]);
  const old = figures(before);
  const fresh = figures(after);
  return (
    codes(before) === codes(after) &&
    old.length === fresh.length &&
    old.every((figure, i) => figure === fresh[i] || Math.abs(fresh[i] - figure) <= UNNOTICED * Math.abs(figure))
  );
}

function numbersIn(value: unknown): number[] {
  if (typeof value === 'number') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(numbersIn) : [];
}
