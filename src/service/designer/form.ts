import { pairSpan, parseAlone, type Annotation } from '../../notation/annotation';
import { withoutRemark } from '../../notation/finding/scan';
import { givesResult, KINDS } from '../../notation/kinds';
import { printAnnotation } from '../../notation/print';
import type { ResultKind } from '../../structures';
import type { Fields } from '../../structures/keys';

/** An annotation taken apart for editing. Values stay text, so the one parser gives them their meaning. */
export interface Form {
  kind: ResultKind;
  name: string;
  fields: Fields;
  /** What the parser did not accept. It stays in the annotation, so a misspelt key is an error here as in the file. */
  rest?: string;
  /** A fab's build for a `@trace` to stand on, in place of the document's stackups. */
  preset?: string;
}

export const annotationIn = (text: string): Annotation => parseAlone(withoutRemark(text.trim()));

/** Absent for an annotation that gives no result. */
export function formOf(annotation: Annotation): Form | undefined {
  const { kind, name = '', text, span, kindSpan, nameSpan } = annotation;
  if (!kind || !givesResult(kind)) return undefined;
  const pairs = annotation.pairs.filter((pair) => pair.text !== '');
  const taken = [kindSpan, ...(nameSpan ? [nameSpan] : []), ...pairs.map(pairSpan)];
  const rest = taken
    .map(({ end }, i) => text.slice(end - span.start, (taken[i + 1]?.start ?? span.end) - span.start))
    .map((between) => between.replace(/^[\s,;]+/, '').trimEnd())
    .filter(Boolean)
    .join(' ');
  return { kind, name, fields: Object.fromEntries(pairs.map(({ key, text }) => [key, text])), ...(rest && { rest }) };
}

export const exampleForm = (kind: ResultKind): Form => formOf(annotationIn(`@${kind} ${KINDS[kind].example}`))!;

export const printForm = ({ kind, fields, name, rest = '' }: Form): string =>
  `${printAnnotation(kind, fields, name)} ${rest}`.trimEnd();
