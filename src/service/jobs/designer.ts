import type { EntryResult } from '../../evaluate/document/entry-result';
import { isAnswered, type Answered } from '../../evaluate/line/result';
import { lineAround } from '../../notation/positions';
import type { Objection, Span } from '../../notation/problem';
import { styleOf } from '../../notation/show';
import { summarize, summaryText } from '../../present/text/summary';
import { loadingOf, whereabouts, type Loading, type Tie, type Whereabouts } from '../designer/anchor';
import { applyEdit, type Edit } from '../designer/edits';
import { evaluateForm, NO_CONTEXT, writingOf, type Context, type Evaluation } from '../designer/evaluation';
import { annotationIn, formOf, type Form } from '../designer/form';
import { selfContained } from '../designer/landing';
import { sweepOf, type Plot, type PlotChoice } from '../designer/plot';
import { rewrite } from '../designer/rewrite';
import { freshState, restoredState } from '../designer/state';
import { viewOf, type View, type ViewOptions } from '../designer/view';
import type { DocumentRef } from '../host';
import type { LinkView, SavedState } from '../protocol';
import type { JobContext, Place } from '../workspace/job';
import { displayOf, lookOf, type Preferences } from '../workspace/preferences';
import { Workspace } from '../workspace/workspace';

/** A form, with the document whose defaults and stackups it takes. */
export interface TiedForm {
  form: Form;
  tie?: Tie;
}

export async function contextOf(tie: Tie | undefined, workspace: Workspace): Promise<Context & Partial<Whereabouts>> {
  if (!tie) return NO_CONTEXT;
  const report = await workspace.reportOn(tie.document);
  return { report, ...whereabouts(tie, report) };
}

/** For an action, which needs the form to have an answer. */
export function answeredEvaluation(form: Form, context: Context): Evaluation & { result: Answered<EntryResult> } {
  const evaluation = evaluateForm(form, context);
  const { result } = evaluation;
  if (!isAnswered(result)) throw new Error('The form has an error. Correct it first.');
  return { ...evaluation, result };
}

export function designerState(saved: unknown): { state: SavedState; isRestored: boolean } {
  const restored = restoredState(saved);
  return { state: restored ?? freshState(), isRestored: restored !== undefined };
}

export function formOfText(annotation: string): Form {
  const form = formOf(annotationIn(annotation));
  if (!form) throw new Error('The designer opens a line or a discontinuity, such as @microstrip w=0.35mm.');
  return form;
}

/** The annotation at a place or else on its line, if there is one. */
export async function loadingAt({ document, offset }: Place, { workspace }: JobContext): Promise<Loading | undefined> {
  const report = await workspace.reportOn(document);
  const entry = report.entryAt(offset) ?? report.entriesIn(lineAround(report.outline.text, offset)).at(0);
  return entry && loadingOf(document, report, entry);
}

/** The annotation that was just written as a document's entry `index`. It may spell out more than the form did. */
export async function loadingWritten(
  { document, index, earlier }: { document: DocumentRef; index: number; earlier?: string[] },
  { workspace }: JobContext,
): Promise<Loading> {
  const report = await workspace.reportOn(document);
  const entry = report.entries.at(index);
  return entry ? loadingOf(document, report, entry, earlier) : {};
}

/** The annotation that a tie leads to, as it is now. */
export async function tiedAnnotation(
  tie: Tie,
  { workspace }: JobContext,
): Promise<{ span: Span; loading: Loading } | undefined> {
  const { report, entry } = await contextOf(tie, workspace);
  return entry && { span: entry.annotation.span, loading: loadingOf(tie.document, report, entry) };
}

export interface Viewed {
  form: Form;
  view: View;
  /** `foundAt` is the offset of the annotation, while there is one. */
  link?: { status: LinkView['status']; foundAt?: number };
}

export async function designerView(
  request: TiedForm & { edits: Edit[]; options: ViewOptions; preferences: Preferences },
  { workspace }: JobContext,
): Promise<Viewed> {
  const context = await contextOf(request.tie, workspace);
  const form = request.edits.reduce((edited, edit) => applyEdit(edited, edit, context), request.form);
  const evaluation = evaluateForm(form, context);
  const view = viewOf(evaluation, request.options, lookOf(request.preferences));
  const { status, entry } = context;
  if (!status) return { form, view };

  const { writing, result } = evaluation;
  const isSame = entry && !writing.stackup && rewrite(entry.annotation, result.entry.annotation).length === 0;
  const ofIntact = isSame ? 'same' : 'differs';
  return {
    form,
    view,
    link: { status: status === 'intact' ? ofIntact : status, foundAt: entry?.annotation.span.start },
  };
}

const PROGRESS_STEPS = 10;

/** Reports its progress as a fraction. */
export async function designerPlot(
  { form, tie, choice, preferences }: TiedForm & { choice: PlotChoice; preferences: Preferences },
  { workspace, task }: JobContext<number>,
): Promise<Plot | Objection> {
  const { result } = answeredEvaluation(form, await contextOf(tie, workspace));
  const { steps, finish } = sweepOf(result, choice, styleOf(displayOf(preferences), result.unit));
  await task.each(steps, (step, i) => {
    if (i % Math.ceil(steps.length / PROGRESS_STEPS) === 0) task.report(i / steps.length);
    step();
  });
  return finish();
}

/** The annotation, whole by itself, and its result. */
export async function designerCopy(
  { form, tie, preferences }: TiedForm & { preferences: Preferences },
  { workspace }: JobContext,
): Promise<string> {
  const evaluation = answeredEvaluation(form, await contextOf(tie, workspace));
  const { result } = evaluation;
  const { stackup, annotation } = writingOf(selfContained(evaluation), NO_CONTEXT.report);
  const problems = result.problems.map(({ severity, message }) => `${severity}: ${message}`);
  const summary = summaryText(summarize(result, displayOf(preferences)));
  return [stackup, annotation, summary, ...problems].filter(Boolean).join('\n');
}
