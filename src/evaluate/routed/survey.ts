import { LRUCache } from 'lru-cache';
import { planeGaps, type PlaneGap } from '../../board/routed/plane-gaps';
import type { RoutedBoard } from '../../board/routed/routed-board';
import { memoized } from '../../engine/memo';
import { runsOf, type Run } from './runs';
import { planesFor, type NetAsk, type Subject } from './subject';

/** What is measured of a net, whatever its target. */
export interface Survey {
  runs: Run[];
  gaps: PlaneGap[];
}

/** Enough for every net of a large board, and for the few that a document asks about in another way. */
const MOST_RUNS_KEPT = 200_000;

const surveysOf = memoized<RoutedBoard, LRUCache<string, Survey>>(
  () => new LRUCache({ maxSize: MOST_RUNS_KEPT, sizeCalculation: ({ runs }) => runs.length + 1 }),
);

const buildOf = memoized((stackup: Subject['stackup']) =>
  stackup.layers.map(({ role, t, er }) => `${role}${t}/${er}`).join(),
);

/** It yields now and then, so that its caller can give way. */
export function* surveyOf(subject: Subject, ask: NetAsk): Generator<void, Survey> {
  const { board, stackup } = subject;
  const { net, partner = net, etch, planes, isClose } = ask;
  const key = JSON.stringify([net, partner, etch, planes, isClose, buildOf(stackup)]);
  const known = surveysOf(board).get(key);
  if (known) return known;

  const runs = yield* runsOf(subject, ask);
  const planesOf = (layer: string): string[] => planesFor(subject, ask, layer);
  const gaps = planeGaps(board, board.routeOf(net), planesOf, board.terminalsOf(...new Set([net, partner])));
  surveysOf(board).set(key, { runs, gaps });
  return { runs, gaps };
}
