import { foldName } from '../../board/materials';
import { copperLayers, type Stackup } from '../../board/model';
import { findCopper } from '../../board/placement';
import { printWord } from '../../notation/print';
import { isObjection, type Fix } from '../../notation/problem';
import type { Setting } from '../../notation/settings';
import { listOf } from '../../notation/suggest';
import type { BoardText } from './items';

// What layout tools call a layer by its place, in folded spelling: F.Cu, Top Layer, In1.Cu, Mid-Layer 1.
const TOP = /^(fcu|(top|front)(layer|cu|copper)?)$/;
const BOTTOM = /^(bcu|(bottom|bot|back)(layer|cu|copper)?)$/;
const INNER = /^(?:in|inner|mid)(?:layer)?(\d+)(?:cu)?$/;

/** The copper layer, counted from 0, that such a name stands for. */
function placeOf(name: string, count: number): { index: number; words: string } | undefined {
  const folded = foldName(name);
  if (TOP.test(folded)) return { index: 0, words: 'the top copper' };
  if (BOTTOM.test(folded)) return { index: count - 1, words: 'the bottom copper' };
  const inner = Number(INNER.exec(folded)?.[1]);
  return inner >= 1 && inner < count - 1 ? { index: inner, words: `inner layer ${inner}` } : undefined;
}

/** Rewrites the layers of `layer=`, `ref=` or `planes=` that are named as a layout tool would, and not as the stackup does. */
export function layerFixes(setting: Setting | undefined, stackup: Stackup, board: BoardText): Fix[] {
  if (!setting?.value) return [];
  const { pair, value } = setting;
  const coppers = copperLayers(stackup);
  const names: string[] = [];
  const places: string[] = [];
  for (const name of value.list ?? [value.word ?? '']) {
    if (!isObjection(findCopper(stackup, name))) {
      names.push(printWord(name));
      continue;
    }
    const place = placeOf(name, coppers.length);
    const layer = place && coppers[place.index];
    const meant = layer && [layer.name, `L${place.index + 1}`].find((each) => findCopper(stackup, each) === layer);
    if (!meant) return [];
    names.push(printWord(meant));
    places.push(place.words);
  }
  const text = names.join(',');
  // Any other stack may be only a part of the board, or count its layers in another way.
  const isGuess = !board.own.has('preset');
  return [{ title: `Change to ${text}, ${listOf(places, 'and')}`, span: pair.valueSpan, text, isGuess }];
}
