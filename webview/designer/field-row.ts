import { splitTolerance } from '../../src/notation/values/tolerance';
import type { Slot } from '../../src/service/designer/edits';
import type { FieldView } from '../../src/service/designer/fields';
import type { ProblemView } from '../../src/service/designer/view';
import type { Key } from '../../src/structures/keys';
import { dropdown, labelled, linkButton, textBox, type TextBox } from '../shared/controls';
import { fill, html, setText, whenChanged } from '../shared/dom';
import type { Client } from './client';
import { stepped } from './step';

export interface FieldState {
  field: FieldView;
  text: string;
  problems: ProblemView[];
  /** The value that was solved for this field. */
  solved?: string;
}

export interface FieldRow {
  element: HTMLElement;
  update(state: FieldState): void;
}

export function fieldRow(client: Client, field: FieldView): FieldRow {
  const { slot, label, description } = field;
  const entry = field.list ? listEntry(client, field) : textEntry(client, field);
  const key = slot !== 'name' && slot !== 'rest' && slot !== label.toLowerCase() && !slot.startsWith('z');
  const caption = html('span', { title: description }, `${label} `, key && !field.list && html('code', {}, slot));
  const messages = html('div', { class: 'messages' });
  const showProblems = whenChanged((problems: ProblemView[]) =>
    fill(messages, ...problems.map((problem) => problemLine(client, problem))),
  );
  return {
    element: html('div', { class: 'field', 'data-slot': slot }, labelled(caption, entry.element), messages),
    update(state) {
      entry.update(state);
      showProblems(state.problems);
    },
  };
}

export function problemLine(client: Client, { severity, message, slot, fixes }: ProblemView): HTMLElement {
  const buttons = fixes.map(({ title, text }) =>
    linkButton(title, () => {
      document.querySelector<HTMLElement>(`[data-slot="${slot}"] vscode-text-field`)?.focus();
      client.edit({ type: 'type', slot: slot!, text });
    }),
  );
  return html('p', { class: `problem ${severity}` }, html('span', {}, message), ...buttons);
}

function listEntry(client: Client, { slot, label }: FieldView): FieldRow {
  const list = dropdown(label, (value) => client.edit({ type: 'choose', key: slot as Key, value }));
  return { element: list.element, update: ({ field }) => field.list && list.set(field.list) };
}

/** What goes in each of a field's boxes. */
function partsOf(text: string, takesTolerance?: boolean): { nominal: string; tolerance: string } {
  if (!takesTolerance) return { nominal: text, tolerance: '' };
  const { nominal, tolerance = '' } = splitTolerance(text);
  return { nominal, tolerance };
}

function textEntry(client: Client, { slot, label, takesTolerance }: FieldView): FieldRow {
  let inherited = { nominal: '', tolerance: '' };
  let shown: string | undefined;
  const report = (): void => {
    shown = value.get() + (tolerance?.get().trim() ? `±${tolerance.get()}` : '');
    client.edit({ type: 'type', slot, text: shown });
  };
  const reportTolerance = (): void => {
    // The notation has no tolerance without its value.
    if (!value.get()) value.set(inherited.nominal);
    report();
  };
  const value = textBox(label, report);
  const tolerance = takesTolerance ? textBox(`${label} tolerance`, reportTolerance) : undefined;
  if (isNumeric(slot)) stepOnArrows(value, () => inherited.nominal, report);
  if (tolerance) stepOnArrows(tolerance, () => inherited.tolerance, reportTolerance);

  const solved = html('span', { class: 'solved' });
  const element = html(
    'span',
    { class: 'entry' },
    html('span', { class: 'value' }, value.element, solved),
    tolerance && html('span', { class: 'tolerance' }, html('span', { 'aria-hidden': 'true' }, '±'), tolerance.element),
  );
  return {
    element,
    update({ field, text, problems, solved: answer }) {
      // What is being typed stays as it is, even a tolerance in the value's box.
      if (text !== shown) {
        const parts = partsOf(text, takesTolerance);
        value.set(parts.nominal);
        tolerance?.set(parts.tolerance);
      }
      shown = text;
      inherited = partsOf(field.inherited ?? '', takesTolerance);
      value.setHint(inherited.nominal);
      tolerance?.setHint((text ? '' : inherited.tolerance) || (field.usualTolerance ?? ''));
      value.setInvalid(problems.some(({ severity }) => severity === 'error'));
      setText(solved, answer ?? '');
    },
  };
}

const STEPS_WITH_SHIFT = 10;

const isNumeric = (slot: Slot): boolean => slot !== 'name' && slot !== 'rest' && slot !== 'ref';

function stepOnArrows(box: TextBox, fallback: () => string, report: () => void): void {
  box.element.addEventListener('keydown', (event) => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!direction || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const before = box.get() || fallback();
    const after = stepped(before, direction * (event.shiftKey ? STEPS_WITH_SHIFT : 1));
    if (after === before) return;
    box.set(after);
    report();
  });
}
