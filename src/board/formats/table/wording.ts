import { serves, type Column, type Meaning } from './columns';
import type { Row } from './table';

/** What a row says in words, by column. */
export interface Wording {
  type: string;
  name: string;
  material: string;
  others: string[];
}

const YES = /^(y|yes|true|x|✓|✔|●)$/i;

export const cellsOf = ({ cells }: Row, columns: Column[], ...meanings: Meaning[]): string[] =>
  cells.filter(
    (cell, index) => cell && (columns[index] ? serves(columns[index], ...meanings) : meanings.includes('other')),
  );

/** A longer number is a glass style. */
const isOrdinal = (cell: string): boolean => /^\d{1,3}\.?$/.test(cell);

const labelsOf = (row: Row, columns: Column[]): string[] => [
  ...cellsOf(row, columns, 'name'),
  ...cellsOf(row, columns, 'number'),
];

/** The bare number that a row is labelled with. */
export function ordinalOf(row: Row, columns: Column[]): number | undefined {
  const label = labelsOf(row, columns).find(isOrdinal);
  return label === undefined ? undefined : parseInt(label);
}

export function wordingOf(row: Row, columns: Column[]): Wording {
  const [name = '', ...moreNames] = labelsOf(row, columns).filter((cell) => !isOrdinal(cell));
  const planeMarks = cellsOf(row, columns, 'plane').map((cell) => (YES.test(cell) ? 'plane' : cell));
  return {
    type: cellsOf(row, columns, 'type').join(' '),
    name,
    material: cellsOf(row, columns, 'material').join(' '),
    others: [...moreNames, ...cellsOf(row, columns, 'other'), ...planeMarks],
  };
}
