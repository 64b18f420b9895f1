import { abs } from '../../engine/complex';
import { ETA0 } from '../../engine/constants';
import type { InputKey, Spec } from '../../engine/spec';
import { ZETA } from '../../engine/textbook/lines';
import { signalMode, type ModeValues } from '../../engine/values';
import type { Answer } from '../../evaluate/line/outcome';
import type { Answered } from '../../evaluate/line/result';
import { isDiscontinuity } from '../../notation/kinds';
import * as show from '../../notation/show';
import { isLength, KEYS } from '../../structures/keys';

/** A result that can be plotted. */
export interface Quantity extends show.Scale {
  id: string;
  label: string;
  read(answer: Answer): number | undefined;
  /** The input that is solved for the target at each point. Without one the geometry stays as it is. */
  solves?: InputKey;
  /** Defined for the line without a frequency. */
  isStatic?: boolean;
  isImpedance?: boolean;
}

const PLAIN: show.Scale = { unit: '', factor: 1 };
const OHMS: show.Scale = { unit: 'Ω', factor: 1 };
const DECIBELS: show.Scale = { unit: 'dB', factor: 1 };
const GIGAHERTZ: show.Scale = { unit: 'GHz', factor: 1e-9 };
const lengthScale = ({ unit }: show.Style): show.Scale => ({ unit: show.unitName(unit), factor: show.inUnit(1, unit) });

export function inputScale(key: InputKey, style: show.Style): show.Scale {
  const { type } = KEYS[key];
  if (isLength(key)) return lengthScale(style);
  const others: Partial<Record<typeof type, show.Scale>> = {
    frequency: GIGAHERTZ,
    impedance: OHMS,
    angle: { unit: '°', factor: 1 },
    conductivity: { unit: 'S/m', factor: 1 },
  };
  return others[type] ?? PLAIN;
}

export const isPlainMicrostrip = ({ structure, inputs, stack }: Spec): boolean =>
  structure === 'microstrip' && inputs.s === undefined && inputs.g === undefined && !stack?.planeAbove;

const quantity = (id: string, label: string, scale: show.Scale, read: Quantity['read']): Quantity => ({
  id,
  label,
  ...scale,
  read,
});

/** The results that this line has, the usual one first. */
export function quantitiesOf(result: Answered, style: show.Style): Quantity[] {
  if (isDiscontinuity(result.entry.kind)) return lumpedQuantities(result, style);
  const { spec, values } = result.answer;
  const impedance = values.odd
    ? quantity('z', 'Zdiff', OHMS, (answer) => answer.values.zdiff)
    : quantity('z', 'Z₀', OHMS, (answer) => answer.values.z0);
  return [
    { ...impedance, isImpedance: true },
    ...solvedQuantities(result, style),
    ...(values.odd ? PAIR : []),
    ...modeQuantities(result, style),
    ...(isPlainMicrostrip(spec) ? TEXTBOOK_CURVES.filter(({ read }) => Number.isFinite(read(result.answer))) : []),
    quantity('fcutoff', 'Cutoff', GIGAHERTZ, (answer) => answer.values.fcutoff),
  ];
}

const PAIR = [
  quantity('zodd', 'Odd impedance', OHMS, ({ values }) => values.odd?.z0),
  quantity('zeven', 'Even impedance', OHMS, ({ values }) => values.even?.z0),
  quantity('zcommon', 'Common impedance', OHMS, ({ values }) => values.zcommon),
];

/** We is the width of the air-filled parallel plates with the line's inductance, which every model gives. */
function widening({ spec: { model, inputs }, values: { z0 = NaN, eeff = NaN } }: Answer): number {
  const freeSpace = model === 'textbook' ? ZETA : ETA0;
  return freeSpace / (z0 * Math.sqrt(eeff)) - (inputs.w ?? NaN) / (inputs.h ?? NaN);
}

const TEXTBOOK_CURVES = [
  quantity('shortfall', 'εr − εeff, static', PLAIN, ({ spec, values }) => (spec.inputs.er ?? NaN) - values.eeff!),
  quantity('widening', 'Widening (We − W)/h, static', PLAIN, widening),
].map((curve): Quantity => ({ ...curve, isStatic: true }));

