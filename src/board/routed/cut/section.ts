import type { Conductor, CrossSection, Insulator, Region, Slab } from '../../../engine/geometry/cross-section';
import { turnedOver } from '../../../engine/geometry/transform';
import { band, coated, type Interval } from '../../../engine/geometry/trapezoid';
import { gapsIn } from '../plan/intervals';
import type { Row, Sketch } from './sketch';
import type { Level } from './strata';

/** A scan is static, so the frequency is of no account. */
const lossless = (er: number): Insulator => ({ er, tand: 0, erf: 1e9 });

const isBelow = ({ top }: Level): boolean => top <= 0;

/** Copper that is narrower by `etch` on the side away from its base. A sliver keeps a tenth of its width. */
function conductorOn({ bottom, top, hangs }: Level, sides: Interval, role: Conductor['role'], etch: number): Conductor {
  const inset = Math.min(etch / 2, role === 'signal' ? Infinity : 0.45 * (sides[1] - sides[0]));
  const narrow: Interval = [sides[0] + inset, sides[1] - inset];
  return { role, bottom, top, base: hangs ? narrow : sides, crown: hangs ? sides : narrow };
}

/** The mask lies on the board and on the copper alike, wherever it is not opened. */
function coatOf({ level, openings }: Row, copper: Conductor[]): Region[] {
  const { coat, hangs } = level;
  if (!coat) return [];
  const shapes = hangs
    ? [band(level.top - coat.t, level.top), ...copper.map((each) => turnedOver(coated(turnedOver(each), coat.t)))]
    : [band(level.bottom, level.bottom + coat.t), ...copper.map((each) => coated(each, coat.t))];
  const masked = gapsIn(openings, [-Infinity, Infinity]).flatMap(([left, right]) => {
    const within = ([from, to]: Interval): Interval => [Math.max(from, left), Math.min(to, right)];
    const clipped = shapes.map((shape) => ({ ...shape, base: within(shape.base), crown: within(shape.crown) }));
    return clipped.filter(({ base, crown }) => base[0] < base[1] && crown[0] < crown[1]);
  });
  return masked.length > 0 ? [{ ...lossless(coat.er), shapes: masked }] : [];
}

function slabsOf({ strata, planes }: Sketch): Slab[] {
  const floor = planes.find(isBelow)?.top ?? -Infinity;
  const ceiling = planes.find((plane) => !isBelow(plane))?.bottom ?? Infinity;
  const slabs: Slab[] = [];
  for (const { bottom, top, layer } of strata.plies.filter((ply) => ply.bottom >= floor && ply.top <= ceiling)) {
    const { er = 1 } = layer;
    const last = slabs.at(-1);
    if (last?.er === er) last.top = top;
    else slabs.push({ ...lossless(er), bottom, top });
  }
  return slabs;
}

/** The track is the first signal. Only the layers that carry a signal are etched: elsewhere that changes nothing. */
export function sectionOf(sketch: Sketch, etch: number): CrossSection {
  const { signals, rows, planes } = sketch;
  const traces = signals.map(({ level, span }) => conductorOn(level, span, 'signal', etch));
  const conductors = [...traces];
  const regions: Region[] = [];
  for (const row of rows) {
    const here = traces.filter((_, i) => signals[i].level === row.level);
    const grounds = row.grounds.map((sides) => conductorOn(row.level, sides, 'ground', here.length > 0 ? etch : 0));
    conductors.push(...grounds);
    regions.push(...coatOf(row, [...here, ...grounds]));
  }
  for (const plane of planes) {
    conductors.push({
      role: 'ground',
      ...(isBelow(plane) ? band(-Infinity, plane.top) : band(plane.bottom, Infinity)),
    });
  }
  return { slabs: slabsOf(sketch), regions, conductors };
}
