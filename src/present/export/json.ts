import type { Stackup } from '../../board/model';
import { assumedKeys } from '../../evaluate/line/assumptions';
import type { Result } from '../../evaluate/line/result';
import { meets } from '../../evaluate/line/warnings';
import type { Position } from '../../notation/positions';
import type { Problem } from '../../notation/problem';
import { impedanceOf, solvedOf } from '../text/summary';

// These shapes are public: add to them, and rename nothing.

export const SCHEMA = 1;

/** Where a document's offsets are. */
export interface Locator {
  file?: string;
  position(offset: number): Position;
}

export interface DiagnosticJson extends Pick<Problem, 'severity' | 'code' | 'message'>, Position {
  file?: string;
}

export const diagnosticJson = ({ severity, code, message, span }: Problem, at: Locator): DiagnosticJson => ({
  severity,
  code,
  message,
  file: at.file,
  ...at.position(span.start),
});

export function resultJson(result: Result, at: Locator): object {
  const { entry, resolved, answer, problems } = result;
  const { spec, target } = resolved?.request ?? {};
  const solved = solvedOf(result);
  const spread = answer?.spread;
  return {
    file: at.file,
    line: at.position(entry.annotation.span.start).line,
    kind: entry.kind,
    name: entry.annotation.name,
    model: spec?.model,
    structure: resolved?.site && spec?.structure,
    layer: resolved?.site?.layer.name,
    references: resolved?.site?.references.map(({ name }) => name),
    inputs: spec?.inputs ?? {},
    assumed: resolved ? assumedKeys(resolved) : [],
    solved: solved && { [solved.key]: solved.value },
    values: answer?.values,
    check: answer && target && { ...target, pass: meets(impedanceOf(answer.values), target) },
    range: spread && { min: spread.min, max: spread.max, dominant: spread.effects[0].key },
    diagnostics: problems.map((problem) => diagnosticJson(problem, at)),
  };
}

export const stackupJson = ({ name, layers }: Stackup): object => ({
  name,
  layers: layers.map(({ type, name, role, t, er, tand, plane, assumed }) => ({
    type,
    name,
    role,
    t,
    er,
    tand,
    plane,
    assumed,
  })),
});
