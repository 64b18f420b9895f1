import { fieldPicture } from '../../engine/field/picture';
import { isCable } from '../../engine/line';
import { crossSectionOf, depth, VOLTS, type Mode, type Section } from '../../engine/section';
import type { Answered } from '../../evaluate/line/result';
import { isDiscontinuity } from '../../notation/kinds';
import type { Display } from '../../notation/show';
import { structureName } from '../text/summary';
import { drawCable } from './cable';
import { frameFor, type Frame } from './frame';
import { penFor, type Pen } from './pen';
import { drawPlan } from './plan';
import { heightLabels, heightMeasures, permittivityLabels, widthLabels } from './section-labels';
import { PLANE_HEIGHT, sectionShapes, type Canvas } from './section-shapes';
import { clipped, element, FONT_SIZE, label, polyline, spread, svg, textWidth, type Palette, type Point } from './svg';

export interface DrawingOptions {
  width: number;
  /** The most that it may take; a flat section takes less. */
  height: number;
  palette: Palette;
  display: Display;
  /** Shows the solved field of this mode. */
  field?: Mode;
}

const LABEL_ROW = 24;
const CAPTION_ROW = 13;
/** Room on the side without width labels, for half of a height label. */
const MARGIN = 3;

/** The labelled cross-section that was solved, as SVG. A discontinuity is drawn from above. */
export function drawSection(result: Answered, { display, field, ...room }: DrawingOptions): string {
  const { answer, entry } = result;
  const { shape, model } = answer.line;
  const pen = penFor(result, room, display);
  const name = structureName(result).toLowerCase();
  if (isDiscontinuity(entry.kind)) return drawPlan(entry.kind, answer, pen, `From above: ${name}`);
  if (isCable(shape)) return drawCable(shape, answer.spec.inputs, pen, `Cross-section: ${name}`);
  // What a formula leaves out is not drawn either.
  const section = model === 'field' ? shape : { ...shape, wtop: shape.w, mask: undefined };
  return drawPlanar(section, result, pen, `Cross-section: ${name}`, field);
}

function drawPlanar(section: Section, result: Answered, pen: Pen, description: string, field?: Mode): string {
  const { width, palette } = pen;
  const { site } = result.resolved;
  const names = site ? [site.layer, ...site.references].map(({ name }) => clipped(name, 7)) : [];
  const measures = heightMeasures(section, result.answer.spec.inputs);
  const leftGutter = Math.max(1, ...names.map((name) => textWidth(name) + 8));
  // A least width keeps the drawing still while a value is typed.
  const rightGutter = Math.max(88, ...measures.map(([key, from, to]) => textWidth(pen.text(key, to - from)) + 16));
  const [under, over] = [section.planeBelow ? PLANE_HEIGHT : 0, section.planeAbove ? PLANE_HEIGHT : 0];
  const bodyWidth = width - leftGutter - rightGutter;
  const rows = LABEL_ROW + CAPTION_ROW + (site?.isFlipped ? MARGIN : 0);
  const frame = frameFor(section, bodyWidth, pen.height - rows - under - over, field ? 0.4 : 0);

  const [low, high] = [frame.y(frame.window.bottom) - under, frame.y(frame.window.top) + over];
  const height = Math.max(rows + high - low, measures.length * (FONT_SIZE + 1));
  const at: Canvas = (x, y) => [
    leftGutter + bodyWidth / 2 + x,
    site?.isFlipped ? MARGIN + y - low : LABEL_ROW + high - y,
  ];
  const lettering = { ...pen, section, frame, at, height };
  const [fills, metal] = sectionShapes(section, frame, at, palette);

  const planes = [
    ...(section.planeAbove ? [frame.y(section.t + depth(section.above)) + over / 2] : []),
    ...(section.planeBelow ? [frame.y(-depth(section.below)) - under / 2] : []),
  ];
  const levels = [frame.y(section.t) / 2, ...(site?.isFlipped ? planes.reverse() : planes)].map((y) => at(0, y)[1]);
  const caption = frame.isToScale ? 'to scale' : 'thin parts enlarged';
  return svg(width, height, description, [
    ...fills,
    ...(field ? fieldLines(section, field, frame, at, palette) : []),
    ...metal,
    ...layerNames(names, levels, leftGutter - 4, lettering),
    ...permittivityLabels(lettering, field !== undefined),
    ...widthLabels(lettering, high + 6),
    ...heightLabels(lettering, measures),
    element('g', { 'font-size': 9 }, label(caption, [leftGutter, height - 6], 'start', palette.faint)),
  ]);
}

function layerNames(names: string[], levels: number[], x: number, { height, palette }: Pen): string[] {
  const layers = names.map((name, i) => ({ name, y: levels[i] })).sort((a, b) => a.y - b.y);
  const places = spread(layers.map(({ y }) => y), layers.map(() => FONT_SIZE), 0, height); // prettier-ignore
  return layers.map(({ name }, i) => label(name, [x, places[i]], 'end', palette.faint));
}

function fieldLines(section: Section, mode: Mode, frame: Frame, at: Canvas, palette: Palette): string[] {
  const { equipotentials, fieldLines: lines } = fieldPicture(crossSectionOf(section), VOLTS[mode], frame.window);
  const placed = (points: Point[]): Point[] => points.map(([x, y]) => at(frame.x(x), frame.y(y)));
  const group = (name: string, curves: Point[][], attributes: Record<string, string | number>): string =>
    element('g', { 'data-field': name, ...attributes }, curves.map((curve) => polyline(placed(curve), {})).join(''));
  return [
    group(
      'potential',
      equipotentials.map(({ points }) => points),
      { stroke: palette.potential, 'stroke-width': 0.7, 'stroke-dasharray': '3 2' },
    ),
    group('electric', lines, { stroke: palette.field, 'stroke-width': 0.8 }),
  ];
}
