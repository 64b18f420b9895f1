import { pairOf, pairSpan, type Annotation } from '../../notation/annotation';
import type { Span } from '../../notation/problem';
import type { Replacement } from '../../notation/replacement';

const written = ({ text, span }: Annotation, { start, end }: Span): string =>
  text.slice(start - span.start, end - span.start);

/** The least that turns `old` into `wanted`, in order. Spelling, spacing and the order of keys stay as they were. */
export function rewrite(old: Annotation, wanted: Annotation): Replacement[] {
  if (old.problems.length > 0) return [{ span: old.span, text: wanted.text }];
  const changes: Replacement[] = [];
  if (old.kind !== wanted.kind) changes.push({ span: old.kindSpan, text: `@${wanted.kind}` });

  let previousEnd = old.nameSpan?.end ?? old.kindSpan.end;
  if (old.name !== wanted.name) {
    const name = wanted.nameSpan ? written(wanted, wanted.nameSpan) : '';
    if (name && old.nameSpan) changes.push({ span: old.nameSpan, text: name });
    else changes.push({ span: { start: old.kindSpan.end, end: previousEnd }, text: name && ` ${name}` });
  }
  for (const { key, text, valueSpan } of old.pairs) {
    const pair = pairOf(wanted, key);
    if (!pair) changes.push({ span: { start: previousEnd, end: valueSpan.end }, text: '' });
    else if (pair.text !== text) changes.push({ span: valueSpan, text: written(wanted, pair.valueSpan) });
    previousEnd = valueSpan.end;
  }
  const added = wanted.pairs
    .filter(({ key }) => !pairOf(old, key))
    .map((pair) => ` ${written(wanted, pairSpan(pair))}`);
  if (added.length > 0) changes.push({ span: { start: old.span.end, end: old.span.end }, text: added.join('') });
  return changes;
}
