import { firstCutoff } from '../../engine/frequency/cutoff';
import type { InputKey } from '../../engine/spec';
import type { Values } from '../../engine/values';
import { assumedKeys, assumptionsOf } from '../../evaluate/line/assumptions';
import { beyondModel } from '../../evaluate/line/model-fit';
import { outcomeOf } from '../../evaluate/line/outcome';
import type { Target } from '../../evaluate/line/request';
import { isAnswered, type Answered, type Result } from '../../evaluate/line/result';
import { meets } from '../../evaluate/line/warnings';
import { isDiscontinuity, KINDS } from '../../notation/kinds';
import { isError } from '../../notation/problem';
import * as show from '../../notation/show';
import { listOf } from '../../notation/suggest';
import { detailRows, lumpedRows, mainRows, type Row } from './rows';

export type Mark = '✓' | '⚠' | '✗';

/** A tick stands only where nothing is in doubt. */
export function markOf({ problems }: Result): Mark {
  if (problems.some(isError)) return '✗';
  return problems.some(({ severity }) => severity === 'warning') ? '⚠' : '✓';
}

/** A result in words, the same wherever it is shown. Every string is plain text and may hold a user's names. */
export interface Summary {
  /** Such as `ANT · Microstrip on L1 over L2`. */
  title: string;
  /** Such as `Z₀ = 51.7 Ω` or `w = 0.382 mm`. */
  answer: string;
  /** The answer against its target, if there is one. */
  verdict?: { pass: boolean; mark: Mark; text: string };
  rows: Row[];
  /** What a glance can do without. */
  details: Row[];
  /** The model, with the textbook's figure beside it. */
  model: string;
  assumptions: string[];
}

export const MODEL_NAMES = { field: 'Field solver', closed: 'Closed form', textbook: 'Textbook model' };

export const impedanceOf = (values: Values): number => values.zdiff ?? values.z0 ?? NaN;

export const impedanceText = (values: Values, style: show.Style): string =>
  `${values.zdiff ? 'Zdiff' : 'Z₀'} = ${show.ohms(impedanceOf(values), style)}`;

export const targetText = ({ target, max }: Target): string =>
  `${show.exact(target)} Ω ±${show.percent(max / target - 1)}`;

export function solvedOf({ resolved, answer }: Result): { key: InputKey; value: number } | undefined {
  const key = resolved?.request.unknown;
  return key && answer && { key, value: answer.spec.inputs[key] ?? NaN };
}

export function summarize(result: Answered, display: show.Display): Summary {
  const { entry, resolved, answer } = result;
  const style = show.styleOf(display, result.unit);
  const { target, kind } = resolved.request;
  const z = impedanceOf(answer.values);
  const impedance = impedanceText(answer.values, style);
  const solved = solvedOf(result);
  const lumped = isDiscontinuity(kind) ? lumpedRows(kind, answer.values, style) : undefined;
  const band = target && targetText(target);
  const pass = target !== undefined && meets(z, target);
  return {
    title: [entry.annotation.name, structureName(result) + placeName(result)].filter(Boolean).join(' · '),
    answer: lumped
      ? `${lumped[0].label} ${lumped[0].value}`
      : solved
        ? `${solved.key} = ${show.input(solved.key, solved.value, style)}`
        : impedance,
    verdict: band
      ? { pass, mark: markOf(result), text: solved ? `gives ${impedance}` : `${pass ? 'within' : 'outside'} ${band}` }
      : undefined,
    rows: lumped?.slice(1) ?? mainRows(answer, firstCutoff(answer.line)?.name, style),
    details: lumped ? [] : detailRows(answer, style),
    model: MODEL_NAMES[answer.spec.model] + textbookFigure(result, style),
    assumptions: assumptionsOf(resolved, answer, style),
  };
}

/** The answer in a few characters: `→ 0.382 mm`, `51.7 Ω ✓`. */
export function brief(result: Result, display: show.Display): string | undefined {
  if (!isAnswered(result)) return undefined;
  const style = show.styleOf(display, result.unit);
  const { kind, target } = result.resolved.request;
  const { values } = result.answer;
  const solved = solvedOf(result);
  const figure = isDiscontinuity(kind)
    ? lumpedRows(kind, values, style)[0].value
    : show.ohms(impedanceOf(values), style);
  const text = solved ? `→ ${show.input(solved.key, solved.value, style)}` : figure;
  const mark = markOf(result);
  return (mark === '✓' && (solved || !target) ? text : `${text} ${mark}`) + sourceGuesses(result);
}

const GUESS_NAMES: Partial<Record<InputKey, string>> = {
  er: 'Dk',
  er2: 'Dk',
  t: 'copper',
  mask: 'mask',
  ermask: 'mask',
};

/** What a stackup's source lacks cannot be seen in the annotation, so even the shortest answer says it. */
function sourceGuesses({ resolved }: Answered): string {
  const names = new Set(resolved.site ? assumedKeys(resolved).flatMap((key) => GUESS_NAMES[key] ?? []) : []);
  return names.size > 0 ? ` (${[...names].join(', ')} assumed)` : '';
}

export function structureName({ resolved, answer }: Answered): string {
  const { kind } = resolved.request;
  const { structure, inputs } = answer.spec;
  if (isDiscontinuity(kind) || kind === 'coax') return KINDS[kind].label;
  const isOffset = structure === 'stripline' && (inputs.h2 ?? inputs.h) !== inputs.h;
  const words = [
    inputs.s !== undefined && 'differential',
    inputs.cover !== undefined || (structure === 'microstrip' && inputs.h2 !== undefined)
      ? 'embedded'
      : Boolean(inputs.mask) && 'coated',
    isOffset && 'offset',
    inputs.g !== undefined && (structure === 'microstrip' ? 'grounded coplanar' : 'coplanar'),
    (inputs.g === undefined || structure === 'stripline') && structure,
  ];
  const name = words.filter(Boolean).join(' ');
  return name[0].toUpperCase() + name.slice(1);
}

function placeName({ resolved: { site } }: Answered): string {
  if (!site) return '';
  const planes = site.references.map(({ name }) => name);
  return ` on ${site.layer.name}, ${planes.length > 0 ? `ref ${listOf(planes, 'and')}` : 'no plane'}`;
}

function textbookFigure({ resolved: { request } }: Answered, style: show.Style): string {
  const asTextbook = { ...request, spec: { ...request.spec, model: 'textbook' as const }, tolerances: {} };
  if (request.spec.model === 'textbook' || isDiscontinuity(request.kind) || beyondModel(asTextbook).length > 0)
    return '';
  const outcome = outcomeOf(asTextbook);
  if (!('values' in outcome)) return '';
  const { unknown } = request;
  const solved = unknown && show.input(unknown, outcome.spec.inputs[unknown] ?? NaN, style);
  return ` (textbook: ${solved ?? show.ohms(impedanceOf(outcome.values), style)})`;
}

/** For a terminal or the clipboard. */
export function summaryText({ title, answer, verdict, rows, details, model, assumptions }: Summary): string {
  const all = [
    ...rows,
    ...details,
    { label: 'Model', value: model },
    { label: 'Assumes', value: assumptions.join('; ') },
  ];
  const width = Math.max(...all.map(({ label }) => label.length));
  const lines = all.filter(({ value }) => value).map(({ label, value }) => `  ${label.padEnd(width)}  ${value}`);
  return [`${title}: ${answer}${verdict ? `, ${verdict.text}` : ''}`, ...lines].join('\n');
}
