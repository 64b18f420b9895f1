import { complex, ONE, type Complex } from '../../engine/complex';
import type { Point } from '../../engine/geometry/trapezoid';
import { reflectionAt } from '../../engine/line/network';
import { element, FONT_SIZE, label, polyline, textWidth, type Palette } from './svg';

/** Where the chart's unit circle lies in the drawing. */
export interface Disc {
  centre: Point;
  radius: number;
}

export const pointOf = ({ centre: [x, y], radius }: Disc, { re, im }: Complex): Point => [
  x + radius * re,
  y - radius * im,
];

const GRID = [0.2, 0.5, 1, 2, 5];
/** A smaller chart has room for the labels of only the middle three. */
const ROOMY_RADIUS = 120;

/** The circle of one normalised resistance, or mirrored, of one conductance. */
export function circleOf(disc: Disc, value: number, side: 'resistance' | 'conductance'): Record<string, number> {
  const offset = value / (1 + value);
  const [cx, cy] = pointOf(disc, complex(side === 'resistance' ? offset : -offset));
  return { cx, cy, r: disc.radius / (1 + value) };
}

const reflectionOf = (r: number, x: number): Complex => reflectionAt({ v: complex(r, x), i: ONE }, 1);

/** From the open circuit to the rim, on a circle of radius 1/x. */
function reactanceArc(disc: Disc, x: number): string {
  const [from, to] = [ONE, reflectionOf(0, x)].map((end) => pointOf(disc, end).map((part) => part.toFixed(1)));
  const radius = (disc.radius / Math.abs(x)).toFixed(1);
  return element('path', { d: `M${from.join(' ')}A${radius} ${radius} 0 0 ${x > 0 ? 1 : 0} ${to.join(' ')}` });
}

/** Circles of constant resistance and arcs of constant reactance, in units of the reference impedance. */
export function smithGrid(disc: Disc, { faint }: Palette): string {
  const reactances = GRID.flatMap((x) => [x, -x]);
  const lines = [
    ...GRID.map((r) => element('circle', circleOf(disc, r, 'resistance'))),
    ...reactances.map((x) => reactanceArc(disc, x)),
    polyline([pointOf(disc, complex(-1)), pointOf(disc, ONE)], {}),
  ];
  const isLabelled = (value: number): boolean =>
    disc.radius >= ROOMY_RADIUS || GRID.slice(1, -1).includes(Math.abs(value));
  const labels = [
    ...GRID.filter(isLabelled).map((r) => {
      const [x, y] = pointOf(disc, reflectionOf(r, 0));
      return label(String(r), [x - 5, y + FONT_SIZE * 0.7], 'end', faint);
    }),
    ...reactances.filter(isLabelled).map((x) => reactanceLabel(disc, x, faint)),
  ];
  return [
    element('g', { fill: 'none', stroke: faint, 'stroke-opacity': '0.35' }, lines.join('')),
    element('circle', { ...circleOf(disc, 0, 'resistance'), fill: 'none', stroke: faint }),
    element('g', { 'font-size': FONT_SIZE - 1 }, labels.join('')),
  ].join('');
}

/** Just inside the rim, which leaves the rim itself to the path of a stub. */
function reactanceLabel(disc: Disc, x: number, colour: string): string {
  const words = `${x < 0 ? '−' : '+'}j${Math.abs(x)}`;
  const rim = reflectionOf(0, x);
  const [across, down] = pointOf(disc, rim);
  const place: Point = [across - rim.re * (textWidth(words) / 2 + 5), down + rim.im * FONT_SIZE];
  return label(words, place, 'middle', colour);
}
