import type { Placement } from '../../board/placement';
import { fieldPicture } from '../../engine/field/picture';
import type { Conductor, CrossSection } from '../../engine/geometry/cross-section';
import type { Point } from '../../engine/geometry/trapezoid';
import type { DimensionLine } from '../../structures/structure';
import { frameFor } from './frame';
import type { Pen } from './pen';
import { plyBands, type PlyBand } from './plies';
import { heightLabels, inTiers, permittivityLabels, textOf, widthLabels, type Lettering } from './section-labels';
import { heightsOf, PLANE_HEIGHT, sectionShapes, type Canvas } from './section-shapes';
import { clipped, element, FONT_SIZE, label, polyline, spread, svg, textWidth } from './svg';

export interface LayerName {
  name: string;
  conductor: Conductor;
}

/** What is shown beside a section's own shapes. */
export interface Legend {
  description: string;
  dimensions: DimensionLine[];
  layerNames?: LayerName[];
  /** Where it lies in a board, which says what its plies are and whether it is drawn upside down. */
  placement?: Placement;
  /** The same for a cut through routed copper, which has no placement. */
  board?: { bands: PlyBand[]; isFlipped: boolean };
  /** Shows the field with these voltages on the signals. */
  volts?: number[];
}

const LABEL_ROW = 24;
/** What a further row of arrows and labels adds. */
const TIER = 19;
const ARROW_GAP = 6;
const CAPTION_ROW = 13;
/** Room on the side without width labels, for half of a height label. */
const MARGIN = 3;
/** Keeps the drawing still while a value is typed. */
const LEAST_RIGHT_GUTTER = 88;
const LONGEST_NAME = 7;
/** The share of the height that the field above an open line gets. */
const AIR_FOR_FIELD = 0.4;

/** Any cross-section, as SVG. */
export function drawSection(section: CrossSection, pen: Pen, legend: Legend): string {
  const { width, palette } = pen;
  const { description, dimensions, placement, board, volts } = legend;
  const isFlipped = (board ?? placement)?.isFlipped;
  const names = (legend.layerNames ?? []).map((each) => ({ ...each, name: clipped(each.name, LONGEST_NAME) }));
  const tiers = inTiers(
    dimensions.filter(({ axis }) => axis === 'x'),
    pen,
  );
  const labelRows = LABEL_ROW + TIER * (tiers.length - 1);
  const heights = dimensions.filter(({ axis }) => axis === 'y');
  const leftGutter = Math.max(1, ...names.map(({ name }) => textWidth(name) + 8));
  const rightGutter = Math.max(LEAST_RIGHT_GUTTER, ...heights.map((line) => textWidth(textOf(line, pen)) + 16));
  const under = section.conductors.some(({ bottom }) => bottom === -Infinity) ? PLANE_HEIGHT : 0;
  const over = section.conductors.some(({ top }) => top === Infinity) ? PLANE_HEIGHT : 0;
  const bodyWidth = width - leftGutter - rightGutter;
  const rows = labelRows + CAPTION_ROW + (isFlipped ? MARGIN : 0);
  const frame = frameFor(section, bodyWidth, pen.height - rows - under - over, volts ? AIR_FOR_FIELD : 0);

  const low = frame.y(frame.view.bottom) - under;
  const high = frame.y(frame.view.top) + over;
  const height = Math.max(rows + high - low, heights.length * (FONT_SIZE + 1));
  const at: Canvas = (x, y) => [leftGutter + bodyWidth / 2 + x, isFlipped ? MARGIN + y - low : labelRows + high - y];
  const lettering = { ...pen, section, frame, at, height };

  const bands = board?.bands ?? plyBands(section, palette, placement);
  const { fills, metal } = sectionShapes(section, bands, frame, at, palette);
  const caption = frame.isToScale ? 'to scale' : 'thin parts enlarged';
  return svg(width, height, description, [
    ...fills,
    ...(volts ? fieldLines(lettering, volts) : []),
    ...metal,
    ...nameLabels(lettering, names, leftGutter - 4),
    ...permittivityLabels(lettering, volts && bands),
    ...tiers.flatMap((widths, i) => widthLabels(lettering, widths, high + ARROW_GAP + TIER * i, high + ARROW_GAP)),
    ...heightLabels(lettering, heights),
    element('g', { 'font-size': 9 }, label(caption, [leftGutter, height - 6], 'start', palette.faint)),
  ]);
}

function nameLabels({ frame, at, height, palette }: Lettering, names: LayerName[], x: number): string[] {
  const layers = names.map(({ name, conductor }) => {
    const [low, high] = heightsOf(conductor, frame);
    return { name, y: at(0, (low + high) / 2)[1] };
  });
  layers.sort((a, b) => a.y - b.y);
  const places = spread(layers.map(({ y }) => y), layers.map(() => FONT_SIZE), 0, height); // prettier-ignore
  return layers.map(({ name }, i) => label(name, [x, places[i]], 'end', palette.faint));
}

function fieldLines({ section, frame, at, palette }: Lettering, volts: number[]): string[] {
  const picture = fieldPicture(section, volts, frame.view);
  const onCanvas = (points: Point[]): Point[] => points.map(([x, y]) => at(frame.x(x), frame.y(y)));
  const group = (name: string, curves: Point[][], attributes: Record<string, string | number>): string =>
    element('g', { 'data-field': name, ...attributes }, curves.map((curve) => polyline(onCanvas(curve), {})).join(''));
  const equipotentials = picture.equipotentials.map(({ points }) => points);
  return [
    group('potential', equipotentials, { stroke: palette.potential, 'stroke-width': 0.7, 'stroke-dasharray': '3 2' }),
    group('electric', picture.fieldLines, { stroke: palette.field, 'stroke-width': 0.8 }),
  ];
}
