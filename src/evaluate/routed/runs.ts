import type { Cut } from '../../board/routed/cut/cut';
import { COARSE_DETAIL, sketchOf, type Sketch } from '../../board/routed/cut/sketch';
import type { Track } from '../../board/routed/layout';
import { distanceBetween } from '../../board/routed/plan/curve';
import { stretchesOf } from '../../board/routed/plane-gaps';
import { placeAt, type Leg } from '../../board/routed/route';
import { impedanceOf, type Impedance } from './impedance';
import { cutAt, planesFor, type NetAsk, type Subject } from './subject';

/** A stretch of one impedance, between two distances along its net's route. */
export interface Run {
  from: number;
  to: number;
  /** Its first. All are of one layer and width. */
  track: Track;
  /** Where it was cut. For a run within a pad or a via, that is just outside. */
  cutAt: number;
  impedance?: Impedance;
  /** Why it has none. */
  unsolved?: Unsolved;
  /** The planes under it that are lattices. */
  hatched: string[];
  /** Whether it goes on from the run before it. Otherwise a branch starts here. */
  isJoined: boolean;
}

export interface Unsolved {
  code: 'unfilled-zone' | 'unsolved-run';
  /** Such as `no copper is near to return on`. */
  reason: string;
}

/** The most track that one cut stands for. Shorter features are far too short for a signal to notice. */
export const CUT_SPACING = 0.2e-3;
/** Around a hole, the planes' clearance belongs to the via and not to the line. */
export const AROUND_A_HOLE = 0.25e-3;
/** Two tracks whose ends lie further apart make two runs, so that no path shows copper that is not there. */
const CONTINUOUS = 1e-6;

/** A share of a leg that one cut stands for. */
interface Cell {
  from: number;
  to: number;
  leg: Leg;
}

type Finding = Pick<Run, 'cutAt' | 'impedance' | 'unsolved' | 'hatched'>;

const middleOf = ({ from, to }: Cell): number => (from + to) / 2;

function cellsOf(leg: Leg): Cell[] {
  const { start, curve } = leg;
  const count = Math.ceil(curve.length / CUT_SPACING);
  const stop = (i: number): number => start + (curve.length * i) / count;
  return Array.from({ length: count }, (_, i) => ({ from: stop(i), to: stop(i + 1), leg }));
}

/** Cuts a net from end to end. It yields after each cut, so that its caller can give way. */
export function* runsOf(subject: Subject, ask: NetAsk): Generator<void, Run[]> {
  const route = subject.board.routeOf(ask.net);
  const terminals = subject.board.terminalsOf(ask.net);
  const holes = subject.board.barrelsOf(ask.net);
  const isInTerminal = (cell: Cell): boolean => {
    const { point, track } = placeAt(route, middleOf(cell));
    if (terminals.near(point, 0).some(({ layers }) => layers[0] === track.layer)) return true;
    return holes.some(({ centre, radius, layers }) => distanceBetween(centre, point) < radius + AROUND_A_HOLE && layers.includes(track.layer));
  };

  const runs: Run[] = [];
  for (const legs of stretchesOf(route)) {
    const cells = legs.flatMap(cellsOf);
    const sources = sourcesOf(cells, cells.map(isInTerminal));
    const cuts = new Map<number, Cut>();
    const cutOf = (i: number): Cut => {
      if (!cuts.has(i)) cuts.set(i, cutAt(subject, ask, middleOf(cells[i])));
      return cuts.get(i)!;
    };
    const findings: Finding[] = [];
    for (const [i, cell] of cells.entries()) {
      if (sources[i] !== i) continue;
      const neighbours = [i - 1, i + 1].filter((other) => sources[other] === other).map(cutOf);
      findings[i] = { cutAt: middleOf(cell), ...solvedAt(subject, ask, cutOf(i), neighbours), hatched: cutOf(i).hatched };
      cuts.delete(i - 1);
      yield;
    }
    cells.forEach((cell, i) => addCell(runs, cell, findings[sources[i]], cells[i - 1]));
  }
  return runs;
}

/** For each cell, the one that is cut for it: itself, or within a pad or a via the nearest outside that is as wide. */
function sourcesOf(cells: Cell[], areInTerminal: boolean[]): number[] {
  return cells.map(({ leg }, i) => {
    if (!areInTerminal[i]) return i;
    const exits = [-1, 1].flatMap((step) => {
      let at = i;
      while (areInTerminal[at] && cells[at].leg.track.width === leg.track.width) at += step;
      return cells[at]?.leg.track.width === leg.track.width ? [at] : [];
    });
    return exits.sort((a, b) => Math.abs(a - i) - Math.abs(b - i)).at(0) ?? i;
  });
}

const FLAWS = { 'in-pour': 'the track lies in its own net’s pour', shorted: 'the track touches another net' };

function solvedAt(subject: Subject, ask: NetAsk, cut: Cut, neighbours: Cut[]): Pick<Run, 'impedance' | 'unsolved'> {
  const { point, track } = cut.spot;
  const unfilled = planesFor(subject, ask, track.layer).find((layer) => {
    const { board } = subject;
    return board.unfilledOn(layer).near(point, 0).length > 0 && board.featuresOn(layer).near(point, 0).length === 0;
  });
  if (unfilled) return { unsolved: { code: 'unfilled-zone', reason: `the zone on ${unfilled} is not filled` } };
  const unsolved = (reason: string): Pick<Run, 'unsolved'> => ({ unsolved: { code: 'unsolved-run', reason } });
  if (cut.flaw) return unsolved(FLAWS[cut.flaw]);
  if (ask.etch >= track.width) return unsolved('the etch leaves nothing of the track’s top');

  const sketch = sketchOf(cut, neighbours);
  const isAlone = sketch.signals.length === 1 && sketch.planes.length === 0 && sketch.rows.every(({ grounds }) => grounds.length === 0);
  if (isAlone) return unsolved('no copper is near for the current to return on');
  const solve = (drawn: Sketch): ReturnType<typeof impedanceOf> => impedanceOf(drawn, ask.etch, ask.partner !== undefined);
  const first = solve(sketch);
  const found = 'refusal' in first ? solve(sketchOf(cut, neighbours, COARSE_DETAIL)) : first;
  return 'refusal' in found ? unsolved(`the solver refuses the cut (${found.refusal.message})`) : { impedance: found };
}

function addCell(runs: Run[], { from, to, leg }: Cell, finding: Finding, before: Cell | undefined): void {
  const last = runs.at(-1);
  const { track } = leg;
  const isContinuous = before && (before.leg === leg || distanceBetween(before.leg.curve.to, leg.curve.from) <= CONTINUOUS);
  const isAlike =
    last?.track.width === track.width &&
    last.impedance?.z0 === finding.impedance?.z0 &&
    last.impedance?.zdiff === finding.impedance?.zdiff &&
    last.unsolved?.reason === finding.unsolved?.reason &&
    last.hatched.length === finding.hatched.length;
  if (last && isContinuous && isAlike) last.to = to;
  else runs.push({ from, to, track, ...finding, isJoined: before !== undefined || leg.isJoined });
}
