import type { Entry } from '../../evaluate/document/items';
import { Report } from '../../evaluate/document/report';
import type { DocumentRef } from '../host';
import type { Anchor } from '../protocol';
import { formOf, type Form } from './form';

const REMEMBERED_TEXTS = 20;

/** A form's tie to a document, as the adapter has followed it through edits. */
export interface Tie {
  document: DocumentRef;
  anchor: Anchor;
  /** Whether the offset can no longer be trusted, because the text around it was replaced or was out of sight. */
  isAdrift: boolean;
}

/** Where a tie leads in its document as that is now. */
export interface Whereabouts {
  offset: number;
  status: 'placed' | 'intact' | 'edited' | 'gone';
  /** The annotation, also if it was edited. */
  entry?: Entry;
}

/** What to put in the designer. With no form, the one that is there stays. */
export interface Loading {
  form?: Form;
  anchor?: Anchor;
}

/** `earlier` are the texts that the entry had before the designer rewrote it. */
export function loadingOf(
  { id }: DocumentRef,
  report: Report,
  { annotation }: Entry,
  earlier: string[] = [],
): Required<Loading> {
  const { text, span } = annotation;
  const isUnique = report.entries.filter((other) => other.annotation.text === text).length === 1;
  const texts = [...earlier, text].slice(-REMEMBERED_TEXTS);
  return { form: formOf(annotation)!, anchor: { uri: id, offset: span.start, texts, isUnique } };
}

export function whereabouts({ anchor, isAdrift }: Tie, report: Report): Whereabouts {
  const { offset, texts, isUnique } = anchor;
  if (texts.length === 0) return { offset, status: 'placed' };
  const there = isAdrift ? undefined : report.entries.find(({ annotation }) => annotation.span.start === offset);
  const alike = isUnique && !there ? report.entries.filter(({ annotation }) => annotation.text === texts.at(-1)) : [];
  const entry = there ?? (alike.length === 1 ? alike[0] : undefined);
  if (!entry) return { offset, status: 'gone' };
  const { span, text } = entry.annotation;
  return { offset: span.start, status: texts.includes(text) ? 'intact' : 'edited', entry };
}
