import type { EntryResult } from '../../evaluate/document/entry-result';
import { assumedKeys } from '../../evaluate/line/assumed';
import { isAnswered, type Result } from '../../evaluate/line/result';
import { meets } from '../../evaluate/line/warnings';
import * as show from '../../notation/show';
import { structureName } from '../text/summary';

/** One line of the table that a fab asks for, in SI. A trace with an error has no figures. */
export interface TableRow {
  name?: string;
  layer?: string;
  references?: string[];
  structure?: string;
  w?: number;
  s?: number;
  g?: number;
  target?: number;
  /** As a fraction of the target. */
  tolerance?: number;
  computed?: number;
  pass?: boolean;
  assumed?: string[];
}

export function tableRow(result: Result | EntryResult): TableRow {
  const { name } = result;
  const written = 'entry' in result ? result.entry.own.get('layer')?.pair.text : undefined;
  if (!isAnswered(result)) return { name, layer: result.origins?.site?.layer.name ?? written };
  const { design, origins, answer } = result;
  const { target } = design;
  const { w, s, g } = answer.inputs;
  const computed = answer.impedance;
  return {
    name,
    layer: origins.site?.layer.name,
    references: origins.site?.references.map((plane) => plane.name),
    structure: structureName(result),
    ...{ w, s, g, target: target?.target, tolerance: target && target.max / target.target - 1 },
    ...{ computed, pass: target && meets(computed, target), assumed: assumedKeys(design, origins) },
  };
}

const HEADINGS = ['Name', 'Layer', 'References', 'Structure', 'Width', 'Gap', 'Target', 'Tolerance', 'Computed'];

/** The figures as text, headings first. They follow no setting, so that the editor and CI agree on what is stale. */
export const figureCells = (results: Result[]): string[][] => [HEADINGS, ...results.map(figuresOf)];

function figuresOf(result: Result): string[] {
  const row = tableRow(result);
  const { w, s, g, target, tolerance, computed, pass } = row;
  const size = (metres: number): string => {
    const isSolved = metres === result.answer?.solved?.value;
    const value = show.inUnit(metres, result.unit);
    return `${isSolved ? show.number(value, value < 1 ? 3 : 4) : show.exact(value)} ${show.unitName(result.unit)}`;
  };
  const gaps = [s === undefined ? '' : size(s), g === undefined ? '' : `${size(g)} to ground`];
  return [
    row.name ?? '',
    row.layer ?? '',
    row.references?.join(', ') ?? '',
    row.structure ?? '',
    w === undefined ? '' : size(w),
    gaps.filter(Boolean).join(', '),
    target === undefined ? '' : `${show.exact(target)} Ω`,
    tolerance === undefined ? '' : `±${show.percent(tolerance)}`,
    computed === undefined ? 'error' : `${computed.toFixed(1)} Ω${pass === false ? ' (misses)' : ''}`,
  ];
}

/** The figures with a last column of what each line assumes, unless none assumes anything. */
export function cellsWithAssumed(results: Result[], assumedBy: (result: Result) => string): string[][] {
  const assumed = results.map(assumedBy);
  const column = ['Assumed', ...assumed];
  return figureCells(results).map((row, i) => (assumed.some(Boolean) ? [...row, column[i]] : row));
}
