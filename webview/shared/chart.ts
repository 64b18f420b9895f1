import uPlot from 'uplot';
import { chartOptions, SERIES_COLORS, type Curves } from './chart-options';
import type { Control } from './controls';
import { fill, html } from './dom';
import 'uplot/dist/uPlot.min.css';
import './styles/chart.css';

export interface ChartData<Point> extends Curves {
  /** What picking each point gives, if the points can be picked. */
  picks?: (Point | null)[];
}

const HEIGHT = 230;
const KEY_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };

/** The curves with their read-out. The mouse or the arrow keys move the cursor; a click or Enter picks its point. */
export function chart<Point>(onPick: (point: Point) => void): Control<ChartData<Point> | undefined> {
  const canvas = html('div', { class: 'chart', tabindex: 0, role: 'application' });
  const readout = html('p', { class: 'readout', 'aria-live': 'polite' });
  const element = html('div', {}, canvas, readout);
  let shown: { plot: ChartData<Point>; curves: uPlot } | undefined;
  let cursor: number | undefined;

  function pick(): void {
    const point = cursor === undefined ? undefined : shown?.plot.picks?.[cursor];
    if (point !== undefined && point !== null) onPick(point);
  }
  canvas.addEventListener('keydown', (event) => {
    if (event.key === 'Enter') return pick();
    if (!shown || !(event.key in KEY_STEPS)) return;
    event.preventDefault();
    const { plot, curves } = shown;
    const last = plot.x.values.length - 1;
    const index = Math.min(Math.max((cursor ?? Math.floor(last / 2)) + KEY_STEPS[event.key], 0), last);
    const top = curves.valToPos(plot.series[0].values[index] ?? curves.scales.y.min!, 'y');
    curves.setCursor({ left: Math.max(curves.valToPos(plot.x.values[index], 'x'), 0), top });
  });
  new ResizeObserver(() => shown?.curves.setSize({ width: canvas.clientWidth, height: HEIGHT })).observe(canvas);

  return {
    element,
    set(plot) {
      shown?.curves.destroy();
      shown = undefined;
      cursor = undefined;
      element.hidden = !plot;
      if (!plot) return;
      const moved = (index?: number): void => {
        cursor = index;
        fill(readout, ...readoutOf(plot, index));
      };
      const options = { ...chartOptions(plot, moved), width: canvas.clientWidth, height: HEIGHT };
      const curves = new uPlot(options, [plot.x.values, ...plot.series.map(({ values }) => values)], canvas);
      curves.over.addEventListener('click', pick);
      canvas.classList.toggle('pickable', plot.picks !== undefined);
      canvas.setAttribute('aria-label', `${plot.y.label} against ${plot.x.label}. Arrow keys move the cursor.`);
      shown = { plot, curves };
      moved();
    },
  };
}

function readoutOf({ x, y, series, digits, picks }: ChartData<unknown>, index?: number): HTMLElement[] {
  const quantity = (value: number | null, unit: string, precision: number): string =>
    value === null ? 'no answer' : `${Number(value.toPrecision(precision))} ${unit}`.trim();
  const entries = series.map(({ label, values }, i) => {
    const swatch = html('span', { class: `swatch series-${i}` });
    swatch.style.borderColor = `var(${SERIES_COLORS[i]})`;
    const value = index !== undefined && html('b', {}, quantity(values[index], y.unit, digits));
    return html('span', {}, swatch, `${label} `, value);
  });
  if (index === undefined) return [...entries, ...(picks ? [html('span', {}, 'Click the curve to use a point.')] : [])];
  return [html('span', {}, `${x.label} `, html('b', {}, quantity(x.values[index], x.unit, digits + 1))), ...entries];
}
