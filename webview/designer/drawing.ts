import type { AnswerView, ViewOptions } from '../../src/service/designer/view';
import { dropdown } from '../shared/controls';
import { html, parsedSvg, whenChanged } from '../shared/dom';
import type { Client } from './client';

export interface Drawing {
  element: HTMLElement;
  update(answer: AnswerView): void;
  /** The width that the host should draw to. */
  width(): number;
}

/** The widths in pixels that the host draws to. */
const WIDTHS = { min: 200, max: 2000 };

/** The dimensions that show a key which has none of its own. */
const SHOWN_BY: Record<string, string[]> = {
  b: ['h', 't', 'h2'],
  etch: ['w'],
  wtop: ['w'],
  masktrace: ['mask'],
  ermask: ['mask'],
  material: ['er', 'er2'],
  vf: ['er'],
  er: ['vf'],
  h: ['b'],
  ri: ['din'],
  din: ['ri'],
  ro: ['dout'],
  dout: ['ro'],
};

export function drawing(client: Client): Drawing {
  const picture = html('div', { class: 'picture dated' });
  const field = dropdown('Electric field', (mode) => client.setOptions({ field: mode as ViewOptions['field'] }));
  const legend = html('span', { class: 'legend' }, '── field lines  ┄┄ equipotentials');
  const fieldRow = html('div', { class: 'field-choice' }, legend, 'Electric field', field.element);

  function light(): void {
    const slot = document.activeElement?.closest<HTMLElement>('[data-slot]')?.dataset.slot ?? '';
    const dimensions = [...picture.querySelectorAll<SVGElement>('[data-key]')];
    const keys = dimensions.some(({ dataset }) => dataset.key === slot) ? [slot] : (SHOWN_BY[slot] ?? []);
    for (const dimension of dimensions) dimension.classList.toggle('lit', keys.includes(dimension.dataset.key!));
  }
  for (const event of ['focusin', 'focusout']) document.addEventListener(event, light);

  const draw = whenChanged((markup: string) => {
    picture.replaceChildren(parsedSvg(markup));
    light();
  });
  const width = (): number => Math.min(Math.max(Math.floor(picture.clientWidth), WIDTHS.min), WIDTHS.max);
  const redrawToFit = (): void => {
    if (width() !== client.state.options.width) client.setOptions({ width: width() });
  };
  new ResizeObserver(redrawToFit).observe(picture);

  return {
    element: html('section', { class: 'drawing', 'aria-label': 'Drawing' }, picture, fieldRow),
    width,
    update(answer) {
      draw(answer.drawing);
      fieldRow.hidden = !answer.field;
      legend.hidden = !answer.field?.chosen;
      if (answer.field) field.set(answer.field);
    },
  };
}
