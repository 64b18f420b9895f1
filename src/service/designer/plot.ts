import { withInputs, type Model, type Spec } from '../../engine/spec';
import { beyondModel, leftOut } from '../../evaluate/line/model-fit';
import { calculate, type Answer } from '../../evaluate/line/outcome';
import type { Request } from '../../evaluate/line/request';
import type { Answered } from '../../evaluate/line/result';
import { isDiscontinuity } from '../../notation/kinds';
import { printInput, type Fields } from '../../notation/print';
import * as show from '../../notation/show';
import { MODEL_NAMES } from '../../present/text/summary';
import { axesOf, frequencyLimit, pointsOn, withEnds, type Axis } from './axes';
import type { Selection } from './fields';
import { notesOn } from './plot-notes';
import { quantitiesOf, type Quantity } from './quantities';

/** An `x` or `y` that this line lacks falls back to the first that it has. Blank ends are chosen to suit. */
export interface PlotChoice {
  x: string;
  y: string;
  from: string;
  to: string;
  comparesModels: boolean;
}

export interface PlotMenu {
  x: Selection;
  y: Selection;
  /** The ends that apply while none are typed. */
  ends: [from: string, to: string];
  shortcuts: { label: string; x: string; y: string }[];
}

/** In the units of its axes. `null` is a point with no answer. */
export interface Plot {
  x: { label: string; unit: string; isLog: boolean; values: number[] };
  y: { label: string; unit: string; isLog: boolean };
  series: { label: string; values: (number | null)[] }[];
  digits: number;
  /** Where the form itself lies. */
  here?: [x: number, y: number];
  band?: [min: number, max: number];
  limit?: { x: number; label: string };
  /** For a curve that holds the target: the fields that choose each point. */
  picks?: (Fields | null)[];
  notes: string[];
}

/** Each step is one point, so that the caller can pause or stop between them. A string says why there is no plot. */
export interface Sweep {
  steps: (() => void)[];
  finish(): Plot | string;
}

const POINTS = { geometry: 51, frequency: 201 };

const SHORTCUTS = [
  { label: 'Z · width', x: 'w', y: 'z' },
  { label: 'Width · gap', x: 's', y: 'solve-w' },
  { label: 'Z · frequency', x: 'f', y: 'z' },
  { label: 'Loss · frequency', x: 'f', y: 'loss' },
  { label: 'εeff · W/h', x: 'ratio', y: 'eeff' },
];

function chosen(result: Answered, choice: PlotChoice, style: show.Style): [Axis, Quantity, PlotMenu] {
  const [allAxes, quantities] = [axesOf(result, style), quantitiesOf(result, style)];
  const quantity = quantities.find(({ id }) => id === choice.y) ?? quantities[0];
  const axes = allAxes.filter(({ key }) => key !== quantity.solves && !(quantity.isStatic && key === 'f'));
  const axis = axes.find(({ id }) => id === choice.x) ?? axes[0];
  const list = (all: { id: string; label: string }[], { id }: { id: string }): Selection => ({
    choices: all.map(({ id: value, label }) => ({ value, label })),
    chosen: id,
  });
  const end = (i: number): string => `${Number((axis.range[i] * axis.factor).toPrecision(3))} ${axis.unit}`.trim();
  const shortcuts = SHORTCUTS.filter(
    ({ x, y }) => allAxes.some(({ id }) => id === x) && quantities.some(({ id }) => id === y),
  );
  return [axis, quantity, { x: list(axes, axis), y: list(quantities, quantity), ends: [end(0), end(1)], shortcuts }];
}

export const plotMenu = (result: Answered, choice: PlotChoice, style: show.Style): PlotMenu =>
  chosen(result, choice, style)[2];

export function sweepOf(result: Answered, choice: PlotChoice, style: show.Style): Sweep {
  const [automatic, quantity] = chosen(result, choice, style);
  // Ends typed for another input mean nothing on this one.
  const axis = automatic.id === choice.x ? withEnds(automatic, [choice.from, choice.to]) : automatic;
  if (typeof axis === 'string') return { steps: [], finish: () => axis };

  const xs = pointsOn(axis, axis.key === 'f' && !quantity.solves ? POINTS.frequency : POINTS.geometry);
  const own = baseRequest(result, axis, quantity);
  const requests = [own, ...(choice.comparesModels ? otherModels(own, axis) : [])];
  const curves = requests.map((request) => ({ request, answers: [] as (Answer | undefined)[] }));
  return {
    steps: curves.flatMap(({ request, answers }) => xs.map((x) => () => answers.push(answerAt(request, axis, x)))),
    finish: () => plotOf(result, { axis, quantity, xs, curves, style }),
  };
}

