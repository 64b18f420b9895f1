import { detached } from '../../board/model';
import type { Settings } from '../../notation/settings';
import type { Board } from './boards';
import type { Item } from './items';

/** What a notebook's cell takes from the cells above it, as a line does from the lines above. */
export interface Inheritance {
  defaults: Settings;
  boards: Board[];
}

const ABOVE_THE_TEXT = { start: -1, end: -1 };

const placedAbove = <T extends Item>(item: T): T => ({
  ...item,
  annotation: { ...item.annotation, span: ABOVE_THE_TEXT },
});

export const isInherited = ({ text }: Board): boolean => text.annotation.span === ABOVE_THE_TEXT;

/** A board as later cells see it: above all of their text, and with its problems left where they arose. */
export function handedDown(board: Board): Board {
  if (isInherited(board)) return board;
  const { text, stackup, origin, copperFile } = board;
  return {
    text: { ...placedAbove(text), layers: text.layers.map(placedAbove) },
    stackup: stackup && detached(stackup),
    origin,
    copperFile,
    problems: [],
  };
}
