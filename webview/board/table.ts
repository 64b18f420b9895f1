import type { BoardState } from '../../src/service/board-protocol';
import { fill, html } from '../shared/dom';

export interface Column<Row> {
  heading: string;
  text(row: Row): string;
  /** What to sort by, if not the text. A row without comes last. */
  value?(row: Row): number | undefined;
  style?(row: Row): string;
}

export interface TableContents<Row> {
  columns: Column<Row>[];
  rows: Row[];
  sort: BoardState['sort'];
  /** Names a row across drawings. */
  idOf(row: Row): string;
  selected?: string;
  onChoose(row: Row): void;
}

export interface Table {
  element: HTMLElement;
  show<Row>(contents: TableContents<Row>): void;
}

const STEPS: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};
const collator = new Intl.Collator('en', { numeric: true });

function sorted<Row>({ columns, rows, sort }: TableContents<Row>): Row[] {
  const column = columns.find(({ heading }) => heading === sort?.column);
  if (!column) return rows;
  const sense = sort?.isFalling ? -1 : 1;
  return rows.toSorted((a, b) => {
    if (!column.value) return sense * collator.compare(column.text(a), column.text(b));
    const [first, second] = [column.value(a), column.value(b)];
    if (first === undefined || second === undefined) return Number(first === undefined) - Number(second === undefined);
    return sense * (first - second);
  });
}

/** A sortable table. It is one tab stop, and the arrow keys choose among its rows. */
export function table(onSort: (sort: BoardState['sort']) => void): Table {
  const head = html('tr');
  const body = html('tbody');
  const element = html('table', { role: 'grid', 'aria-readonly': 'true' }, html('thead', {}, head), body);
  body.addEventListener('keydown', (event) => {
    if (!(event.key in STEPS) && event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    const rows = [...body.children] as HTMLElement[];
    const at = rows.indexOf(event.target as HTMLElement) + (STEPS[event.key] ?? 0);
    const row = rows[Math.min(Math.max(at, 0), rows.length - 1)];
    row.focus();
    row.click();
  });

  function heading(name: string, sort: BoardState['sort']): HTMLElement {
    const isSorted = sort?.column === name;
    const control = html('button', { type: 'button', 'data-id': `sort ${name}` }, name);
    control.addEventListener('click', () => onSort({ column: name, isFalling: isSorted && !sort.isFalling }));
    return html(
      'th',
      { scope: 'col', 'aria-sort': isSorted ? (sort.isFalling ? 'descending' : 'ascending') : undefined },
      control,
    );
  }

  return {
    element,
    show(contents) {
      const { columns, sort, idOf, selected, onChoose } = contents;
      const focused = element.contains(document.activeElement)
        ? (document.activeElement as HTMLElement).dataset.id
        : undefined;
      const rows = sorted(contents);
      const stop = rows.find((row) => idOf(row) === selected) ?? rows[0];
      fill(head, ...columns.map((column) => heading(column.heading, sort)));
      const lines = rows.map((row) => {
        const cells = columns.map((column) => html('td', { class: column.style?.(row) }, column.text(row)));
        const id = idOf(row);
        const line = html(
          'tr',
          { tabindex: row === stop ? 0 : -1, 'data-id': id, 'aria-selected': String(id === selected) },
          ...cells,
        );
        line.addEventListener('click', () => onChoose(row));
        return line;
      });
      fill(body, ...lines);
      if (focused === undefined) return;
      const again = [...element.querySelectorAll<HTMLElement>('[data-id]')].find(
        ({ dataset }) => dataset.id === focused,
      );
      again?.focus({ preventScroll: true });
    },
  };
}
