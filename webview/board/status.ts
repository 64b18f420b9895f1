import type { BoardHead, ToBoardPage } from '../../src/service/board-protocol';
import { button } from '../shared/controls';
import { fill, html, setText } from '../shared/dom';
import { SIGNS, type BoardChannel } from './channel';

export interface Status {
  element: HTMLElement;
  reading(): void;
  begin(head: BoardHead, note?: string): void;
  progress(done: number, total: number): void;
  end(message: Extract<ToBoardPage, { type: 'end' }>): void;
}

/** How far the scan is, the way to stop it, and what is wrong with the board as a whole. */
export function status(channel: BoardChannel): Status {
  const words = html('p', { role: 'status' });
  const count = html('span', { class: 'count' });
  const bar = html('progress', { 'aria-label': 'Nets scanned' }) as HTMLProgressElement;
  let isRunning = false;
  let reached = '';
  // One button, so that it keeps the focus when the scan ends.
  const action = button('Cancel', () => channel.send({ type: isRunning ? 'cancel' : 'scan' }));
  const problems = html('ul', { class: 'problems' });
  const run = (is: boolean, text: string, isError = false): void => {
    isRunning = is;
    bar.hidden = count.hidden = !is;
    setText(action.element, is ? 'Cancel' : 'Scan Again');
    setText(words, text);
    words.classList.toggle('error', isError);
  };

  return {
    element: html('header', {}, html('div', { class: 'tools' }, words, count, bar, action.element), problems),
    reading() {
      reached = '';
      setText(count, '');
      bar.removeAttribute('value');
      run(true, 'Reading the board…');
    },
    begin(head, note) {
      const lines = head.problems.map(({ severity, message, start }) => {
        const place = severity === 'error' && start.line > 1 ? `Line ${start.line}: ` : '';
        return html('li', { class: severity }, `${SIGNS[severity]} ${place}${message}`);
      });
      fill(problems, ...lines, note && html('li', { class: 'info' }, `${SIGNS.info} ${note}`));
      run(true, 'Scanning…');
    },
    progress(done, total) {
      reached = `${done} of ${total} nets`;
      setText(count, reached);
      bar.value = done / total;
    },
    end({ outcome, message }) {
      const stopped = reached ? `Stopped after ${reached}. The rest is not checked.` : 'Stopped before the first net.';
      run(false, outcome === 'stopped' ? stopped : message || 'The board cannot be scanned.', outcome === 'failed');
    },
  };
}
