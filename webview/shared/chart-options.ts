import type uPlot from 'uplot';

interface Axis {
  label: string;
  unit: string;
  isLog: boolean;
}

/** Up to three curves, in the units of their axes. `null` is a point with no answer. */
export interface Curves {
  x: Axis & { values: number[] };
  y: Axis;
  series: { label: string; values: (number | null)[] }[];
  /** Significant digits of the read-out. */
  digits: number;
  /** A point to mark. */
  here?: [x: number, y: number];
  /** A stretch of y to shade. */
  band?: [min: number, max: number];
  /** All to the right of it is shaded. */
  limit?: { x: number; label: string };
}

export const SERIES_COLORS = ['--series-0', '--series-1', '--series-2'];
/** So that colour is not all that tells the curves apart. */
const DASHES = [undefined, [7, 4], [2, 3]];
/** uPlot's number for such a scale. */
const LOGARITHMIC = 3;
const FONT_PIXELS = 11;
/** With more ticks, a logarithmic axis labels only its decades. */
const MOST_LABELS = 7;
/** Enough for any tick, and few enough to hide binary noise. */
const TICK_DIGITS = 6;
/** Room around the curves. A flat one gets a share of its value, so that rounding noise does not look like a slope. */
const MARGIN = { ofRange: 0.06, ofValue: 0.002, logFactor: 1.2 };

/** In pixels: the axis's own depth, and the least distance between its ticks. */
interface AxisRoom {
  size: number;
  space: number;
}

const X_ROOM: AxisRoom = { size: 22, space: 48 };
const Y_ROOM: AxisRoom = { size: 42, space: 28 };

/** A canvas cannot see the theme's variables, so they are read for each plot. */
const styled = (name: string): string => getComputedStyle(document.body).getPropertyValue(name).trim();
const font = (scale = 1): string => `${FONT_PIXELS * scale}px ${styled('--vscode-font-family')}`;

function axisOf({ label, unit, isLog }: Axis, { size, space }: AxisRoom): uPlot.Axis {
  const lines = { stroke: styled('--grid'), width: 1 };
  const isDecade = (value: number): boolean => /^1e/.test(Number(value.toPrecision(TICK_DIGITS)).toExponential());
  const onlyDecades = (_: uPlot, splits: number[]): (number | null)[] =>
    splits.map((value) => (isDecade(value) || splits.length <= MOST_LABELS ? value : null));
  return {
    label: unit ? `${label}, ${unit}` : label,
    stroke: styled('--vscode-foreground'),
    font: font(),
    labelFont: font(),
    labelSize: 16,
    size,
    space,
    gap: 3,
    grid: { ...lines, ...(isLog && { filter: onlyDecades }) },
    ticks: { ...lines, size: 3 },
    values: (_, splits) =>
      splits.map((value: number | null) => (value === null ? '' : `${Number(value.toPrecision(TICK_DIGITS))}`)),
    ...(isLog && { filter: onlyDecades }),
  };
}

const paddedLogRange = (_: uPlot, min: number, max: number): uPlot.Range.MinMax => [
  min / MARGIN.logFactor,
  max * MARGIN.logFactor,
];

function paddedRange(_: uPlot, min: number, max: number): uPlot.Range.MinMax {
  const room = Math.max(MARGIN.ofRange * (max - min), MARGIN.ofValue * Math.abs(max)) || 1;
  return [min >= 0 ? Math.max(min - room, 0) : min - room, max + room];
}

export function chartOptions(
  plot: Curves,
  onCursor: (index?: number) => void,
): Omit<uPlot.Options, 'width' | 'height'> {
  const { x, y, series } = plot;
  return {
    legend: { show: false },
    pxAlign: 0,
    padding: [8, 12, 0, 0],
    cursor: { y: false, drag: { x: false, y: false } },
    scales: {
      x: { time: false, range: [x.values[0], x.values.at(-1)!], ...(x.isLog && { distr: LOGARITHMIC }) },
      y: y.isLog ? { distr: LOGARITHMIC, range: paddedLogRange } : { range: paddedRange },
    },
    axes: [axisOf(x, X_ROOM), axisOf(y, Y_ROOM)],
    series: [
      {},
      ...series.map((_, i) => ({
        stroke: styled(SERIES_COLORS[i]),
        width: 2,
        dash: DASHES[i],
        points: { show: false },
      })),
    ],
    hooks: {
      setCursor: [({ cursor }) => onCursor(cursor.idx ?? undefined)],
      draw: [(curves) => drawMarks(curves, plot)],
    },
  };
}

function drawMarks(curves: uPlot, { band, limit, here }: Curves): void {
  const { ctx, bbox } = curves;
  const { left, top, width, height } = bbox;
  const pixel = devicePixelRatio;
  const xAt = (value: number): number => curves.valToPos(value, 'x', true);
  const yAt = (value: number): number => curves.valToPos(value, 'y', true);
  ctx.save();
  ctx.beginPath();
  ctx.rect(left, top, width, height);
  ctx.clip();
  if (band) {
    ctx.fillStyle = styled('--band');
    ctx.fillRect(left, yAt(band[1]), width, yAt(band[0]) - yAt(band[1]));
  }
  if (limit && xAt(limit.x) < left + width) {
    const from = Math.max(xAt(limit.x), left);
    const isRightOfMiddle = from > left + width / 2;
    ctx.fillStyle = styled('--beyond');
    ctx.fillRect(from, top, width, height);
    ctx.fillStyle = styled('--warning');
    ctx.fillRect(from, top, pixel, height);
    ctx.fillStyle = styled('--vscode-foreground');
    ctx.font = font(pixel);
    ctx.textAlign = isRightOfMiddle ? 'right' : 'left';
    ctx.textBaseline = 'bottom';
    ctx.fillText(limit.label, from + (isRightOfMiddle ? -5 : 5) * pixel, top + height - 4 * pixel);
  }
  if (here) {
    ctx.beginPath();
    ctx.arc(xAt(here[0]), yAt(here[1]), 4 * pixel, 0, 2 * Math.PI);
    ctx.fillStyle = styled('--vscode-foreground');
    ctx.fill();
  }
  ctx.restore();
}
