import { linkButton } from './controls';
import { fill, html } from './dom';

export interface Notice {
  element: HTMLElement;
  show(message: string, isError: boolean): void;
  hide(): void;
}

/** What became of a button's action. It stays until it is dismissed or the user goes on typing. */
export function notice(): Notice {
  const element = html('div', { class: 'notice', role: 'alert' });
  const hide = (): void => fill(element);
  document.addEventListener('input', hide);
  return {
    element,
    hide,
    show(message, isError) {
      fill(element, html('p', { class: isError ? 'error' : undefined }, message, linkButton('Dismiss', hide)));
    },
  };
}
