import type { Cut } from '../../board/routed/cut/cut';
import { COARSE_DETAIL, type Detail } from '../../board/routed/cut/detail';
import { sketchOf, type Sketch } from '../../board/routed/cut/sketch';
import { impedanceOf, type Impedance } from './impedance';
import { planesFor, type NetAsk, type Subject } from './subject';

/** What one cut gives. */
export interface Reading {
  impedance?: Impedance;
  /** Why it has none. */
  unsolved?: {
    code: 'unfilled-zone' | 'unsolved-run';
    /** Such as `the track touches another net`. */
    reason: string;
  };
  /** The planes under it that are lattices. */
  hatched: string[];
}

const FLAWS = { 'in-pour': 'the track lies in its own net’s pour', shorted: 'the track touches another net' };

const hasNoReturn = ({ signals, planes, rows }: Sketch): boolean =>
  signals.length === 1 && planes.length === 0 && rows.every(({ grounds }) => grounds.length === 0);

/** `neighbours` are the cuts just before and after it. */
export function readingAt(subject: Subject, ask: NetAsk, cut: Cut, neighbours: Cut[], detail: Detail): Reading {
  const { board } = subject;
  const { spot, hatched } = cut;
  const isUnfilled = (layer: string): boolean =>
    board.unfilledOn(layer).near(spot.point, 0).length > 0 &&
    !board
      .featuresOn(layer)
      .near(spot.point, 0)
      .some(({ kind }) => kind === 'pour');
  const unfilled = board.layout.unfilled.length > 0 && planesFor(subject, ask, spot.track.layer).find(isUnfilled);
  if (unfilled)
    return { hatched, unsolved: { code: 'unfilled-zone', reason: `the zone on ${unfilled} is not filled` } };
  const unsolved = (reason: string): Reading => ({ hatched, unsolved: { code: 'unsolved-run', reason } });
  if (cut.flaw) return unsolved(FLAWS[cut.flaw]);
  if (ask.etch >= spot.track.width) return unsolved('the etch leaves nothing of the track’s top');

  const sketch = sketchOf(cut, neighbours, detail);
  if (hasNoReturn(sketch)) return unsolved('no copper is near for the current to return on');
  const isPaired = ask.partner !== undefined;
  let found = impedanceOf(sketch, ask.etch, isPaired);
  if ('refusal' in found) found = impedanceOf(sketchOf(cut, neighbours, COARSE_DETAIL), ask.etch, isPaired);
  return 'refusal' in found
    ? unsolved(`the solver refuses the cut (${found.refusal.message})`)
    : { hatched, impedance: found };
}
