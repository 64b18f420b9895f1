import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodeTextField,
  type Button,
  type Checkbox,
  type Dropdown,
  type TextField,
} from '@vscode/webview-ui-toolkit';
import type { Choice, Selection } from '../src/service/designer/fields';
import { html, whenChanged } from './dom';

// The only module that knows the toolkit, which is archived and may have to be replaced.

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodeTextField(),
);

export interface Control<Value> {
  element: HTMLElement;
  /** Shows a value without reporting it as a change. */
  set(value: Value): void;
}

export interface TextBox extends Control<string> {
  get(): string;
  setHint(hint: string): void;
  setInvalid(isInvalid: boolean): void;
}

export function textBox(label: string, onInput: (text: string) => void): TextBox {
  // The toolkit overwrites aria-label with the element's text, so the label goes there and the style sheet hides it.
  const element = html('vscode-text-field', {}, label) as TextField;
  // `change` fires only on blur.
  element.addEventListener('input', () => onInput(element.value));
  return {
    element,
    get: () => element.value,
    set(text) {
      if (element.value !== text) element.value = text;
    },
    setHint: (hint) => element.setAttribute('placeholder', hint),
    setInvalid: (isInvalid) => element.setAttribute('aria-invalid', String(isInvalid)),
  };
}

export function dropdown(label: string, onChange: (value: string) => void): Control<Selection> {
  const element = html('span', { class: 'dropdown' });
  let list: Dropdown | undefined;
  let chosen = '';
  const showChosen = (): void => {
    if (list && !list.open && list.value !== chosen) list.value = chosen;
  };
  // A toolkit dropdown loses its value when its options change, so new options get a new dropdown.
  const offer = whenChanged((choices: Choice[]) => {
    const hadFocus = element.contains(document.activeElement);
    const options = choices.map(({ value, label: text }) => html('vscode-option', { value }, text));
    const made = (list = html('vscode-dropdown', { 'aria-label': label }, ...options) as Dropdown);
    made.addEventListener('change', () => made.value !== chosen && onChange((chosen = made.value)));
    element.replaceChildren(made);
    // It finds its options and becomes focusable only in the next frame.
    requestAnimationFrame(() => {
      showChosen();
      if (hadFocus) made.focus();
    });
  });
  return {
    element,
    set(selection) {
      chosen = selection.chosen;
      offer(selection.choices);
      showChosen();
    },
  };
}

export function checkbox(label: string, onChange: (isChecked: boolean) => void): Control<boolean> {
  const element = html('vscode-checkbox', {}, label) as Checkbox;
  let known = false;
  // `change` also fires when a script sets the value.
  element.addEventListener('change', () => element.checked !== known && onChange((known = element.checked)));
  return { element, set: (isChecked) => void (element.checked = known = isChecked) };
}

export interface PushButton {
  element: HTMLElement;
  enable(isEnabled: boolean): void;
}

export function button(
  label: string,
  onClick: () => void,
  look: { title?: string; isMain?: boolean } = {},
): PushButton {
  const appearance = look.isMain ? 'primary' : 'secondary';
  const element = html('vscode-button', { appearance, title: look.title }, label) as Button;
  // The toolkit disables only the button inside the element, which itself still takes clicks.
  element.addEventListener('click', () => !element.disabled && onClick());
  return { element, enable: (isEnabled) => void element.toggleAttribute('disabled', !isEnabled) };
}

/** A button that looks like a link, for a small action inside text. */
export function linkButton(label: string, onClick: () => void): HTMLElement {
  const element = html('button', { type: 'button', class: 'link' }, label);
  element.addEventListener('click', onClick);
  return element;
}
