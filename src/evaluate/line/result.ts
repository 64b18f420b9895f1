import type { Reach } from '../../engine/design/synthesis';
import type { InputKey } from '../../engine/spec';
import { isDiscontinuity } from '../../notation/kinds';
import type { Problem } from '../../notation/problem';
import { layered } from '../../notation/settings';
import * as show from '../../notation/show';
import { usualSpelling } from '../../notation/values/units';
import type { Key } from '../../structures/keys';
import type { Board } from '../document/boards';
import type { Entry } from '../document/outline';
import { fabLimitWarnings } from './fab-limits';
import { beyondModel, leftOut, worthNoting } from './model-fit';
import { outcomeOf, type Answer } from './outcome';
import { unusualInputs } from './plausibility';
import { resolveEntry, targetKey, type Request, type Resolved } from './request';
import { spanFor } from './trace';
import { frequencyWarnings, layoutWarnings, rangeWarnings, sentence, targetRemarks, type Remark } from './warnings';

/** One annotation, evaluated as far as it would go. */
export interface Result {
  entry: Entry;
  /** Absent where the annotation does not describe a line. */
  resolved?: Resolved;
  /** Absent where there is no number to give. A missed target still has one. */
  answer?: Answer;
  /** The unit that the annotation's own dimensions are written in. */
  unit: show.LengthUnit;
  problems: Problem[];
}

export type Answered = Required<Result>;

export const isAnswered = (result: Result): result is Answered => result.answer !== undefined;

export const problemsOf = (outcome: Result | Problem[]): Problem[] =>
  Array.isArray(outcome) ? outcome : outcome.problems;

/** Never throws. `offset` is where the entry stands among the boards, if that is not its own place. */
export function evaluateEntry(entry: Entry, boards: Board[], offset = entry.annotation.span.start): Result {
  const unit = writtenUnit(entry);
  const resolved = resolveEntry(entry, boards, offset);
  if (Array.isArray(resolved)) return { entry, unit, problems: resolved };

  // Messages are part of the result, so they follow the annotation's unit and no setting.
  const style = show.styleOf(show.DEFAULT_DISPLAY, unit);
  const { answer, remarks } = answerTo(resolved.request, style);
  if (answer)
    remarks.push(...fabLimitWarnings(entry, resolved.site, answer, style), ...unusualInputs(resolved, answer, style));
  for (const { severity, code, message } of resolved.site?.stackup.warnings ?? []) {
    remarks.push({ severity, code, message, key: 'layer' });
  }
  remarks.push(...(resolved.site?.doubts ?? []));
  const problems = remarks.map(({ key, ...remark }) => ({ ...remark, span: spanFor(entry, key) }));
  return { entry, unit, resolved, answer, problems: [...entry.problems, ...problems] };
}

function writtenUnit({ own, defaults }: Entry): show.LengthUnit {
  const settings = layered(defaults, own);
  const keys: Key[] = ['w', 's', 'g', 'h', 'b', 'din', 'ri', 'dout', 'ro'];
  const written = keys.map((key) => settings.get(key)?.value?.unit).find(Boolean) ?? settings.get('unit')?.value?.word;
  const unit = usualSpelling(written ?? '');
  return unit === 'um' || unit === 'mil' || unit === 'in' ? unit : 'mm';
}

const error = (code: string, key: Key | undefined, message: string): Remark => ({
  severity: 'error',
  code,
  key,
  message,
});

function answerTo(request: Request, style: show.Style): { answer?: Answer; remarks: Remark[] } {
  const objections = modelObjections(request);
  if (objections.length > 0) return { remarks: objections };
  try {
    const outcome = outcomeOf(request);
    if ('reach' in outcome) return { remarks: [unreachable(request, outcome.reach, style)] };
    if ('refusal' in outcome) {
      return { remarks: [error(outcome.refusal.code, outcome.refusal.key, sentence(outcome.refusal.message))] };
    }
    const remarks = [
      ...(request.target ? targetRemarks(outcome, request.target, style) : []),
      ...rangeWarnings(outcome),
      ...(isDiscontinuity(request.kind) ? [] : frequencyWarnings(outcome, style)),
      ...layoutWarnings(outcome, style),
      ...leftOutNotes(request),
    ];
    return { answer: outcome, remarks };
  } catch (fault) {
    return { remarks: [error('internal-error', undefined, `Zline failed on this line: ${(fault as Error).message}`)] };
  }
}

function modelObjections(request: Request): Remark[] {
  const { unknown, spec } = request;
  const objections = beyondModel(request).map(([key, lack]) =>
    error('beyond-model', key ?? 'model', `The ${spec.model} model has no ${lack}. Use model=field.`),
  );
  if (unknown && leftOut(request).includes(unknown)) {
    objections.push(
      error('beyond-model', unknown, `${unknown} cannot be solved for: ${reasonLeftOut(request, unknown)}.`),
    );
  }
  return objections;
}

function reasonLeftOut({ spec }: Request, key: InputKey): string {
  return spec.model === 'field' || (spec.model === 'closed' && key === 'rough')
    ? `copper with no thickness leaves out ${key}`
    : `the ${spec.model} model leaves out ${key}`;
}

function leftOutNotes(request: Request): Remark[] {
  return worthNoting(request).map((key) => {
    const reason = reasonLeftOut(request, key);
    return { severity: 'info', code: 'ignored-key', key, message: `${reason[0].toUpperCase()}${reason.slice(1)}.` };
  });
}

function unreachable({ spec, unknown = 'w', target }: Request, reach: Reach, style: show.Style): Remark {
  const [low, high] = [...reach].sort((a, b) => a.z - b.z);
  const end = ({ value, z }: Reach[number]): string =>
    `${show.ohms(z, style)} (${unknown} = ${show.input(unknown, value, style)})`;
  const message = `No ${unknown} gives ${show.exact(target?.target ?? 0)} Ω here. The reachable range is ${end(low)} to ${end(high)}.`;
  return error('target-unreachable', targetKey(spec.inputs, unknown), message);
}
