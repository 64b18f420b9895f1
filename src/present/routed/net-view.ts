import { groupedBy } from '../../board/grouping';
import { shownName } from '../../board/routed/net-names';
import { pathBetween, placeAt, type Route } from '../../board/routed/route';
import type { Point } from '../../engine/geometry/trapezoid';
import type { NetResult } from '../../evaluate/routed/net-result';
import type { Severity } from '../../notation/problem';
import type * as show from '../../notation/show';
import { markOf } from '../text/summary';
import { inMm, pathOf, type Lines } from './picture';
import { figuresOf, type NetFigures } from './summary';
import { toneOf, TONES, type Tone } from './tones';

export interface FindingView {
  severity: Severity;
  code: string;
  message: string;
  layer: string;
  plane?: string;
  /** Along its net, m. */
  distance: number;
  /** In millimetres, as are all paths. */
  point: Point;
  path: string;
}

/** A scanned net as plain data, for a page or a report to list and draw. */
export interface NetView extends NetFigures {
  /** As the board's file spells it. */
  net: string;
  name: string;
  className?: string;
  /** Empty for a net with no target. */
  mark: string;
  /** What the figures stand for, to sort by. */
  numbers: { typical?: number; target?: number; share?: number; length: number; span?: number };
  strokes: (Lines & { layer: string; tone: Tone })[];
  findings: FindingView[];
}

export function netViewOf(result: NetResult, route: Route, style: show.Style): NetView {
  const { ask, runs, spread, check, length, findings } = result;
  const groups = groupedBy(runs, (run) => `${toneOf(run, ask)} ${run.track.layer} ${run.track.width}`);
  const strokes = [...groups.values()].map((alike) => ({
    layer: alike[0].track.layer,
    tone: toneOf(alike[0], ask),
    width: inMm(alike[0].track.width),
    path: alike.map(({ from, to }) => pathOf(pathBetween(route, from, to))).join(''),
  }));
  return {
    ...figuresOf([result], style),
    net: ask.net,
    name: shownName(ask.net),
    className: ask.className,
    mark: ask.target ? markOf({ problems: findings }) : '',
    numbers: {
      typical: spread?.typical,
      target: ask.target?.target,
      share: check?.share,
      length,
      span: spread && spread.max - spread.min,
    },
    strokes: strokes.sort((a, b) => TONES.indexOf(a.tone) - TONES.indexOf(b.tone)),
    findings: findings.map(({ severity, code, message, layer, plane, distance, path }) => {
      const [x, y] = placeAt(route, distance).point;
      return { severity, code, message, layer, plane, distance, point: [inMm(x), inMm(y)], path: pathOf(path) };
    }),
  };
}
