import type { View } from '../../src/service/designer/view';
import { linkButton, type Control } from '../shared/controls';
import { fill, html, whenChanged } from '../shared/dom';
import type { Client } from './client';

const MOST_BOARDS = 3;

/** Says that the substrate is an example, and offers the workspace's boards in its place. */
export function examplesBanner(client: Client): Control<View['examples']> {
  const element = html('div', { class: 'examples' });
  const set = whenChanged((examples: View['examples']) => {
    element.hidden = !examples;
    const boards = (examples?.boards ?? []).slice(0, MOST_BOARDS);
    const offers = boards.map(({ file, label }) =>
      linkButton(`Start from ${label}`, () => client.edit({ type: 'source', source: { board: { file } } })),
    );
    const other = examples?.boards && linkButton('Choose a board or a fab’s build…', () => client.act('chooseBoard'));
    fill(element, examples?.note, ...offers, other);
  });
  return { element, set };
}
