import type { Board } from '../../evaluate/document/boards';
import * as show from '../../notation/show';

/** A stack is shown in mil if its plies are written so. */
export function stackStyle(display: show.Display, board?: Board): show.Style {
  const plies = board?.text.layers.filter(({ annotation }) => !['copper', 'mask'].includes(annotation.kind ?? ''));
  const unit = plies?.[0]?.own.get('t')?.value?.unit ?? board?.text.own.get('unit')?.value?.word;
  return show.styleOf(display, /^(mil|thou)/.test(unit ?? '') ? 'mil' : 'mm');
}
