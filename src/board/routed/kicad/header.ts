import { isList, words, type List } from '../../formats/syntax/sexpr';
import { MASK_LAYERS, OUTLINE_LAYER } from '../layout';
import { child, refuseDamaged } from './items';

/** What the top of a board's file says about how to read the rest. */
export interface Header {
  version: number;
  copperLayers: string[];
  /** Names by their numbers. Empty from version 10, which writes the names themselves. */
  netNames: Map<string, string>;
  /** How far the mask stays from a pad that has no figure of its own for that. */
  maskMargin: number;
}

/** The layers' numbers changed in version 9, so their order comes from their names. */
export function copperLayersIn(declared: List): string[] {
  const rank = (name: string): number => (name === 'B.Cu' ? Infinity : Number(/\d+/.exec(name)?.[0] ?? 0));
  const names = declared.items.filter(isList).map((layer) => words(layer).at(0) ?? '');
  return names.filter((name) => /^(F|B|In\d+)\.Cu$/.test(name)).sort((a, b) => rank(a) - rank(b));
}

export function netOf(item: List, { netNames }: Header): string {
  const [first = '', name] = words(child(item, 'net'));
  if (name !== undefined || netNames.size === 0) return name ?? first;
  const named = netNames.get(first) ?? (/^[1-9]\d*$/.test(first) ? undefined : first);
  return named ?? refuseDamaged(item, `this “${item.head}” has a net number that the board does not list`);
}

/** The copper, mask and outline layers among those that an item names. */
export function layersOf(item: List, { copperLayers }: Header): string[] {
  const names = [...words(child(item, 'layer')).slice(0, 1), ...words(child(item, 'layers'))];
  const isNamed = (layer: string): boolean =>
    names.some((name) => {
      if (name.startsWith('*.')) return layer.endsWith(name.slice(1));
      return name.startsWith('F&B.') ? [`F${name.slice(3)}`, `B${name.slice(3)}`].includes(layer) : name === layer;
    });
  return [...copperLayers, ...MASK_LAYERS, OUTLINE_LAYER].filter(isNamed);
}

export const isCopper = (layer: string): boolean => layer.endsWith('.Cu');
export const isMask = (layer: string): boolean => layer.endsWith('.Mask');
