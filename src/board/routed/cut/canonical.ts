import { imageOf } from '../../../engine/geometry/transform';
import type { Interval } from '../../../engine/geometry/trapezoid';
import type { Sketch } from './sketch';

/** Finer than any grid of a sketch, and coarser than rounding. */
const RESOLUTION = 0.05e-6;

const mirrored = (sketch: Sketch): Sketch => ({
  ...sketch,
  signals: sketch.signals.map(({ level, span }) => ({ level, span: imageOf(span) })),
  rows: sketch.rows.map(({ level, grounds, openings }) => ({
    level,
    grounds: grounds.map(imageOf).reverse(),
    openings: openings.map(imageOf).reverse(),
  })),
});

function written(intervals: Interval[]): string {
  let text = '';
  for (const [from, to] of intervals) text += `${Math.round(from / RESOLUTION)} ${Math.round(to / RESOLUTION)} `;
  return text;
}

function shapeOf({ signals, rows }: Sketch): string {
  let text = '';
  for (const { level, grounds, openings } of rows) {
    const spans = signals.filter((signal) => signal.level === level).map(({ span }) => span);
    text += `${written(spans.sort((a, b) => a[0] - b[0]))}/${written(grounds)}/${written(openings)};`;
  }
  return text;
}

/**
 * One form for a sketch and its mirror image, and for the two tracks of a pair, with a name that no other form has.
 * `own` is the index that the track has among the form's signals.
 */
export function canonical(sketch: Sketch): { key: string; form: Sketch; own: number } {
  const [plain, turned] = [sketch, mirrored(sketch)].map((form) => ({ form, shape: shapeOf(form) }));
  const { form, shape } = plain.shape <= turned.shape ? plain : turned;
  const [track, partner] = form.signals;
  const isSecond = partner?.level === track.level && partner.span[0] < track.span[0];
  const levels = [
    ...form.rows.map(({ level }) => `${Math.sign(level.bottom)}${level.way}|${level.make}`),
    ...form.planes.map((level) => `${Math.sign(level.bottom)}${level.way}`),
  ];
  return {
    key: shape + levels.join(';'),
    form: isSecond ? { ...form, signals: [partner, track] } : form,
    own: isSecond ? 1 : 0,
  };
}
