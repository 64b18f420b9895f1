import { USUAL } from '../../board/usual';
import { isCable } from '../../engine/geometry/cross-section';
import { depth, substrates } from '../../engine/geometry/trace';
import { firstCutoff } from '../../engine/line/cutoff';
import { measured } from '../../engine/line/line';
import * as show from '../../notation/show';
import { isDiscontinuity } from '../../structures';
import type { Answer } from './answer';
import type { Target } from './design';
import { sentence, warning, type Remark } from './remark';

/** R above this share of ωL makes the impedance plainly complex. */
const RESISTIVE = 0.1;
/** A field is quasi-TEM while the line's width and height stay below this share of a wavelength. */
const QUASI_TEM = 0.1;
/** The textbook takes metal as thin on strips at least this many times as wide. */
const THIN_METAL = 10;
/** Rounding must not fail a value that sits on the limit. */
const ON_THE_LIMIT = 1e-6;

/** Where the models that were used do not hold. */
export const validityWarnings = (answer: Answer, style: show.Style): Remark[] => [
  ...answer.doubts.map((doubt) => warning('outside-model-range', undefined, sentence(doubt))),
  ...(isDiscontinuity(answer.design.kind) ? [] : frequencyWarnings(answer, style)),
];

function* frequencyWarnings({ inputs, line, values, signal }: Answer, style: show.Style): Generator<Remark> {
  const { f } = inputs;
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
  const { wavelength = Infinity, rlgc, zc } = signal;
  const shape = measured(line);
  const heights = isCable(shape) ? [] : substrates(shape).map(depth);
  if (f > fstatic) {
    const message = `This structure has no dispersion model, and its static answer is doubtful above ${show.frequency(fstatic, style)}.`;
    yield warning('static-only', 'f', message);
  } else if (!isCable(shape) && heights.length === 1 && Math.max(shape.w, ...heights) > QUASI_TEM * wavelength) {
    const message = `w or h exceeds a tenth of the wavelength (${show.length(wavelength, style)}), so the field is no longer quasi-TEM.`;
    yield warning('not-quasi-tem', 'f', message);
  }
  if (zc && rlgc.r && rlgc.r > RESISTIVE * 2 * Math.PI * f * rlgc.l) {
    const message = `R exceeds a tenth of ωL at this frequency, so Z₀ no longer describes the line. Its impedance is ${show.complexOhms(zc, style)}.`;
    yield warning('resistive-line', 'f', message);
  }
}

export function* layoutWarnings({ design, inputs, values }: Answer, style: show.Style): Generator<Remark> {
  const { near, edge, w = 0, t = 0 } = inputs;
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
  if (design.model === 'textbook' && w < THIN_METAL * t) {
    yield warning('thick-metal', 't', 'The textbook model takes the metal as thin, which needs w of at least 10·t.');
  }
  if (t > USUAL.copper.max)
    yield warning('thick-copper', 't', `Copper ${length(t)} thick is unusual. Check the unit of t.`);
}

export const meets = (z: number, { min, max }: Target): boolean =>
  z >= min * (1 - ON_THE_LIMIT) && z <= max * (1 + ON_THE_LIMIT);

export const bandOf = ({ min, max }: Target): string => `${show.exact(min)}–${show.exact(max)} Ω`;

export function* targetRemarks(
  { values, impedance: z, spread }: Answer,
  target: Target,
  style: show.Style,
): Generator<Remark> {
  const key = values.odd ? 'zdiff' : 'z0';
  const name = values.odd ? 'Zdiff' : 'Z₀';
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
