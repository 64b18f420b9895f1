import { textBox, type TextBox } from '../shared/controls';
import { html, setText } from '../shared/dom';
import { withUnit } from './bare';

export interface UnitBox extends TextBox {
  /** Its text, with the unit after a bare number. */
  written(): string;
  /** `unit` is what a bare number is taken in, and `solved` the value found for a `?`. */
  describe(about: { hint: string; unit?: string; solved?: string }): void;
}

/** The box's borders and padding, and a gap between its text and what stands at its right. */
const ROOM = { around: 16, between: 6 };

const { fontSize, fontFamily } = getComputedStyle(document.body);
const ruler = document.createElement('canvas').getContext('2d')!;

function widthOf(text: string, weight = 400): number {
  ruler.font = `${weight} ${fontSize} ${fontFamily}`;
  return Math.ceil(ruler.measureText(text).width);
}

/** A text box that shows the unit of a bare number at its right, and asks for as much room as its text needs. */
export function unitBox(label: string, onInput: () => void): UnitBox {
  let hint = '';
  let unit: string | undefined;
  let solved: string | undefined;
  /** While the user types, the unit stays the one that they saw. */
  let isTyping = false;
  const box = textBox(label, () => {
    isTyping = true;
    showAside();
    onInput();
  });
  const aside = html('span', { 'aria-hidden': 'true' });
  const element = html('span', { class: 'box' }, box.element, aside);
  const written = (): string => withUnit(box.get(), unit);

  function showAside(): void {
    const text = box.get();
    const showsUnit = text ? isTyping && written() !== text : !hint && box.element.matches(':focus-within');
    const words = solved ?? (showsUnit ? (unit ?? '').replace('um', 'µm') : '');
    setText(aside, words);
    aside.className = solved ? 'solved' : 'unit';
    const needed = widthOf(text || hint) + (words ? ROOM.between + widthOf(words, 600) : 0) + ROOM.around;
    element.style.setProperty('--needed', `${needed}px`);
  }

  function set(text: string): void {
    isTyping = false;
    box.set(text);
    showAside();
  }

  element.addEventListener('focusin', showAside);
  element.addEventListener('focusout', () => set(isTyping ? written() : box.get()));
  return {
    ...box,
    element,
    written,
    set,
    describe(about) {
      hint = about.hint;
      solved = about.solved;
      if (!isTyping) unit = about.unit;
      box.setHint(hint);
      showAside();
    },
  };
}
