import type { View } from '../../src/service/designer/view';
import type { LinkView } from '../../src/service/protocol';
import { button, linkButton } from '../shared/controls';
import { fill, html, setText, whenChanged } from '../shared/dom';
import type { Client } from './client';

export interface Headline {
  element: HTMLElement;
  update(view: View, link?: LinkView): void;
  /** Marks the answer as out of date. */
  fail(message: string): void;
  clear(): void;
}

const STANDING: Record<LinkView['status'], string> = {
  placed: 'takes its defaults from',
  same: 'as written in',
  differs: 'not yet written to',
  edited: 'edited meanwhile in',
  gone: 'no longer in',
};

/** The answer and what can be done with it. It stays in view, and keeps its height so that the form holds still. */
export function headline(client: Client): Headline {
  const title = html('h1');
  const answer = html('span', { class: 'answer' });
  const verdict = html('span', { class: 'verdict' });
  const alert = html('span', { class: 'alert' });
  const write = button('Write Back', () => client.act('write'), { title: 'Update the annotation', isMain: true });
  const insert = button('Insert', () => client.act('insert'), { title: 'Add a new annotation at the cursor' });
  const copy = button('Copy', () => client.act('copy'), { title: 'Copy the annotation and its result' });
  const load = button('Load', () => client.act('loadCursor'), { title: 'Load the annotation under the cursor' });
  const standing = html('p', { class: 'standing' });
  const showLink = whenChanged((link?: LinkView) => {
    standing.dataset.status = link?.status;
    if (!link) return fill(standing, 'not linked to a file');
    const again = link.status === 'edited' && linkButton('Load again', () => client.act('loadAgain'));
    fill(
      standing,
      again,
      `${STANDING[link.status]} `,
      linkButton(link.place, () => client.act('reveal')),
    );
  });

  function say(severity: string, message: string): void {
    alert.className = `alert ${severity}`;
    alert.title = message;
    setText(alert, message);
  }
  function fail(message: string): void {
    say('error', answer.textContent ? `Out of date. ${message}` : message);
    setText(verdict, '');
    for (const each of [write, insert, copy]) each.enable(false);
  }

  const result = html('div', { class: 'result', role: 'status' }, title, html('p', {}, answer, verdict), alert);
  const buttons = html('div', { class: 'buttons' }, ...[write, insert, copy, load].map(({ element }) => element));
  return {
    element: html('header', {}, result, html('div', { class: 'actions' }, buttons, standing)),
    fail,
    clear: () => [title, answer, verdict].forEach((part) => setText(part, '')),
    update({ answer: answered, problems }, link) {
      showLink(link);
      const serious = ['error', 'warning'].flatMap((kind) => problems.filter(({ severity }) => severity === kind));
      if (!answered) return fail(serious[0]?.message ?? '');
      const { summary } = answered;
      setText(title, summary.title);
      setText(answer, summary.answer);
      setText(verdict, summary.verdict ? `${summary.verdict.mark} ${summary.verdict.text}` : '');
      verdict.classList.toggle('missed', summary.verdict?.pass === false);
      verdict.classList.toggle('doubtful', summary.verdict?.mark === '⚠');
      const count = serious.length > 1 ? `${serious.length} problems. ` : '';
      if (serious.length > 0) say(serious[0].severity, count + serious[0].message);
      else say('', summary.model);
      // It stays enabled on an edited annotation, so that the refusal can say why.
      write.enable(link !== undefined && link.status !== 'placed');
      for (const each of [insert, copy]) each.enable(true);
    },
  };
}
