import simplify from 'simplify-js';
import { MM } from '../../board/formats/values';
import { groupedBy } from '../../board/grouping';
import { OUTLINE_LAYER, type Feature, type Layout } from '../../board/routed/layout';
import { boundsAround, boundsOfAll, isArea, type Figure } from '../../board/routed/plan/figure';
import type { Point } from '../../engine/geometry/trapezoid';

// SVG paths in the board's own millimetres, as plain data for a page or a report to draw.

/** Lines of one width with round ends. */
export interface Lines {
  width: number;
  path: string;
}

export interface Shapes {
  /** Filled by the nonzero rule. */
  area: string;
  lines: Lines[];
}

export interface BoardPicture {
  box: [x: number, y: number, width: number, height: number];
  outline: string;
  /** From the top down. `rest` is all but the pours. */
  layers: { name: string; pours: Shapes; rest: Shapes }[];
}

/** A corner that moves an outline by less than this, m, is left out. */
const UNSEEN = 4e-6;
const MARGIN = 1.5e-3;

const inMicrons = (metres: number): number => Math.round(metres * 1e6);
export const inMm = (metres: number): number => inMicrons(metres) / 1000;

/** Steps are shorter to write than places. */
export function pathOf(points: Point[]): string {
  const steps = points.slice(1).map(([x, y], i) => {
    const [lastX, lastY] = points[i];
    return `${(inMicrons(x) - inMicrons(lastX)) / 1000} ${(inMicrons(y) - inMicrons(lastY)) / 1000}`;
  });
  return `M${inMm(points[0][0])} ${inMm(points[0][1])}l${steps.join(' ') || '0 0'}`;
}

/** All turn the same way, so that two which overlap do not cancel. */
function ringPath(ring: Point[]): string {
  const corners = simplify(
    ring.map(([x, y]) => ({ x, y })),
    UNSEEN,
    true,
  ).map(({ x, y }): Point => [x, y]);
  const turn = corners.reduce((sum, [x, y], i) => sum + (x - corners.at(i - 1)![0]) * (y + corners.at(i - 1)![1]), 0);
  return `${pathOf(turn < 0 ? corners.reverse() : corners)}z`;
}

function shapesOf(figures: Figure[]): Shapes {
  const strokes = figures.filter((figure) => 'radius' in figure);
  const byWidth = groupedBy(strokes, ({ radius }) => inMm(2 * radius));
  return {
    area: figures
      .filter(isArea)
      .map(({ ring }) => ringPath(ring))
      .join(''),
    lines: [...byWidth].map(([width, alike]) => ({
      width,
      path: alike.map(({ from, to }) => pathOf([from, to])).join(''),
    })),
  };
}

function boxAround(figures: Figure[]): BoardPicture['box'] {
  const [left, top, right, bottom] = figures.length > 0 ? boundsOfAll(figures, MARGIN) : boundsAround([[0, 0]], MARGIN);
  return [left / MM, top / MM, (right - left) / MM, (bottom - top) / MM];
}

export function pictureOf({ features, copperLayers }: Layout): BoardPicture {
  const figuresOn = (layer: string, isWanted: (feature: Feature) => boolean = () => true): Figure[] =>
    features.filter((feature) => feature.layers.includes(layer) && isWanted(feature)).flatMap(({ figures }) => figures);
  const edge = figuresOn(OUTLINE_LAYER);
  const tracks = copperLayers.flatMap((layer) => figuresOn(layer, ({ kind }) => kind === 'track' || edge.length === 0));
  return {
    box: boxAround([...edge, ...tracks]),
    outline: edge.map((figure) => (isArea(figure) ? ringPath(figure.ring) : pathOf([figure.from, figure.to]))).join(''),
    layers: copperLayers.map((name) => ({
      name,
      pours: shapesOf(figuresOn(name, ({ kind }) => kind === 'pour')),
      rest: shapesOf(figuresOn(name, ({ kind }) => kind !== 'pour')),
    })),
  };
}
