import type { Discontinuity } from '../../engine/circuits/discontinuity';
import { abs } from '../../engine/complex';
import { signalMode, type ModeValues, type Values } from '../../engine/values';
import type { Answer } from '../../evaluate/line/outcome';
import * as show from '../../notation/show';

export interface Row {
  label: string;
  value: string;
}

type Candidate = [label: string, value: string | false | undefined];

const rowsOf = (...candidates: Candidate[]): Row[] =>
  candidates.flatMap(([label, value]) => (value ? [{ label, value }] : []));

const shown = <T>(value: T | undefined, format: (value: T) => string): string | undefined =>
  value === undefined ? undefined : format(value);

const joined = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(', ');

/** A pair's figures are those of the odd mode, which carries the signal, unless their label says even. */
const modeSuffix = ({ odd }: Values): string => (odd ? ' (odd)' : '');

export function mainRows({ spec, values, spread }: Answer, cutoffName: string | undefined, style: show.Style): Row[] {
  const mode = signalMode(values);
  const { odd, even, fusable, fcutoff, fstatic } = values;
  const number = (value: number): string => show.number(value, style.digits);
  const hertz = (value: number): string => show.frequency(value, style);
  const [most] = spread?.effects ?? [];
  const limits = [
    shown(fusable, (f) => `usable to ${hertz(Math.min(f, fcutoff ?? f))}`),
    shown(fstatic, (f) => `static to ${hertz(f)}`),
  ].filter(Boolean);
  // Beside another limit, a hover has room only for a short name.
  const cutoff = limits.length === 0 || spec.structure === 'coax' ? cutoffName : 'cutoff';
  const ofMode = modeSuffix(values);
  return rowsOf(
    ['Worst case', spread && `${show.ohmsBetween(spread.min, spread.max, style)}, most from ${most.key}`],
    [
      'Odd / even',
      odd && even && `${number(odd.z0)} / ${show.ohms(even.z0, style)}, common ${show.ohms(even.z0 / 2, style)}`,
    ],
    [`εeff, delay${ofMode}`, `${number(mode.eeff ?? NaN)}, ${show.delay(mode.delay ?? NaN, style)}`],
    [`Loss${ofMode}`, shown(mode.loss, (loss) => `${show.attenuation(loss, style)} at ${hertz(spec.inputs.f ?? 0)}`)],
    [`Whole line${ofMode}`, shown(mode.len, (len) => totals(len, mode, style))],
    ['Open end', shown(mode.extension, (extension) => `adds ${show.length(extension, style)}`)],
    [`Zin${ofMode}`, spec.load && (shown(mode.zin, (zin) => show.complexOhms(zin, style)) ?? 'open circuit')],
    [`Match${ofMode}`, mode.reflection && match(mode, style)],
    [
      'Limits',
      joined(
        ...limits,
        shown(fcutoff, (f) => `${cutoff} at ${hertz(f)}`),
      ),
    ],
  );
}

function totals(len: number, { angle, totaldelay = 0, totalloss }: Partial<ModeValues>, style: show.Style): string {
  return joined(
    show.length(len, style),
    shown(angle, (degrees) => `${show.number(degrees, style.digits)}°`),
    show.prefixed(totaldelay, 's', style),
    shown(totalloss, (loss) => `${show.number(loss, style.digits)} dB`),
  );
}

function match({ vswr, returnloss }: Partial<ModeValues>, { digits }: show.Style): string {
  return joined(
    vswr === undefined ? 'total reflection' : `VSWR ${show.number(vswr, digits)}`,
    shown(returnloss, (loss) => `return loss ${show.number(loss < 1e-9 ? 0 : loss, digits)} dB`),
  );
}

export function detailRows({ values }: Answer, style: show.Style): Row[] {
  const mode = signalMode(values);
  const number = (value: number): string => show.number(value, style.digits);
  const length = (value: number): string => show.length(value, style);
  const perMetre = (value: number | undefined, unit: string): string | undefined =>
    shown(value, (known) => show.prefixed(known, `${unit}/m`, style));
  const { even } = values;
  const ofMode = modeSuffix(values);
  const { rlgc, lossc, lossd } = mode;
  return rowsOf(
    ['εeff, delay (even)', even && `${number(even.eeff)}, ${show.delay(even.delay, style)}`],
    ['Loss (even)', shown(even?.loss, (loss) => show.attenuation(loss, style))],
    [`Conductor loss${ofMode}`, shown(lossc, (loss) => show.attenuation(loss, style))],
    [`Dielectric loss${ofMode}`, shown(lossd, (loss) => show.attenuation(loss, style))],
    [`Wavelength${ofMode}`, shown(mode.wavelength, length)],
    [`β${ofMode}`, shown(mode.beta, (beta) => `${number(beta)} rad/m`)],
    [`Lossy impedance${ofMode}`, shown(mode.zc, (zc) => show.complexOhms(zc, style))],
    [`|Γ|${ofMode}`, shown(mode.reflection, (reflection) => number(abs(reflection)))],
    [`R${ofMode}`, lossc !== undefined && perMetre(rlgc?.r, 'Ω')],
    [`L${ofMode}`, perMetre(rlgc?.l, 'H')],
    [`G${ofMode}`, perMetre(rlgc?.g, 'S')],
    [`C${ofMode}`, perMetre(rlgc?.c, 'F')],
    [`Filling factor${ofMode}`, shown(mode.q, number)],
    ['Effective width', shown(values.weff, length)],
    ['Clear to neighbours', shown(values.spacing, length)],
    ['Plane margin', shown(values.margin, (ideal) => `${length(ideal)}, at least ${length(values.marginmin ?? NaN)}`)],
    ['Textbook limit', shown(values.flimit, (f) => show.frequency(f, style))],
    ['Thickest substrate', shown(values.hmax, length)],
  );
}

/** The first row is the answer. */
export function lumpedRows(kind: Discontinuity, values: Values, style: show.Style): Row[] {
  const { extension, mitre, cseries, cshunt, lseries, returnloss, z0 = NaN } = values;
  const farads = (value: number): string => show.prefixed(value, 'F', style);
  const unmitred = kind === 'bend' ? ', unmitred' : '';
  return rowsOf(
    ['Extension', shown(extension, (metres) => show.length(metres, style))],
    ['Mitre', mitre && `${show.length(mitre.cut, style)} (${show.percent(mitre.fraction)})`],
    ['Cut from each edge', mitre && show.length(mitre.leg, style)],
    ['Series C', shown(cseries, farads)],
    [kind === 'gap' ? 'Shunt C, each end' : `Shunt C${unmitred}`, shown(cshunt, farads)],
    [`Series L${unmitred}`, shown(lseries, (henries) => show.prefixed(henries, 'H', style))],
    [`Return loss${unmitred}`, shown(returnloss, (loss) => `${show.number(loss, style.digits)} dB`)],
    ['Line Z₀', show.ohms(z0, style)],
  );
}
