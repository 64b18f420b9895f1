import type { Point } from '../../../engine/geometry/trapezoid';
import { words, type List } from '../../formats/syntax/sexpr';
import { circleAround, distanceBetween, pointsAlong } from '../plan/curve';
import { strokesAlong, type Figure } from '../plan/figure';
import { child, cornersOf, curveOf, optionalLength, pointOf } from './items';

const GRAPHIC = /^(?:gr|fp)_(line|arc|circle|rect|poly|curve)$/;
const BEZIER_CHORDS = 32;

export const isGraphic = ({ head }: List): boolean => GRAPHIC.test(head);

/** A drawn line or shape, in its owner's frame. */
export function graphicFigures(item: List): Figure[] {
  const shape = GRAPHIC.exec(item.head)?.[1];
  const width = optionalLength(item, 'width') ?? optionalLength(child(item, 'stroke'), 'width') ?? 0;
  const radius = Math.max(width, 0) / 2;
  if (shape === 'line' || shape === 'arc') return strokesAlong(pointsAlong(curveOf(item)), radius);
  if (shape === 'curve') return strokesAlong(bezier(cornersOf(item)), radius);

  const [fill] = words(child(item, 'fill'));
  const isFilled = fill === undefined ? shape === 'poly' || width === 0 : fill !== 'no' && fill !== 'none';
  if (shape === 'circle') {
    const centre = pointOf(item, 'center');
    const size = distanceBetween(centre, pointOf(item, 'end'));
    if (isFilled) return [{ from: centre, to: centre, radius: size + radius }];
    return strokesAlong(pointsAlong(circleAround(centre, size)), radius);
  }
  const ring = shape === 'rect' ? rectangle(pointOf(item, 'start'), pointOf(item, 'end')) : cornersOf(item);
  if (ring.length === 0) return [];
  const rim = radius > 0 || !isFilled ? strokesAlong([...ring, ring[0]], radius) : [];
  return isFilled ? [{ ring }, ...rim] : rim;
}

const rectangle = (a: Point, b: Point): Point[] => [a, [b[0], a[1]], b, [a[0], b[1]]];

function bezier(controls: Point[]): Point[] {
  if (controls.length !== 4) return controls;
  return Array.from({ length: BEZIER_CHORDS + 1 }, (_, i): Point => {
    const t = i / BEZIER_CHORDS;
    const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
    const mean = (axis: 0 | 1): number => controls.reduce((sum, control, j) => sum + weights[j] * control[axis], 0);
    return [mean(0), mean(1)];
  });
}
