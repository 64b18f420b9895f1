import type { SmithChart } from '../../src/present/drawing/smith';
import type { Control } from '../shared/controls';
import { html, parsedSvg, setText, whenChanged } from '../shared/dom';
import { fold } from '../shared/fold';
import type { Client } from './client';

/** Shown only for a line with a load. */
export function smithChart(client: Client): Control<SmithChart | undefined> {
  const picture = html('div', { class: 'smith dated' });
  const caption = html('p', { class: 'note' });
  const { element } = fold(client, 'Smith chart', true, picture, caption);
  element.hidden = true;
  const set = whenChanged((chart?: SmithChart) => {
    element.hidden = !chart;
    picture.replaceChildren(...(chart ? [parsedSvg(chart.svg)] : []));
    setText(caption, chart?.caption ?? '');
  });
  return { element, set };
}
