import { Report } from '../../evaluate/document/report';
import type { Files } from '../../evaluate/document/sources';
import { replaced, type Replacement } from '../../notation/replacement';
import { leavesOthers } from '../designer/landing';
import { holdsComments, insertAnnotations, type Destination } from '../editing/insertion';
import type { DocumentRef } from '../host';
import type { JobContext } from '../workspace/job';

// Nothing here writes. Each job tries its edits on a copy, and returns them for the adapter to apply.

export const DISTURBS =
  'Writing it here would change what other lines mean, so nothing was written. Choose another line.';

export const destinationOf = (document: DocumentRef, { outline }: Report): Destination => ({
  ...document,
  text: outline.text,
});

/** The report that a document would have after these edits. */
export function reportAfter(
  document: DocumentRef,
  before: Report,
  edits: Replacement[],
  files: Files,
): Promise<Report> {
  const { text, dialect } = before.outline;
  return Report.load(replaced(text, edits), dialect, document.id, files, before.inheritance);
}

export interface Insertion {
  document: DocumentRef;
  /** The places to try, the best first. */
  offsets: number[];
  annotations: string[];
}

/** The edit that adds annotations where they change no other line's meaning. Undefined for a file with no comments. */
export async function insertion(
  { document, offsets, annotations }: Insertion,
  { workspace }: JobContext,
): Promise<Replacement | undefined> {
  const before = await workspace.reportOn(document);
  const destination = destinationOf(document, before);
  if (!holdsComments(destination)) return undefined;
  for (const offset of offsets) {
    const edit = insertAnnotations(destination, offset, annotations);
    const after = await reportAfter(document, before, [edit], workspace.files);
    const index = after.entries.length > before.entries.length ? before.entriesBefore(edit.span.start) : -1;
    if (leavesOthers(before, after, index)) return edit;
  }
  throw new Error(DISTURBS);
}
