import { USUAL } from '../../board/usual';
import { firstCutoff } from '../../engine/frequency/cutoff';
import { isCable } from '../../engine/line';
import { depth, substrates } from '../../engine/section';
import { signalMode } from '../../engine/values';
import type { Severity } from '../../notation/problem';
import * as show from '../../notation/show';
import type { Key } from '../../structures/keys';
import type { Answer } from './outcome';
import type { Target } from './request';

/** A problem that does not know its place yet, only the key that it is about. */
export interface Remark {
  severity: Severity;
  code: string;
  key?: Key;
  message: string;
}

export const warning = (code: string, key: Key | undefined, message: string): Remark => ({
  severity: 'warning',
  code,
  key,
  message,
});

export const sentence = (text: string): string => (text.endsWith('.') ? text : `${text}.`);

export const rangeWarnings = ({ doubts }: Answer): Remark[] =>
  doubts.map((doubt) => warning('outside-model-range', undefined, sentence(doubt)));

export function* frequencyWarnings({ spec, line, values }: Answer, style: show.Style): Generator<Remark> {
  const { f } = spec.inputs;
  if (!f) return;
  const { fusable = Infinity, fcutoff = Infinity, fstatic = Infinity, hmax } = values;
  if (f > Math.min(fusable, fcutoff)) {
    const [limit, name] = fusable < fcutoff ? [fusable, 'usable limit'] : [fcutoff, firstCutoff(line)?.name];
    const remedy = hmax ? ` At this impedance, h may be at most ${show.length(hmax, style)}.` : '';
    yield warning(
      'above-frequency-limit',
      'f',
      `f is above this line’s ${name} at ${show.frequency(limit, style)}.${remedy}`,
    );
  }
  const { wavelength = Infinity, rlgc } = signalMode(values);
  const { shape } = line;
  const heights = isCable(shape) ? [] : substrates(shape).map(depth);
  if (f > fstatic) {
    const message = `This structure has no dispersion model, and its static answer is doubtful above ${show.frequency(fstatic, style)}.`;
    yield warning('static-only', 'f', message);
  } else if (!isCable(shape) && heights.length === 1 && Math.max(shape.w, ...heights) > wavelength / 10) {
    const message = `w or h exceeds a tenth of the wavelength (${show.length(wavelength, style)}), so the field is no longer quasi-TEM.`;
    yield warning('not-quasi-tem', 'f', message);
  }
  const { zc } = signalMode(values);
  if (zc && rlgc?.r && rlgc.r > 0.1 * 2 * Math.PI * f * rlgc.l) {
    const message = `R exceeds a tenth of ωL at this frequency, so Z₀ no longer describes the line. Its impedance is ${show.complexOhms(zc, style)}.`;
    yield warning('resistive-line', 'f', message);
  }
}

export function* layoutWarnings({ spec, values }: Answer, style: show.Style): Generator<Remark> {
  const { near, edge, w = 0, t = 0 } = spec.inputs;
  const { spacing = 0, margin = 0, marginmin = 0 } = values;
  const length = (metres: number): string => show.length(metres, style);
  if (near !== undefined && near < spacing) {
    yield warning(
      'close-neighbour',
      'near',
      `The neighbour couples to this line. Keep ${length(spacing)} clear, edge to edge.`,
    );
  }
  if (edge !== undefined && edge < margin) {
    const message = `The plane should reach ${length(margin)} past the trace, and at least ${length(marginmin)}.`;
    yield { severity: edge < marginmin ? 'warning' : 'info', code: 'small-plane-margin', key: 'edge', message };
  }
  if (spec.model === 'textbook' && w < 10 * t) {
    yield warning('thick-metal', 't', 'The textbook model takes the metal as thin, which needs w of at least 10·t.');
  }
  if (t > USUAL.copper.max)
    yield warning('thick-copper', 't', `Copper ${length(t)} thick is unusual. Check the unit of t.`);
}

/** Rounding must not fail a value that sits on the limit. */
export const meets = (z: number, { min, max }: Target): boolean => z >= min * (1 - 1e-6) && z <= max * (1 + 1e-6);

export const bandOf = ({ min, max }: Target): string => `${show.exact(min)}–${show.exact(max)} Ω`;

export function* targetRemarks({ values, spread }: Answer, target: Target, style: show.Style): Generator<Remark> {
  const [key, name, z] = values.zdiff
    ? (['zdiff', 'Zdiff', values.zdiff] as const)
    : (['z0', 'Z₀', values.z0 ?? NaN] as const);
  if (!meets(z, target)) {
    let { digits } = style;
    while (digits < 8 && meets(Number(z.toPrecision(digits)), target)) digits++;
    const message = `${name} is ${show.ohms(z, { ...style, digits })}, outside the target of ${show.exact(target.target)} Ω (${bandOf(target)}).`;
    yield { severity: 'error', code: 'target-missed', key, message };
  } else if (spread && !(meets(spread.min, target) && meets(spread.max, target))) {
    const range = show.ohmsBetween(spread.min, spread.max, style);
    const message = `At worst the tolerances give ${range}, beyond the target’s ${bandOf(target)}. ${spread.effects[0].key} matters most.`;
    yield warning('tolerance-exceeds-target', key, message);
  }
}
