import { placeAt } from '../../board/routed/route';
import type { Point } from '../../engine/geometry/trapezoid';
import { isError } from '../../notation/problem';
import { causeOf } from './cause';
import { Findings, type Finding } from './findings';
import type { Run } from './runs';
import {
  delayOf,
  freeLength,
  isInBand,
  lengthOf,
  ohmsOf,
  rowsOf,
  solvedStretches,
  spreadOf,
  totalLength,
  type Spread,
} from './statistics';
import type { NetAsk, Subject } from './subject';
import { surveyOf } from './survey';

/** A place on a net, and why its impedance is what it is. */
export interface Spotlight {
  distance: number;
  layer: string;
  point: Point;
  ohms?: number;
  cause: string;
}

export interface NetResult {
  ask: NetAsk;
  /** Of its tracks and arcs, branches included. */
  length: number;
  vias: number;
  runs: Run[];
  /** Absent where no run has an impedance. */
  spread?: Spread;
  delay?: number;
  /** With a target: the share of the length that is within its band, and whether the net passes. */
  check?: { share: number; pass: boolean };
  /** Furthest from the target, or with none from what is typical. */
  worst?: Spotlight;
  /** Errors first. */
  findings: Finding[];
}

/** Rounding must not fail a stretch that is just as long as is allowed. */
const ON_THE_LIMIT = 1e-9;

/** What the rest of a net is held against: its longest run in the band, or else at the typical impedance. */
export function usualRun({ runs, ask, spread }: Pick<NetResult, 'runs' | 'ask' | 'spread'>): Run | undefined {
  const inBand = runs.filter((run) => isInBand(run, ask));
  // Where most of a net misses, its few good places are the odd ones.
  const isMostlyOut = totalLength(inBand) < totalLength(runs) / 4;
  const usual = isMostlyOut ? runs.filter((run) => spread && ohmsOf(run, ask) === spread.typical) : inBand;
  return usual.toSorted((a, b) => lengthOf(b) - lengthOf(a)).at(0);
}

function furthest(runs: Run[], ask: NetAsk, from: number | undefined): Run | undefined {
  const stretches = solvedStretches(runs, ask);
  const distance = ({ ohms }: { ohms: number }): number => Math.abs(ohms - (from ?? ohms));
  return stretches.sort((a, b) => distance(b) - distance(a) || b.length - a.length).at(0)?.run ?? runs.at(0);
}

/** The run that says most about a stretch: its longest at its typical impedance. */
function typicalOf(row: Run[], ask: NetAsk): Run {
  const typical = spreadOf(solvedStretches(row, ask))?.typical;
  return row.filter((run) => ohmsOf(run, ask) === typical).sort((a, b) => lengthOf(b) - lengthOf(a))[0];
}

/** It yields now and then, so that its caller can give way. */
export function* scanNet(subject: Subject, ask: NetAsk): Generator<void, NetResult> {
  const { board } = subject;
  const { net, target } = ask;
  const route = board.routeOf(net);
  const { runs, gaps } = yield* surveyOf(subject, ask);
  const spread = spreadOf(solvedStretches(runs, ask));
  const usual = usualRun({ runs, ask, spread });
  const say = new Findings(subject, ask);

  const findings: Finding[] = [];
  if (target) {
    const outside = rowsOf(runs, (run) => !isInBand(run, ask) && run.unsolved?.code !== 'unfilled-zone');
    const tooLong = outside.filter((row) => freeLength(row) > ask.allow + ON_THE_LIMIT);
    for (const row of tooLong.sort((a, b) => freeLength(b) - freeLength(a))) {
      const run = typicalOf(row, ask);
      findings.push(say.missed(row, target, run, causeOf(subject, ask, run, usual)));
    }
  }
  findings.push(...say.unsolved(runs), ...say.hatching(runs), ...say.gaps(gaps), ...(target ? say.returnVias() : []));

  const worst = furthest(runs, ask, target?.target ?? spread?.typical);
  const spotlight = (run: Run): Spotlight => ({
    distance: run.cutAt,
    layer: run.track.layer,
    point: placeAt(route, run.cutAt).point,
    ohms: ohmsOf(run, ask),
    cause: causeOf(subject, ask, run, usual),
  });
  const inBand = totalLength(runs.filter((run) => isInBand(run, ask)));
  return {
    ask,
    length: route.length,
    vias: board.barrelsOf(net).filter(({ kind }) => kind === 'via').length,
    runs,
    spread,
    delay: delayOf(runs),
    check: target && runs.length > 0 ? { share: inBand / totalLength(runs), pass: !findings.some(isError) } : undefined,
    worst: worst && spotlight(worst),
    findings: findings.sort((a, b) => Number(isError(b)) - Number(isError(a))),
  };
}
