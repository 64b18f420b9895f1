import type { InputKey } from '../../engine/spec';
import type { Report } from '../../evaluate/document/report';
import { outcomeOf } from '../../evaluate/line/outcome';
import type { Answered } from '../../evaluate/line/result';
import { printInput, setValue } from '../../notation/print';
import { isError } from '../../notation/problem';
import type { Replacement } from '../../notation/replacement';
import * as show from '../../notation/show';
import { impedanceOf, solvedOf } from '../../present/text/summary';
import { printTolerance, shortestRewrite, type Rewrite } from './rewrite';

/** How far rounding a written value may move the impedance. */
const ROUNDING = 5e-4;

/** Writes the solved value in place of `?`, which turns the line into a check. */
export function writeSolved(report: Report, result: Answered): Rewrite | undefined {
  const solved = solvedOf(result);
  if (!solved) return undefined;
  const { key, value } = solved;
  const rewriteWith = (digits: number): Rewrite => ({
    title: `Write the solved value ${key}=${printInput(key, value, result.unit, digits)}`,
    edits: [editOf(result, key, value, digits)],
  });
  return shortestRewrite(report, result.entry, rewriteWith, passesAt(impedanceOf(result.answer.values)));
}

/** Gives a line that misses its target the width that meets it. The etch stays, so `wtop` moves with `w`. */
export function resize(report: Report, result: Answered): Rewrite | undefined {
  const { request } = result.resolved;
  const { spec, target, unknown } = request;
  const key = (['w', 'din', 'ri'] as const).find((candidate) => candidate in spec.inputs);
  if (!key || !target || unknown) return undefined;
  const { [key]: size = 0, wtop, ...others } = spec.inputs;
  const etch = wtop === undefined ? undefined : size - wtop;
  const inputs = etch === undefined ? others : { ...others, etch };
  const outcome = outcomeOf({ ...request, spec: { ...spec, inputs }, unknown: key, tolerances: {} });
  if (!('values' in outcome)) return undefined;
  const value = outcome.spec.inputs[key] ?? NaN;

  const rewriteWith = (digits: number): Rewrite => {
    const written = printInput(key, value, result.unit, digits);
    const rounded = parseFloat(written) / show.inUnit(1, result.unit);
    // The top follows the width as rounded, with digits to spare, so that their difference is still the etch.
    const top = etch === undefined ? [] : [editOf(result, 'wtop', rounded - etch, digits + 2)];
    return {
      title: `Resize to ${key}=${written} for ${show.exact(target.target)} Ω`,
      edits: [editOf(result, key, value, digits), ...top],
    };
  };
  return shortestRewrite(report, result.entry, rewriteWith, passesAt(impedanceOf(outcome.values)));
}

function editOf({ entry, resolved, unit }: Answered, key: InputKey, value: number, digits: number): Replacement {
  const { pair, value: old } = resolved.settings.get(key) ?? {};
  const written = /\s*(?:±|\+\s?\/?\s?-).*[^\d.]$/.exec(pair?.text ?? '')?.[0];
  const tolerance = written ?? printTolerance(key, old?.tolerance, unit, digits);
  return setValue(entry.annotation, key, printInput(key, value, unit, digits) + tolerance);
}

const passesAt =
  (impedance: number) =>
  ({ answer, resolved, problems }: Answered): boolean =>
    !resolved.request.unknown &&
    !problems.some(isError) &&
    Math.abs(impedanceOf(answer.values) / impedance - 1) < ROUNDING;
