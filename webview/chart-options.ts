import type uPlot from 'uplot';
import type { Plot } from '../src/service/designer/plot';

export const SERIES_COLORS = ['--series-0', '--series-1', '--series-2'];
/** So that colour is not all that tells the curves apart. */
const DASHES = [undefined, [7, 4], [2, 3]];
const LOGARITHMIC = 3;

/** A canvas cannot see the theme's variables, so they are read for each plot. */
const styled = (name: string): string => getComputedStyle(document.body).getPropertyValue(name).trim();
const font = (scale = 1): string => `${11 * scale}px ${styled('--vscode-font-family')}`;

function axisOf({ label, unit, isLog }: Plot['y'], size: number, space: number): uPlot.Axis {
  const lines = { stroke: styled('--grid'), width: 1 };
  const isDecade = (value: number): boolean => /^1e/.test(Number(value.toPrecision(6)).toExponential());
  const onlyDecades = (_: uPlot, splits: number[]): (number | null)[] =>
    splits.map((value) => (isDecade(value) || splits.length < 8 ? value : null));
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
      splits.map((value: number | null) => (value === null ? '' : `${Number(value.toPrecision(6))}`)),
    ...(isLog && { filter: onlyDecades }),
  };
}

/** Room around the curves. A flat one gets enough that its rounding noise does not look like a slope. */
function paddedRange(_: uPlot, min: number, max: number): uPlot.Range.MinMax {
  const room = Math.max(0.06 * (max - min), 0.002 * Math.abs(max)) || 1;
  return [min >= 0 ? Math.max(min - room, 0) : min - room, max + room];
}

export function chartOptions(plot: Plot, onCursor: (index?: number) => void): Omit<uPlot.Options, 'width' | 'height'> {
  const { x, y, series } = plot;
  return {
    legend: { show: false },
    pxAlign: 0,
    padding: [8, 12, 0, 0],
    cursor: { y: false, drag: { x: false, y: false } },
    scales: {
      x: { time: false, range: [x.values[0], x.values.at(-1)!], ...(x.isLog && { distr: LOGARITHMIC }) },
      y: y.isLog ? { distr: LOGARITHMIC, range: (_, min, max) => [min / 1.2, max * 1.2] } : { range: paddedRange },
    },
    axes: [axisOf(x, 22, 48), axisOf(y, 42, 28)],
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

/** The target band, the frequency limit, and the point that the form describes. */
function drawMarks(curves: uPlot, { band, limit, here }: Plot): void {
  const { ctx, bbox } = curves;
  const { left, top, width, height } = bbox;
  const pixel = devicePixelRatio;
  const [xAt, yAt] = ['x', 'y'].map((scale) => (value: number) => curves.valToPos(value, scale, true));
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
