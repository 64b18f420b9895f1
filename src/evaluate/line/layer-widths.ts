import { copperLayers, type Layer, type Stackup } from '../../board/model';
import { findCopper } from '../../board/placement';
import { parseAlone } from '../../notation/annotation';
import { printAnnotation, type Fields } from '../../notation/print';
import { NO_SETTINGS } from '../../notation/settings';
import type { Board } from '../document/boards';
import { readItem } from '../document/outline';
import { evaluateEntry, type Result } from './result';

/** What to size on a layer that has no `@trace` of its own. */
export interface Targets {
  single: number[];
  differential: number[];
  /** The gap of a pair, as it would be written. */
  gap: string;
}

export const DEFAULT_TARGETS: Targets = { single: [50], differential: [90, 100], gap: '0.2mm' };

/** Evaluates `@trace` with these keys on a layer of a stackup that no document names. */
export function traceOn(stackup: Stackup, layer: Layer, fields: Fields, name?: string): Result {
  const itemOf = (text: string): ReturnType<typeof readItem> => readItem(parseAlone(text), NO_SETTINGS);
  // Names in a board file may repeat, or look like another layer's number.
  const coppers = copperLayers(stackup);
  const number = `L${coppers.indexOf(layer) + 1}`;
  const called = [number, layer.name].find((candidate) => findCopper(stackup, candidate) === layer) ?? number;
  const board: Board = { text: { ...itemOf('@stackup'), layers: [], hasHole: false }, stackup, problems: [] };
  const item = itemOf(printAnnotation('trace', { layer: called, ...fields }, name));
  return evaluateEntry({ ...item, kind: 'trace' }, [board], Infinity);
}

/** One synthesis for each target, made when asked for. */
export function* widthsOn(stackup: Stackup, layer: Layer, { single, differential, gap }: Targets): Generator<Result> {
  for (const z of single) yield traceOn(stackup, layer, { z0: String(z), w: '?' }, `${z} Ω`);
  for (const z of differential) yield traceOn(stackup, layer, { zdiff: String(z), w: '?', s: gap }, `${z} Ω diff`);
}
