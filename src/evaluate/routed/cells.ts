import { placeAt, type Leg } from '../../board/routed/route';
import type { RoutedBoard } from '../../board/routed/routed-board';

/** A share of a leg that one cut stands for, between two distances along the route. */
export interface Cell {
  from: number;
  to: number;
  leg: Leg;
}

/** The most track that one cut stands for. Shorter features are far too short for a signal to notice. */
const CUT_SPACING = { usual: 0.4e-3, close: 0.2e-3 };

export const middleOf = ({ from, to }: Cell): number => (from + to) / 2;

export function divided({ from, to, leg }: Cell, count: number): Cell[] {
  const stop = (i: number): number => (i === count ? to : from + ((to - from) * i) / count);
  return Array.from({ length: count }, (_, i) => ({ from: stop(i), to: stop(i + 1), leg }));
}

export function cellsOf(leg: Leg, isClose: boolean): Cell[] {
  const { start, curve } = leg;
  const count = Math.ceil(curve.length / (isClose ? CUT_SPACING.close : CUT_SPACING.usual));
  return divided({ from: start, to: start + curve.length, leg }, count);
}

/** One of a net's own pads, or the clearance around one of its holes. */
export type Terminal = 'pad' | 'hole';

/** Tells which a cell of the net lies within, if any. */
export function terminalFinder(board: RoutedBoard, net: string): (cell: Cell) => Terminal | undefined {
  const route = board.routeOf(net);
  const terminals = board.terminalsOf(net);
  return (cell) => {
    const { point, track } = placeAt(route, middleOf(cell));
    if (terminals.near(point, 0).some(({ kind, layers }) => kind === 'pad' && layers[0] === track.layer)) return 'pad';
    return board.holeAt(net, track.layer, point) && 'hole';
  };
}

/** For each cell, the one that is cut for it: itself, or within a pad or a via the nearest outside that is as wide. */
export function sourcesOf(cells: Cell[], terminals: (Terminal | undefined)[]): number[] {
  return cells.map(({ leg }, i) => {
    if (!terminals[i]) return i;
    const exits = [-1, 1].flatMap((step) => {
      let at = i;
      while (terminals[at] && cells[at].leg.track.width === leg.track.width) at += step;
      return cells[at]?.leg.track.width === leg.track.width ? [at] : [];
    });
    return exits.sort((a, b) => Math.abs(a - i) - Math.abs(b - i)).at(0) ?? i;
  });
}