function solvedQuantities({ resolved: { request } }: Answered, style: show.Style): Quantity[] {
  const { target, unknown, spec } = request;
  if (!target) return [];
  const canSolveWidth = spec.inputs.w !== undefined && spec.inputs.wtop === undefined;
  const keys = [...(canSolveWidth ? (['w'] as const) : []), ...(unknown ? [unknown] : [])];
  return keys.map((key) => {
    const label = `${KEYS[key].label} for ${show.exact(target.target)} Ω`;
    return { ...quantity(`solve-${key}`, label, inputScale(key, style), ({ spec }) => spec.inputs[key]), solves: key };
  });
}

function modeQuantities({ answer: { spec, values } }: Answered, style: show.Style): Quantity[] {
  const of = (
    id: string,
    label: string,
    scale: show.Scale,
    read: (mode: Partial<ModeValues>) => number | undefined,
  ): Quantity => quantity(id, values.odd ? `${label}, odd` : label, scale, (answer) => read(signalMode(answer.values)));
  const [loss, delay] = [show.lossScale(style), show.delayScale(style)];
  const alongLength = [
    of('totalloss', 'Loss of the whole line', DECIBELS, (mode) => mode.totalloss),
    of('totaldelay', 'Delay of the whole line', { unit: 'ps', factor: 1e12 }, (mode) => mode.totaldelay),
    of('angle', 'Electrical length', { unit: '°', factor: 1 }, (mode) => mode.angle),
  ];
  const terminated = [
    of('returnloss', 'Return loss', DECIBELS, (mode) => mode.returnloss),
    of('vswr', 'VSWR', PLAIN, (mode) => mode.vswr),
    of('zin', '|Zin|', OHMS, (mode) => mode.zin && abs(mode.zin)),
  ];
  return [
    of('eeff', 'εeff', PLAIN, (mode) => mode.eeff),
    of('delay', 'Delay', delay, (mode) => mode.delay),
    of('loss', 'Loss', loss, (mode) => mode.loss),
    of('lossc', 'Conductor loss', loss, (mode) => mode.lossc),
    of('lossd', 'Dielectric loss', loss, (mode) => mode.lossd),
    of('zc', 'Lossy impedance |Zc|', OHMS, (mode) => mode.zc && abs(mode.zc)),
    of('wavelength', 'Wavelength', lengthScale(style), (mode) => mode.wavelength),
    of('r', 'R', { unit: 'Ω/m', factor: 1 }, (mode) => (mode.lossc === undefined ? undefined : mode.rlgc?.r)),
    of('l', 'L', { unit: 'nH/m', factor: 1e9 }, (mode) => mode.rlgc?.l),
    of('g', 'G', { unit: 'mS/m', factor: 1e3 }, (mode) => mode.rlgc?.g),
    of('c', 'C', { unit: 'pF/m', factor: 1e12 }, (mode) => mode.rlgc?.c),
    ...(values.len === undefined ? [] : alongLength),
    ...(spec.load ? terminated : []),
  ];
}

function lumpedQuantities({ answer, entry }: Answered, style: show.Style): Quantity[] {
  const femtofarads = { unit: 'fF', factor: 1e15 };
  const elements = [
    quantity('extension', 'Extension', lengthScale(style), ({ values }) => values.extension),
    quantity('mitre', 'Mitre', lengthScale(style), ({ values }) => values.mitre?.cut),
    quantity('cseries', 'Series C', femtofarads, ({ values }) => values.cseries),
    quantity('cshunt', 'Shunt C', femtofarads, ({ values }) => values.cshunt),
    quantity('lseries', 'Series L', { unit: 'pH', factor: 1e12 }, ({ values }) => values.lseries),
  ].filter(({ read }) => read(answer) !== undefined);
  const returnLoss = quantity('returnloss', 'Return loss', DECIBELS, ({ values }) => values.returnloss);
  return entry.kind === 'openend' ? elements : [...elements, returnLoss];
}
