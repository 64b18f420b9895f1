import type { Answer } from '../../evaluate/line/answer';
import { assumedKeys } from '../../evaluate/line/assumed';
import { familyOf, type Target } from '../../evaluate/line/design';
import { isAnswered, type Answered, type Result } from '../../evaluate/line/result';
import { meets } from '../../evaluate/line/warnings';
import { isError } from '../../notation/problem';
import * as show from '../../notation/show';
import { capitalized, listOf } from '../../notation/suggest';
import { isDiscontinuity, isPlanarLine, STRUCTURES } from '../../structures';
import type { InputKey } from '../../structures/keys';
import { assumptionsOf } from './assumptions';
import { detailRows, lumpedRows, mainRows, type Row } from './rows';
import { textbookRows } from './textbook';

export type Mark = '✓' | '⚠' | '✗';

/** A tick stands only where nothing is in doubt. */
export function markOf({ problems }: Result): Mark {
  if (problems.some(isError)) return '✗';
  return problems.some(({ severity }) => severity === 'warning') ? '⚠' : '✓';
}

/** A result in words, the same wherever it is shown. Every string is plain text and may hold a user's names. */
export interface Glance {
  /** Such as `ANT · Microstrip on L1 over L2`. */
  title: string;
  /** Such as `Z₀ = 51.7 Ω` or `w = 0.382 mm`. */
  answer: string;
  /** The answer against its target, if there is one. */
  verdict?: { pass: boolean; mark: Mark; text: string };
  rows: Row[];
  model: string;
  assumptions: string[];
}

export interface Summary extends Glance {
  /** What a glance can do without. */
  details: Row[];
}

export const MODEL_NAMES = { field: 'Field solver', closed: 'Closed form', textbook: 'Textbook model' };

export const impedanceText = ({ values, impedance }: Answer, style: show.Style): string =>
  `${values.odd ? 'Zdiff' : 'Z₀'} = ${show.ohms(impedance, style)}`;

export const targetText = ({ target, max }: Target): string =>
  `${show.exact(target)} Ω ±${show.percent(max / target - 1)}`;

export function summarize(result: Answered, display: show.Display): Summary {
  const style = show.styleOf(display, result.unit);
  const isLine = !isDiscontinuity(result.design.kind);
  const details = isLine ? [...textbookRows(result, style), ...detailRows(result.answer, style)] : [];
  return { ...glanceAt(result, display), details };
}

/** For a view with no details, which take a calculation of their own. */
export function glanceAt(result: Answered, display: show.Display): Glance {
  const { name, design, origins, answer } = result;
  const style = show.styleOf(display, result.unit);
  const { target, kind } = design;
  const impedance = impedanceText(answer, style);
  const { solved } = answer;
  const lumped = isDiscontinuity(kind) ? lumpedRows(answer, style) : undefined;
  const band = target && targetText(target);
  const pass = target !== undefined && meets(answer.impedance, target);
  return {
    title: [name, structureName(result) + placeName(result)].filter(Boolean).join(' · '),
    answer: lumped
      ? `${lumped[0].label} ${lumped[0].value}`
      : solved
        ? `${solved.key} = ${show.input(solved.key, solved.value, style)}`
        : impedance,
    verdict: band
      ? { pass, mark: markOf(result), text: solved ? `gives ${impedance}` : `${pass ? 'within' : 'outside'} ${band}` }
      : undefined,
    rows: lumped?.slice(1) ?? mainRows(answer, style),
    model: MODEL_NAMES[answer.design.model],
    assumptions: assumptionsOf(answer, origins, style),
  };
}

/** The answer in a few characters: `→ 0.382 mm`, `51.7 Ω ✓`. */
export function brief(result: Result, display: show.Display): string | undefined {
  if (!isAnswered(result)) return undefined;
  const style = show.styleOf(display, result.unit);
  const { kind, target } = result.design;
  const { answer } = result;
  const { solved } = answer;
  const figure = isDiscontinuity(kind) ? lumpedRows(answer, style)[0].value : show.ohms(answer.impedance, style);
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
function sourceGuesses({ design, origins }: Answered): string {
  const names = new Set(origins.site ? assumedKeys(design, origins).flatMap((key) => GUESS_NAMES[key] ?? []) : []);
  return names.size > 0 ? ` (${[...names].join(', ')} assumed)` : '';
}

export function structureName({ design, answer: { inputs } }: Answered): string {
  const family = familyOf(design);
  if (!family || !isPlanarLine(design.kind)) return STRUCTURES[design.kind].label;
  const isOffset = family === 'stripline' && (inputs.h2 ?? inputs.h) !== inputs.h;
  const words = [
    inputs.s !== undefined && 'differential',
    inputs.cover !== undefined || (family === 'microstrip' && inputs.h2 !== undefined)
      ? 'embedded'
      : Boolean(inputs.mask) && 'coated',
    isOffset && 'offset',
    inputs.g !== undefined && (family === 'microstrip' ? 'grounded coplanar' : 'coplanar'),
    (inputs.g === undefined || family === 'stripline') && family,
  ];
  return capitalized(words.filter(Boolean).join(' '));
}

function placeName({ origins: { site } }: Answered): string {
  if (!site) return '';
  const planes = site.references.map(({ name }) => name);
  return ` on ${site.layer.name}, ${planes.length > 0 ? `ref ${listOf(planes, 'and')}` : 'no plane'}`;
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

export const basisOf = ({ model, assumptions }: Glance): string =>
  assumptions.length > 0 ? `${model}. Assumes: ${assumptions.join('; ')}.` : `${model}.`;
