import { lineAround } from '../../notation/positions';
import type { Replacement } from '../../notation/replacement';
import { writingOf, type Evaluation } from '../designer/evaluation';
import { annotationIn, type Form } from '../designer/form';
import { landsIntact, leavesOthers, selfContained } from '../designer/landing';
import { rewrite } from '../designer/rewrite';
import { insertAnnotations } from '../editing/insertion';
import type { DocumentRef } from '../host';
import type { JobContext, Place } from '../workspace/job';
import { Workspace } from '../workspace/workspace';
import { answeredEvaluation, contextOf, type TiedForm } from './designer';
import { destinationOf, DISTURBS, reportAfter } from './writing';

/** Edits, and the place among the document's entries that the form's annotation has after them. */
export interface WritingPlan {
  edits: Replacement[];
  index: number;
}

const REFUSALS = {
  edited: 'The annotation was edited after it was loaded, so nothing was written. Load it again, or insert a new one.',
  gone: 'The annotation is no longer there, so nothing was written. Insert a new one.',
  differs:
    'It would not give the same answer there, so nothing was written. That place may have other @defaults, lack its ' +
    'stackup, or not allow a character such as a quote. Press Load to see what it gives at the cursor.',
};

/** Rewrites the annotation that the form was loaded from. */
export async function writeBack({ form, tie }: TiedForm, { workspace }: JobContext): Promise<WritingPlan> {
  const context = await contextOf(tie, workspace);
  const evaluation = answeredEvaluation(form, context);
  const { report, status, entry } = context;
  if (!tie || status !== 'intact' || !entry) throw new Error(REFUSALS[status === 'edited' ? 'edited' : 'gone']);

  const { annotation, stackup } = evaluation.writing;
  const edits = rewrite(entry.annotation, annotationIn(annotation));
  const destination = destinationOf(tie.document, report);
  const { start } = lineAround(destination.text, entry.annotation.span.start);
  const endOfLineAbove = start - (destination.text.startsWith('\r\n', start - 2) ? 2 : 1);
  const places = [...(start > 0 ? [endOfLineAbove] : []), destination.text.length];
  const candidates = stackup
    ? places.map((place) => [...edits, insertAnnotations(destination, place, [stackup])])
    : [edits];
  const index = report.entries.indexOf(entry);
  return firstSound(
    candidates.map((each) => ({ edits: each, index })),
    evaluation,
    tie.document,
    workspace,
  );
}

/** Adds the form's annotation at a cursor, which may be in another document. */
export async function insertForm(
  { form, tie, cursor }: TiedForm & { cursor?: Place },
  { workspace }: JobContext,
): Promise<WritingPlan> {
  const evaluation = answeredEvaluation(form, await contextOf(tie, workspace));
  if (!cursor) throw new Error('Show the file that the annotation should go in, beside the designer.');
  const report = await workspace.reportOn(cursor.document);
  const destination = destinationOf(cursor.document, report);
  const waysToWrite = (written: Form): Replacement[][] => {
    const { annotation, stackup } = writingOf(written, report);
    const alone = insertAnnotations(destination, cursor.offset, [annotation]);
    if (!stackup) return [[alone]];
    // At the end of the file, a stackup is the nearest one above nothing.
    const apart = [alone, insertAnnotations(destination, destination.text.length, [stackup])];
    return [[insertAnnotations(destination, cursor.offset, [stackup, annotation])], apart];
  };
  const candidates = [form, selfContained(evaluation)].flatMap(waysToWrite);
  const index = report.entriesBefore(candidates[0][0].span.start);
  return firstSound(
    candidates.map((edits) => ({ edits, index })),
    evaluation,
    cursor.document,
    workspace,
  );
}

/** Tries each plan on a copy of the text, for the first that gives the form's answer and changes no other. */
async function firstSound(
  plans: WritingPlan[],
  evaluation: Evaluation,
  document: DocumentRef,
  workspace: Workspace,
): Promise<WritingPlan> {
  const before = await workspace.reportOn(document);
  let refusal = REFUSALS.differs;
  for (const plan of plans) {
    const after = await reportAfter(document, before, plan.edits, workspace.files);
    if (!landsIntact(evaluation, after, plan.index)) continue;
    if (leavesOthers(before, after, plan.index)) return plan;
    refusal = DISTURBS;
  }
  throw new Error(refusal);
}
