import type { Point } from '../../engine/geometry/trapezoid';
import type { NetResult } from '../../evaluate/routed/net-result';
import { ohmsOf, rowsOf, totalLength } from '../../evaluate/routed/statistics';
import { printNumber } from '../../notation/print';
import * as show from '../../notation/show';
import { element, FONT_SIZE, label, polyline, svg, textWidth, type Palette } from '../drawing/svg';
import { spreadOfAll } from './summary';

export interface ProfileRoom {
  width: number;
  height: number;
  palette: Palette;
  style: show.Style;
  /** A distance along the first net to point at. */
  marker?: number;
}

/** The plot reaches at most this share beyond what is typical or wanted, so that one spike does not flatten the rest. */
const FURTHEST = 0.4;
const LEAST_SPAN = 0.04;
/** A shorter share of the net is a stub in a pad, and gets no line of its own. */
const SHORTEST_BRANCH = 0.02;
const TOP = 6;
const AXIS_ROW = 16;
const RIGHT = 4;

/** The impedance along some nets, as SVG: the first stands out. A bar on the axis marks a gap in its plane. */
export function drawProfile(nets: NetResult[], { width, height, palette, style, marker }: ProfileRoom): string {
  const [first] = nets;
  const spread = spreadOfAll(nets);
  const { target } = first.ask;
  const anchors = [spread?.typical, target?.min, target?.max].filter((ohms) => ohms !== undefined);
  if (!spread) return '';
  const low = Math.min(
    Math.max(spread.min, (1 - FURTHEST) * Math.min(...anchors)),
    ...anchors,
    (1 - LEAST_SPAN) * spread.typical,
  );
  const high = Math.max(
    Math.min(spread.max, (1 + FURTHEST) * Math.max(...anchors)),
    ...anchors,
    (1 + LEAST_SPAN) * spread.typical,
  );
  const longest = Math.max(...nets.map(({ length }) => length));
  const left = textWidth(`${printNumber(high, 3)} Ω`) + 12;
  const bottom = height - AXIS_ROW;
  const x = (distance: number): number => left + ((width - RIGHT - left) * distance) / longest;
  const y = (ohms: number): number =>
    bottom - 4 - ((bottom - 4 - TOP) * (Math.min(Math.max(ohms, low), high) - low)) / (high - low);

  const ticks: number[] = [];
  for (const ohms of [...(target ? [target.max, target.min] : [spread.typical]), high, low]) {
    if (ticks.every((other) => Math.abs(y(other) - y(ohms)) > FONT_SIZE)) ticks.push(ohms);
  }
  const isCutOff = (ohms: number): boolean =>
    (ohms === high && spread.max > high) || (ohms === low && spread.min < low);
  const tickText = (ohms: number): string =>
    `${isCutOff(ohms) ? (ohms === high ? '≥' : '≤') : ''}${printNumber(ohms, 3)} Ω`;
  const band = target && { x: left, y: y(target.max), width: x(longest) - left, height: y(target.min) - y(target.max) };
  const level = (at: number, from: number, to: number): Point[] => [
    [from, at],
    [to, at],
  ];
  const upright = (at: number): Point[] => [
    [at, TOP],
    [at, bottom],
  ];
  const gaps = first.findings.filter(({ code }) => code === 'plane-gap');
  const strands = rowsOf(first.runs, () => true);
  const branches = strands
    .slice(1)
    .flatMap((strand) => (totalLength(strand) > SHORTEST_BRANCH * longest ? strand[0] : []));
  return svg(width, height, 'Impedance along the net', [
    band ? element('rect', { ...band, fill: palette.mask, opacity: 0.3 }) : '',
    polyline([...upright(left), [x(longest), bottom]], { stroke: palette.faint, 'stroke-width': 0.7 }),
    ...branches.map(({ from }) =>
      polyline(upright(x(from)), { stroke: palette.faint, 'stroke-width': 0.5, 'stroke-dasharray': '2 3' }),
    ),
    ...gaps.map(({ distance, length }) =>
      polyline(level(bottom, x(distance - length / 2) - 1, x(distance + length / 2) + 1), {
        stroke: palette.copper,
        'stroke-width': 4,
      }),
    ),
    ...nets.toReversed().flatMap((net) => {
      const look =
        net === first
          ? { stroke: palette.accent, 'stroke-width': 1.5 }
          : { stroke: palette.faint, 'stroke-width': 0.8 };
      return stepsOf(net).map((steps) =>
        polyline(
          steps.map(([distance, ohms]) => [x(distance), y(ohms)]),
          look,
        ),
      );
    }),
    marker === undefined ? '' : polyline(upright(x(marker)), { stroke: palette.ink, 'data-marker': '' }),
    ...ticks.map((ohms) => label(tickText(ohms), [left - 4, y(ohms)], 'end', palette.faint)),
    label('0', [left, bottom + 9], 'start', palette.faint),
    branches.length > 0
      ? label('branches end to end', [(left + width) / 2 - 16, bottom + 9], 'middle', palette.faint)
      : '',
    label(show.length(longest, style), [x(longest), bottom + 9], 'end', palette.faint),
  ]);
}

/** Unbroken lines of distance against impedance. */
function stepsOf({ runs, ask }: NetResult): Point[][] {
  const lines: Point[][] = [[]];
  for (const run of runs) {
    const ohms = ohmsOf(run, ask);
    if (ohms === undefined || !run.isJoined) lines.push([]);
    if (ohms !== undefined) lines[lines.length - 1].push([run.from, ohms], [run.to, ohms]);
  }
  return lines.filter((line) => line.length > 0);
}

/** The worst net with its partner, if that is among them. More lines would hide each other. */
export const withPartner = (net: NetResult, nets: NetResult[]): NetResult[] => [
  net,
  ...nets.filter(({ ask }) => ask.net === net.ask.partner),
];