function baseRequest({ resolved: { request }, answer }: Answered, axis: Axis, quantity: Quantity): Request {
  let spec: Spec = answer.spec;
  // The copper does not change length with frequency.
  if (axis.key === 'f') spec = withInputs(spec, { angle: undefined, len: answer.values.len });
  if (quantity.isStatic) spec = { ...withInputs(spec, { f: undefined, angle: undefined }), load: undefined };
  if (quantity.solves) spec = withInputs(spec, { [quantity.solves]: undefined });
  return { kind: request.kind, spec, unknown: quantity.solves, target: request.target, tolerances: {} };
}

function otherModels(request: Request, { key }: Axis): Request[] {
  const { kind, spec, unknown } = request;
  const models: Model[] = isDiscontinuity(kind) ? [] : ['closed', 'textbook'];
  if (models.length > 0 && kind !== 'coax') models.unshift('field');
  // A tolerance is how `beyondModel` is told that an input varies.
  const fits = (other: Request): boolean =>
    beyondModel({ ...other, tolerances: { [key]: undefined } }).length === 0 &&
    !leftOut(other).some((ignored) => ignored === key || ignored === unknown);
  return models
    .filter((model) => model !== spec.model)
    .map((model) => ({ ...request, spec: { ...spec, model } }))
    .filter(fits);
}

function answerAt(request: Request, { key }: Axis, x: number): Answer | undefined {
  const moved = { ...request, spec: withInputs(request.spec, { [key]: x }) };
  const outcome = beyondModel(moved).length === 0 ? calculate(moved) : undefined;
  return outcome && 'values' in outcome ? outcome : undefined;
}

export interface Swept {
  axis: Axis;
  quantity: Quantity;
  xs: number[];
  curves: { request: Request; answers: (Answer | undefined)[] }[];
  style: show.Style;
}

function plotOf(result: Answered, swept: Swept): Plot | string {
  const { axis, quantity, xs, curves, style } = swept;
  const read = (answer?: Answer): number | null => {
    const value = (answer && quantity.read(answer)) ?? NaN;
    return Number.isFinite(value) ? value * quantity.factor : null;
  };
  const series = curves.map(({ request, answers }) => ({
    label: MODEL_NAMES[request.spec.model],
    values: answers.map(read),
  }));
  if (series[0].values.every((value) => value === null)) {
    const lacksFrequency = result.answer.spec.inputs.f === undefined && axis.key !== 'f';
    return `This line has no such result here.${lacksFrequency ? ' Give a frequency, or plot against frequency.' : ''}`;
  }

  const { request, answers } = curves[0];
  const x = result.answer.spec.inputs[axis.key];
  const y = x === undefined ? null : read(quantity.isStatic ? answerAt(request, axis, x) : result.answer);
  const limit = axis.key === 'f' ? frequencyLimit(result) : undefined;
  const { target } = request;
  const isPositive = series.every(({ values }) => values.every((value) => value === null || value > 0));
  return {
    x: { label: axis.label, unit: axis.unit, isLog: axis.isLog, values: xs.map((value) => value * axis.factor) },
    y: { label: quantity.label, unit: quantity.unit, isLog: axis.isLog && isPositive && /^loss/.test(quantity.id) },
    series: series.filter(({ values }) => values.some((value) => value !== null)),
    digits: style.digits,
    here: x === undefined || y === null ? undefined : [x * axis.factor, y],
    band: quantity.isImpedance && target ? [target.min, target.max] : undefined,
    limit: limit && { x: limit.f * axis.factor, label: `${limit.name} ${show.frequency(limit.f, style)}` },
    picks: quantity.solves && answers.map((answer) => (answer ? pickOf(result, swept, answer) : null)),
    notes: notesOn(result, swept),
  };
}

/** The form's own unknown stays `?`, and solves to the same point. */
function pickOf({ resolved, unit }: Answered, { axis, quantity }: Swept, { spec }: Answer): Fields {
  const keys = [axis.key, quantity.solves!].filter((key) => key !== resolved.request.unknown);
  return Object.fromEntries(keys.map((key) => [key, printInput(key, spec.inputs[key] ?? NaN, unit)]));
}
