import { signalsOf, type Conductor, type CrossSection } from '../geometry/cross-section';
import { centred, centreOf } from '../geometry/symmetry';
import { LEFT, RIGHT, type Point } from '../geometry/trapezoid';
import { clip, type Viewport } from './clip';
import { contours, sampleGrid, type Grid } from './contours';
import { fieldLine, seedsOn, surfaceOf } from './field-lines';
import { solveField, type Field } from './potential';

export interface FieldPicture {
  /** In volts. One level may have several lines. */
  equipotentials: { level: number; points: Point[] }[];
  /** Each starts on a signal, or where it enters the view. Equal flux runs between neighbours. */
  fieldLines: Point[][];
}

const LEVELS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];
/** From the signal with the most charge. */
const MOST_LINES = 24;
/** About this many cells cover half of the view, before more are added around the metal's corners. */
const CELLS = 700;
const COLUMNS = { least: 12, most: 75 };
/** A field line takes at least this many steps across the view. */
const STEPS_ACROSS = 25;
/** A line is followed this many views beyond the view, since it may come back. */
const FARTHEST = 10;

/** Lines for drawing, from the real solution of a section that is not refused. `volts` are the signals', from −1 to 1. */
export function fieldPicture(section: CrossSection, volts: number[], view: Viewport): FieldPicture {
  const { left, right, bottom, top } = view;
  if (!(left < right && bottom < top)) return { equipotentials: [], fieldLines: [] };
  const field = solveField(section, volts);
  const { isHalf, terminals } = field.layout;
  const centre = centreOf(section);

  // Only the domain is worked out. The rest of the view is its image.
  const from = left - centre;
  const to = right - centre;
  const seen = isHalf
    ? { ...view, left: Math.max(0, from, -to), right: Math.max(to, -from) }
    : { ...view, left: from, right: to };
  const sides = isHalf ? [1, -1] : [1];
  const placed = (line: Point[], side: number): Point[][] => {
    const points = line.map(([x, y]): Point => [centre + side * x, y]);
    return clip(points, view);
  };

  const grid = gridOver(field, seen);
  const signs = [1, -1].filter((sign) => terminals.some(({ signal }) => sign * volts[signal] > 0));
  const equipotentials: FieldPicture['equipotentials'] = [];
  for (const level of signs.flatMap((sign) => LEVELS.map((each) => sign * each))) {
    for (const line of contours(grid, level)) {
      for (const side of sides) {
        const shown = side < 0 ? field.parity * level : level;
        equipotentials.push(...placed(line, side).map((points) => ({ level: shown, points })));
      }
    }
  }
  const lines = fieldLinesOf(field, signalsOf(centred(section)), seen);
  return { equipotentials, fieldLines: lines.flatMap((line) => sides.flatMap((side) => placed(line, side))) };
}

function fieldLinesOf(field: Field, signals: Conductor[], { left, right, bottom, top }: Viewport): Point[][] {
  const size = Math.max(right - left, top - bottom);
  const longestStep = ([x, y]: Point): number => {
    const beyond = Math.max(0, left - x, x - right, bottom - y, y - top);
    return beyond > FARTHEST * (size + Math.max(right, -left)) ? 0 : size / STEPS_ACROSS + beyond / 2;
  };
  const surfaces = field.layout.terminals.map(({ signal, image }) => {
    const { base, bottom, top } = signals[signal];
    const surface = surfaceOf(field, signal, [(base[LEFT] + base[RIGHT]) / 2, (bottom + top) / 2]);
    const flux = surface.reduce((sum, patch) => sum + Math.abs(patch.flux), 0);
    return { surface, flux: image === signal ? 2 * flux : flux };
  });
  const spacing = Math.max(...surfaces.map(({ flux }) => flux)) / MOST_LINES;
  if (spacing === 0) return [];
  return surfaces
    .flatMap(({ surface }) => seedsOn(surface, spacing))
    .flatMap((seed) => {
      const { points, endsOnSignal } = fieldLine(field, seed, longestStep);
      // A line between two signals is drawn once, from the one that it leaves.
      return endsOnSignal && seed.direction < 0 ? [] : [points];
    });
}

function gridOver({ layout, potentialAt }: Field, { left, right, bottom, top }: Viewport): Grid {
  const cells = layout.isHalf ? CELLS : 2 * CELLS;
  const square = Math.sqrt((cells * (right - left)) / (top - bottom));
  const columns = Math.min(COLUMNS.most, Math.max(COLUMNS.least, square));
  const corners = layout.elements.filter(({ atCorner, boundary }) => atCorner && boundary.metal !== undefined);
  const cornerXs = corners.map(({ x }) => x);
  const cornerYs = corners.map(({ y }) => y);
  const kinks = layout.elements.filter(({ dy }) => dy === 0).map(({ y }) => y);
  const xs = gridLines(left, right, columns, cornerXs, []);
  const ys = gridLines(bottom, top, cells / columns, cornerYs, kinks);
  return sampleGrid(xs, ys, potentialAt);
}

/** Even lines from `low` to `high`, with one on each kink, and several closing in on each corner. */
function gridLines(low: number, high: number, cells: number, corners: number[], kinks: number[]): number[] {
  const count = Math.round(cells);
  const cell = (high - low) / count;
  const lines = [low, high];
  const add = (candidates: number[], clear: number): void => {
    for (const at of candidates) {
      if (at > low && at < high && lines.every((other) => Math.abs(other - at) > clear)) lines.push(at);
    }
  };
  add([...corners, ...kinks], cell / 100);
  for (const offset of [cell / 8, cell / 3, cell / 1.5]) {
    add(
      corners.flatMap((at) => [at - offset, at + offset]),
      offset / 3,
    );
  }
  add(
    Array.from({ length: count }, (_, i) => low + i * cell),
    cell / 3,
  );
  return lines.sort((a, b) => a - b);
}
