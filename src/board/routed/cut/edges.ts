import type { Interval } from '../../../engine/geometry/trapezoid';
import { united } from '../plan/intervals';
import { GRAIN } from './detail';
import type { Piece } from './pieces';

/** The signals' two outer edges, where they are and where the sketch has them. */
export interface Frame {
  real: Interval;
  drawn: Interval;
}

const middleOf = ({ real }: Frame): number => (real[0] + real[1]) / 2;

export const coversMiddle = (pieces: Piece[], frame: Frame): boolean =>
  pieces.some(({ from, to }) => from <= middleOf(frame) && to > middleOf(frame));

/** The edges on one side of the signals' middle, nearest first, as distances beyond the signals' own edge there. */
export function edgesOutward(pieces: Piece[], frame: Frame, sense: number): number[] {
  const { real } = frame;
  const middle = middleOf(frame);
  const edges: number[] = [];
  for (const { from, to } of pieces) {
    for (const x of [from, to]) {
      if (Number.isFinite(x) && x > middle === sense > 0) edges.push(sense > 0 ? x - real[1] : real[0] - x);
    }
  }
  return sense > 0 ? edges : edges.reverse();
}

/** The reverse of `edgesOutward`, for both sides. */
export function intervalsOf(left: number[], right: number[], { drawn }: Frame, isMiddleCovered: boolean): Interval[] {
  const stops = [...left.map((edge) => drawn[0] - edge).reverse(), ...right.map((edge) => drawn[1] + edge)];
  if (isMiddleCovered === (left.length % 2 === 0)) stops.unshift(-Infinity);
  if (stops.length % 2 === 1) stops.push(Infinity);
  const intervals: Interval[] = [];
  for (let i = 0; i < stops.length; i += 2)
    if (stops[i + 1] - stops[i] > GRAIN / 2) intervals.push([stops[i], stops[i + 1]]);
  return united(intervals, GRAIN / 2);
}
