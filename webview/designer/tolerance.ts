import type { YieldView } from '../../src/service/designer/yield';
import type { Control } from '../shared/controls';
import { fill, html, setText, svg } from '../shared/dom';
import { fold } from '../shared/fold';
import type { Client } from './client';
import { showRows } from './results';

const HINT = 'Type a tolerance after ± beside an input, such as 10% or 20um, to see the range and the yield.';
const BARS_HEIGHT = 64;
const RANGE_Y = 71;
const TICKS_Y = 90;
/** Leaves the target's band showing above the tallest bar. */
const TALLEST_BAR = 0.92;
/** Of the width. Over less, the labels would run into each other. */
const ROOM_FOR_LABELS = 0.4;

const percent = (fraction: number): string => `${(100 * fraction).toFixed(2)}%`;
const across = ([from, to]: [number, number]): Record<string, string> => ({
  x: percent(from),
  width: percent(to - from),
});

export function tolerance(client: Client): Control<YieldView | undefined> {
  const body = html('div', { class: 'yield dated' });
  const { element, digest } = fold(client, 'Tolerance', true, body);
  return {
    element,
    set(view) {
      setText(digest, view?.worstCase ?? '');
      if (!view) return fill(body, html('p', { class: 'note' }, HINT));
      const { target, worstCase } = view;
      const figures = html('dl');
      showRows(figures, [
        {
          label: 'Worst case',
          value: worstCase + (target ? `, ${target.holds ? 'within' : 'outside'} ${target.band}` : ''),
        },
        { label: 'Yield', value: target?.yield ?? 'needs a target' },
      ]);
      fill(body, figures, histogram(view), shares(view), html('p', { class: 'note' }, view.basis));
    },
  };
}

function histogram({ bars, range, target, ticks, worstCase }: YieldView): SVGElement {
  const columns = bars.map(({ height, isWithin }, i) =>
    svg('rect', {
      class: isWithin ? 'within' : 'outside',
      ...across([(i + 0.1) / bars.length, (i + 0.9) / bars.length]),
      y: BARS_HEIGHT * (1 - TALLEST_BAR * height),
      height: BARS_HEIGHT * TALLEST_BAR * height,
    }),
  );
  const isRoomy = ticks.at(-1)!.at - ticks[0].at > ROOM_FOR_LABELS;
  const labels = (isRoomy ? ticks : ticks.slice(1, 2)).map(({ at, label }) =>
    svg('text', { x: percent(at), y: TICKS_Y, 'text-anchor': 'middle' }, label),
  );
  const description = `Impedance of the simulated boards. The worst case is ${worstCase}.`;
  return svg(
    'svg',
    { class: 'histogram', width: '100%', height: TICKS_Y + 4, role: 'img', 'aria-label': description },
    target && svg('rect', { class: 'band', ...across(target.stretch), height: RANGE_Y + 6 }),
    ...columns,
    svg('rect', { class: 'range', ...across(range), y: RANGE_Y - 1, height: 2 }),
    ...range.map((end) =>
      svg('line', { class: 'range', x1: percent(end), x2: percent(end), y1: RANGE_Y - 4, y2: RANGE_Y + 4 }),
    ),
    ...labels,
  );
}

function shares({ shares: all }: YieldView): HTMLElement {
  const rows = all.map(({ label, swing, share, percent: text }) => {
    const bar = html('span', { class: 'share' });
    bar.style.width = percent(share);
    const cells = [html('td', {}, swing), html('td', { class: 'bar' }, bar), html('td', {}, text)];
    return html('tr', {}, html('th', { scope: 'row' }, label), ...cells);
  });
  return html('table', { 'aria-label': 'Each input’s swing and share' }, ...rows);
}
