import { copperLayers, type Layer, type Stackup } from '../../board/model';
import { findCopper, place, type Placement } from '../../board/placement';
import { depth } from '../../engine/section';
import { isAlike, type Inputs, type StackPly } from '../../engine/spec';
import { countUpTo } from '../../notation/positions';
import { errorAt, isProblem, type Problem, type Span } from '../../notation/problem';
import { layered } from '../../notation/settings';
import { listOf, quoted } from '../../notation/suggest';
import type { Key } from '../../structures/keys';
import type { Board } from '../document/boards';
import type { Entry } from '../document/outline';
import { warning, type Remark } from './warnings';

/** A `@trace` on its stackup. */
export interface Site extends Placement {
  stackup: Stackup;
  /** What the stackup gives the trace, under the keys that would give it by hand. */
  inputs: Inputs;
  /** The other copper layers that are taken to be absent around the trace. */
  cleared: Layer[];
  /** Ways in which the trace may not be what the user has in mind. */
  doubts: Remark[];
}

/** Where to point for a key: at its value if the annotation itself has it, else at the kind. */
export const spanFor = ({ own, annotation }: Entry, key?: Key): Span =>
  (key && own.get(key)?.pair.valueSpan) ?? annotation.kindSpan;

export const boardName = (board: Board): string => board.text.annotation.name ?? board.stackup?.name ?? 'main';

const indexes = new WeakMap<Board[], Map<string, Board[]>>();

function byName(boards: Board[]): Map<string, Board[]> {
  const known = indexes.get(boards);
  if (known) return known;
  const index = new Map<string, Board[]>();
  for (const board of boards) {
    const name = boardName(board).toLowerCase();
    if (!index.get(name)?.push(board)) index.set(name, [board]);
  }
  indexes.set(boards, index);
  return index;
}

/** The stackup that a name, or else the nearest `@stackup` above an offset, stands for. A string says why none does. */
export function boardFor(boards: Board[], offset: number, name?: string): Board | string {
  if (name === undefined) {
    return (
      boards[countUpTo(boards, ({ text }) => text.annotation.span.start < offset) - 1] ??
      '@trace needs a @stackup above it, or stackup= naming one.'
    );
  }
  const named = byName(boards).get(name.toLowerCase()) ?? [];
  if (named.length === 1) return named[0];
  if (named.length > 1) return `${named.length} stackups are named ${quoted(name)}. Rename one.`;
  const known = boards.length > 0 ? ` This file has ${listOf(boards.slice(0, 12).map(boardName), 'and')}.` : '';
  return `No stackup is named ${quoted(name)}.${known}`;
}

export function siteOf(entry: Entry, boards: Board[], offset: number): Site | Problem {
  const settings = layered(entry.defaults, entry.own);
  const fail = (key: Key, code: string, message: string): Problem => errorAt(spanFor(entry, key), code, message);
  const board = boardFor(boards, offset, settings.get('stackup')?.value?.word);
  if (typeof board === 'string') return fail('stackup', 'no-stackup', board);
  const { stackup } = board;
  if (!stackup) return fail('stackup', 'bad-stackup', 'This trace’s stackup has an error.');

  const name = settings.get('layer')?.value?.word;
  if (name === undefined) return fail('layer', 'missing-key', '@trace needs layer, such as layer=L1.');
  const copper = (key: Key, called: string): Layer | Problem => {
    const found = findCopper(stackup, called);
    return typeof found === 'string' ? fail(key, 'unknown-layer', found) : found;
  };
  const layer = copper('layer', name);
  if (isProblem(layer)) return layer;
  const references = settings.get('ref')?.value?.list?.map((called) => copper('ref', called));
  const unknown = references?.find(isProblem);
  if (unknown) return unknown;

  const placement = place(stackup, layer, references as Layer[] | undefined);
  if ('message' in placement) return fail(placement.key, 'bad-reference', placement.message);
  const cleared = clearedFor(placement, stackup);
  // Board files seldom mark all of their planes. Between two planes, an unmarked layer is most likely a signal layer.
  const isSourcesChoice = !references && board.text.layers.length === 0 && !board.text.own.has('planes');
  const doubts = [...ownKeyDoubts(entry, placement)];
  if (isSourcesChoice && cleared.length > 0 && placement.references.length < 2) {
    const message = `${cleared[0].name} is not marked as a plane in the source, so it counts as cleared. If it is one, list it in planes= on a @stackup.`;
    doubts.push(warning('skipped-copper', 'layer', message));
  }
  return { ...placement, stackup, inputs: inputsFrom(placement), cleared, doubts };
}

function* ownKeyDoubts({ own }: Entry, { stack }: Placement): Generator<Remark> {
  for (const key of ['er', 'tand'] as const) {
    if (!own.has(key) || own.has(`${key}2`) || isAlike(stack, key)) continue;
    const message = `${key} changes only the plies that the trace stands on. Those on its other side differ, and take ${key}2.`;
    yield warning('one-sided-key', key, message);
  }
  if (own.has('mask') && stack.above.length > 0 && !stack.planeAbove) {
    yield warning('ignored-key', 'mask', 'This trace lies under other plies, which mask=0 does not remove.');
  }
}

/** Nearest first. */
function clearedFor({ layer, references }: Placement, stackup: Stackup): Layer[] {
  const coppers = copperLayers(stackup);
  const at = coppers.indexOf(layer);
  return [coppers.slice(0, at).reverse(), coppers.slice(at + 1)].flatMap((side) => {
    const plane = side.findIndex((other) => references.includes(other));
    return plane < 0 ? side : side.slice(0, plane);
  });
}

function inputsFrom({ layer, stack, mask }: Placement): Inputs {
  const shared = (plies: StackPly[], key: 'er' | 'tand'): number | undefined =>
    plies.every((ply) => ply[key] === plies[0][key]) ? plies[0]?.[key] : undefined;
  const { below, above, planeAbove } = stack;
  const inputs: Inputs = {
    t: layer.t,
    h: depth(below),
    er: shared(below, 'er'),
    tand: shared(below, 'tand'),
    [planeAbove ? 'h2' : 'cover']: above.length > 0 ? depth(above) : undefined,
    er2: shared(above, 'er'),
    tand2: shared(above, 'tand'),
    mask: mask?.t,
    ermask: mask?.er,
    tandmask: mask?.tand,
  };
  return Object.fromEntries(Object.entries(inputs).filter(([, value]) => value !== undefined));
}
