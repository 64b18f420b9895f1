import type { Point } from '../../../engine/geometry/trapezoid';
import { isList, words, type List } from '../../formats/syntax/sexpr';
import { moved, type Figure } from '../plan/figure';
import { graphicFigures, isGraphic } from './graphics';
import { child, numberOf, optionalPoint, pointOf } from './items';

/** In the order of a ring, each with the signs of its x and y. */
const CORNERS: [name: string, x: number, y: number][] = [
  ['bottom_right', 1, 1],
  ['bottom_left', -1, 1],
  ['top_left', -1, -1],
  ['top_right', 1, -1],
];
const CHORDS_IN_A_CORNER = 5;

/** The copper of a pad, or of one layer of its padstack, around its drill and not yet turned. */
export function padFigures(pad: List, shape: string): Figure[] {
  const isCustom = shape === 'custom';
  const anchor = isCustom ? (words(child(child(pad, 'options'), 'anchor')).at(0) ?? 'circle') : shape;
  const primitives = isCustom ? (child(pad, 'primitives')?.items.filter(isList).filter(isGraphic) ?? []) : [];
  const [dx, dy] = optionalPoint(child(pad, 'drill'), 'offset') ?? optionalPoint(pad, 'offset') ?? [0, 0];
  const figures = [plainShape(pad, anchor), ...primitives.flatMap(graphicFigures)];
  return figures.map((figure) => moved(figure, ([x, y]) => [x + dx, y + dy]));
}

function plainShape(pad: List, shape: string): Figure {
  const [width, height] = pointOf(pad, 'size');
  const x = width / 2;
  const y = shape === 'circle' ? x : height / 2;
  if (shape === 'circle' || shape === 'oval') {
    const radius = Math.min(x, y);
    return { from: [radius - x, radius - y], to: [x - radius, y - radius], radius };
  }
  if (shape === 'trapezoid') {
    const [dx, dy] = (optionalPoint(pad, 'rect_delta') ?? [0, 0]).map((delta) => delta / 2);
    return { ring: CORNERS.map(([, sx, sy]) => [sx * (x + sy * dy), sy * (y - sx * dx)]) };
  }
  const least = Math.min(width, height);
  const radius = shape === 'roundrect' ? least * Math.min(0.5, numberOf(pad, 'roundrect_rratio')) : 0;
  const chamfer = least * Math.min(0.5, numberOf(pad, 'chamfer_ratio'));
  const chamfered = chamfer > 0 ? words(child(pad, 'chamfer')) : [];
  const ring = CORNERS.flatMap(([name, sx, sy], quarter) => {
    // A chamfer is a rounded corner of one chord.
    const [size, chords] = chamfered.includes(name) ? [chamfer, 1] : [radius, CHORDS_IN_A_CORNER];
    if (size <= 0) return [[sx * x, sy * y] satisfies Point];
    return Array.from({ length: chords + 1 }, (_, i): Point => {
      const angle = ((quarter + i / chords) * Math.PI) / 2;
      return [sx * (x - size) + size * Math.cos(angle), sy * (y - size) + size * Math.sin(angle)];
    });
  });
  return { ring };
}
