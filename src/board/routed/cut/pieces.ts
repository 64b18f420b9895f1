import type { Interval } from '../../../engine/geometry/trapezoid';
import type { Feature } from '../layout';
import type { Hit } from '../plan/figure-index';
import { isArea } from '../plan/figure';
import { TOUCHING } from '../plan/intervals';

/** Unbroken copper along a cut, measured from the track's centre. An end that is out of reach lies at infinity. */
export interface Piece {
  from: number;
  to: number;
  /** The features at its two ends. */
  first: Feature;
  last: Feature;
}

export const isAcrossCentre = ({ from, to }: Piece): boolean => from <= 0 && to >= 0;

/** The nearest piece on each side of the cut's centre. */
export const flanking = (pieces: Piece[]): [before: Piece | undefined, after: Piece | undefined] => [
  pieces.findLast(({ to }) => to < 0),
  pieces.find(({ from }) => from > 0),
];

/** Hits that touch become one piece, and so do the bars of a lattice. */
export function joined(hits: Hit<Feature>[], reach: number, closesLattices = true): Piece[] {
  const pieces: Piece[] = [];
  const bridgeOf = ({ lattice = 0 }: Feature): number => (closesLattices ? lattice : 0);
  for (const { from, to, owner } of hits) {
    const last = pieces.at(-1);
    const bridge = last ? Math.min(bridgeOf(last.last), bridgeOf(owner)) : 0;
    if (!last || from > last.to + bridge + TOUCHING) pieces.push({ from, to, first: owner, last: owner });
    else if (to > last.to) Object.assign(last, { to, last: owner });
  }
  if (pieces.length === 0) return pieces;
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  if (first.from <= -reach + bridgeOf(first.first)) first.from = -Infinity;
  if (last.to >= reach - bridgeOf(last.last)) last.to = Infinity;
  return pieces;
}

/** Closes the opening in a pour that lies around the cut's centre, if it ends within `clearance` on both sides. */
export function withoutClearance(pieces: Piece[], clearance: number): Piece[] {
  if (clearance === 0) return pieces;
  const start = pieces.findLastIndex(({ last, to }) => last.kind === 'pour' && to < clearance / 4 && to > -clearance);
  const end = pieces.findIndex(({ first, from }, i) => i > start && first.kind === 'pour' && from < clearance);
  if (start < 0 || end < 0 || pieces[start].last.net !== pieces[end].first.net) return pieces;
  return pieces.toSpliced(start, end - start + 1, { ...pieces[start], to: pieces[end].to, last: pieces[end].last });
}

/**
 * A partner beside the cut's centre, without what its own pads, vias and bends add to its width. `usual` is that of a
 * partner of which the cut meets no track.
 */
export function asATrack({ from, to, first, last }: Piece, usual: number): Interval {
  const ends = [first, last];
  if (ends.some(({ kind }) => kind === 'pour' || kind === 'graphic')) return [from, to];
  const strokes = ends.filter(({ kind }) => kind === 'track').map(({ figures: [figure] }) => figure);
  const widths = strokes.flatMap((figure) => (isArea(figure) ? [] : 2 * figure.radius));
  const width = Math.min(to - from, widths.length > 0 ? Math.max(...widths) : usual);
  return from > 0 ? [from, from + width] : [to - width, to];
}
