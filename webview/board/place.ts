import type { PlaceView } from '../../src/service/board-protocol';
import { button } from '../shared/controls';
import { fill, html, parsedSvg, setText } from '../shared/dom';
import { SIGNS } from './channel';

export interface PlacePane {
  element: HTMLElement;
  /** For its drawings. */
  width(): number;
  show(place: PlaceView): void;
  /** Forgets the place, which may be gone from a board that was saved again. `basis` is what a scan assumes. */
  begin(basis: string): void;
}

const HINT = 'Pick a track, a net or a finding to see the cross-section there, with its field.';
const WIDTH = { least: 240, most: 560 };

/** The cross-section at the place that was picked, and the way to the places next to it. */
export function placePane(onStep: (net: string, distance: number) => void): PlacePane {
  let current: PlaceView | undefined;
  const step = (way: 'previous' | 'next') => (): void => {
    const distance = current?.[way];
    if (current && distance !== undefined) onStep(current.net, distance);
  };
  const previous = button('‹ Back', step('previous'), { title: 'The stretch before this one' });
  const next = button('On ›', step('next'), { title: 'The next stretch of the net' });
  const heading = html('div', { 'aria-live': 'polite' });
  const details = html('div');
  const steps = html('div', { class: 'steps', hidden: '' }, previous.element, next.element);
  const basis = html('p', { class: 'note' });
  const top = html('div', { class: 'top' }, heading, steps);
  const element = html(
    'section',
    { class: 'place', tabindex: 0, 'aria-label': 'The place that was picked' },
    top,
    details,
    basis,
  );

  return {
    element,
    width: () => Math.min(WIDTH.most, Math.max(WIDTH.least, details.clientWidth)),
    show(place) {
      current = place;
      const { title, answer, verdict, warnings, rows, section, profile } = place;
      const sign = verdict?.severity ? SIGNS[verdict.severity] : '✓';
      const judged = verdict && html('span', { class: verdict.severity ?? 'good' }, ` ${sign} ${verdict.text}`);
      fill(heading, html('h2', {}, title), html('p', {}, html('strong', {}, answer), judged));
      const figure = (markup: string): HTMLElement | false => markup !== '' && html('figure', {}, parsedSvg(markup));
      const facts = rows.flatMap(({ label, value }) => [html('dt', {}, label), html('dd', {}, value)]);
      const doubts = warnings.map((message) => html('p', { class: 'warning' }, `${SIGNS.warning} ${message}`));
      fill(details, ...doubts, figure(section), html('dl', {}, ...facts), figure(profile));
      steps.hidden = false;
    },
    begin(text) {
      current = undefined;
      fill(heading, html('p', { class: 'note' }, HINT));
      fill(details);
      steps.hidden = true;
      setText(basis, text);
    },
  };
}
