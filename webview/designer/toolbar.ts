import type { FormUnit } from '../../src/service/designer/form';
import { labelled, segments, type Control } from '../shared/controls';
import { html, svg } from '../shared/dom';
import type { Client } from './client';
import { NO_HISTORY } from './history';
import { TRAVEL_KEYS } from './keys';

const ARROWS = {
  undo: 'M5.5 2.5 2.5 5.5l3 3M2.5 5.5h7a3.75 3.75 0 0 1 0 7.5H6',
  redo: 'm10.5 2.5 3 3-3 3m3-3h-7a3.75 3.75 0 0 0 0 7.5H10',
};

function travelButton(client: Client, way: 'undo' | 'redo', label: string): HTMLElement {
  const arrow = svg('svg', { viewBox: '0 0 16 16', 'aria-hidden': 'true' }, svg('path', { d: ARROWS[way] }));
  const title = `${label} (${TRAVEL_KEYS[way]})`;
  const element = html('button', { type: 'button', title, 'aria-label': label }, arrow);
  element.addEventListener('click', () => client.travel(way));
  return element;
}

/** The unit switch, with Undo and Redo. */
export function toolbar(client: Client): Control<FormUnit> {
  const units = segments<FormUnit>('Unit', ['mm', 'mil'], (unit) => {
    client.remember({ options: { ...client.state.options, unit } });
    client.edit({ type: 'unit', unit });
  });
  const undo = travelButton(client, 'undo', 'Undo');
  const redo = travelButton(client, 'redo', 'Redo');
  return {
    element: labelled('Unit', html('span', { class: 'tools' }, units.element, undo, redo)),
    set(unit) {
      const { past, future } = client.state.history ?? NO_HISTORY;
      units.set(unit);
      // A disabled button would lose the focus.
      undo.setAttribute('aria-disabled', String(past.length === 0));
      redo.setAttribute('aria-disabled', String(future.length === 0));
    },
  };
}
