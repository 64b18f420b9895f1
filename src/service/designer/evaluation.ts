import { applicable } from '../../evaluate/document/applicable';
import type { Board } from '../../evaluate/document/boards';
import type { EntryResult } from '../../evaluate/document/entry-result';
import { outlineOf } from '../../evaluate/document/outline';
import { Report } from '../../evaluate/document/report';
import { boardName, siteOf } from '../../evaluate/document/trace';
import { inputsOf } from '../../evaluate/line/design';
import type { Site } from '../../evaluate/line/site';
import { printAnnotation, printInput } from '../../notation/print';
import { isProblem } from '../../notation/problem';
import type { Setting } from '../../notation/settings';
import { splitTolerance } from '../../notation/values/tolerance';
import { KEYS, type Fields, type Inputs, type Key } from '../../structures/keys';
import { figuresOf } from '../../structures/stack';
import { printForm, type Form } from './form';

/** The place in a document whose defaults and stackups a form takes. */
export interface Context {
  report: Report;
  offset: number;
}

export const NO_CONTEXT: Context = { report: Report.of(''), offset: 0 };

/** A form as it would be written in one document. */
export interface Writing {
  annotation: string;
  /** The `@stackup` line that a preset needs, unless the document has it already. */
  stackup?: string;
}

export interface Evaluation {
  form: Form;
  context: Context;
  writing: Writing;
  result: EntryResult;
  /** The stackups that the form can see. */
  boards: Board[];
  site?: Site;
  /** The `@defaults` that apply, as they would be written on the line itself. */
  defaults: Fields;
}

export function writingOf(form: Form, { boards }: Report): Writing {
  const { preset } = form;
  if (form.kind !== 'trace' || preset === undefined) return { annotation: printForm(form) };
  const bearers = (name: string): Board[] =>
    boards.filter((board) => boardName(board).toLowerCase() === name.toLowerCase());
  const isPlainPreset = ({ stackup, text: { own } }: Board): boolean =>
    stackup !== undefined && own.size === 1 && own.get('preset')?.value?.word === preset;
  const existing = boards.find((board) => isPlainPreset(board) && bearers(boardName(board)).length === 1);
  let name = existing ? boardName(existing) : preset;
  for (let copy = 2; !existing && bearers(name).length > 0; copy++) name = `${preset}-${copy}`;
  return {
    annotation: printForm({ ...form, fields: { ...form.fields, stackup: name } }),
    stackup: existing ? undefined : printAnnotation('stackup', { preset }, name),
  };
}

export function evaluateForm(form: Form, context: Context): Evaluation {
  const writing = writingOf(form, context.report);
  const report = writing.stackup
    ? new Report({ ...context.report.outline, boards: outlineOf(writing.stackup, 'stackup').boards })
    : context.report;
  const result = report.evaluate(writing.annotation, context.offset);
  if (Array.isArray(result)) throw new Error(result[0].message);

  // A line with an error still has a place and defaults, and the form keeps showing them.
  const { entry } = result;
  const placed = entry.kind === 'trace' ? siteOf(entry, report.boards, context.offset) : undefined;
  const site = isProblem(placed) ? undefined : placed;
  const standing = [...applicable(entry, site).settings].filter(([key]) => !entry.own.has(key));
  const defaults = Object.fromEntries(standing.map(([key, setting]) => [key, withUnit(setting)]));
  return { form, context, writing, result, boards: report.boards, site, defaults };
}

/** A value's text, with the unit that `@defaults unit=` gave it. */
export function withUnit({ pair: { text }, value }: Setting): string {
  const unit = value?.isBare && value.unit;
  if (!unit) return text;
  const { nominal, suffix } = splitTolerance(text);
  return [nominal, suffix].map((part) => (/\d\.?$/.test(part) ? part + unit : part)).join('');
}

/** Enough to repeat a stackup's figure in another unit without moving the answer. */
const INHERITED_DIGITS = 6;

/** What a blank field stands for: a default, or the value from the stackup or the material. */
export function inheritedText({ result, site, defaults }: Evaluation, key: Key): string | undefined {
  if (result.entry.own.has(key)) return undefined;
  const inputs: Partial<Record<Key, number>> =
    (result.design && inputsOf(result.design)) ?? (site ? figuresOf(site.stack) : {});
  const value = inputs[key];
  if (defaults[key] !== undefined || value === undefined) return defaults[key];
  const isThin = result.unit === 'mm' && (KEYS[key].type === 'copper' || key === 'mask');
  return printInput(key as keyof Inputs, value, isThin ? 'um' : result.unit, INHERITED_DIGITS);
}
