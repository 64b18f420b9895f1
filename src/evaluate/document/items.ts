import type { Statement } from '../../board/written';
import type { Annotation } from '../../notation/annotation';
import type { Problem, Span } from '../../notation/problem';
import { readSettings, type Settings } from '../../notation/settings';
import type { ResultKind } from '../../structures';
import type { Key } from '../../structures/keys';
import type { Remark } from '../line/remark';

/** An annotation with its values read and what is wrong with either. */
export interface Item extends Statement {
  problems: Problem[];
}

/** An annotation that gives a result. */
export interface Entry extends Item {
  kind: ResultKind;
}

/** A `@stackup` and the layers written below it. */
export interface BoardText extends Item {
  layers: Item[];
  /** Whether a line that was not understood stands among the layers, and so may be one of them. */
  hasHole: boolean;
}

export function readItem(annotation: Annotation, defaults: Settings): Item {
  const { own, problems } = readSettings(annotation, defaults);
  return { annotation, own, defaults, problems: [...annotation.problems, ...problems] };
}

/** Where to point for a key: at its value if the annotation itself has it, else at the kind. */
export const spanFor = ({ own, annotation }: Entry, key?: Key): Span =>
  (key && own.get(key)?.pair.valueSpan) ?? annotation.kindSpan;

export const placed = ({ key, ...remark }: Remark, entry: Entry): Problem => ({ ...remark, span: spanFor(entry, key) });
