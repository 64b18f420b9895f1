import * as vscode from 'vscode';
import type { Report } from '../../evaluate/document/report';
import { writingOf, type Evaluation } from '../../service/designer/evaluation';
import { annotationIn, type Form } from '../../service/designer/form';
import { landsIntact, leavesOthers, selfContained } from '../../service/designer/landing';
import { rewrite } from '../../service/designer/rewrite';
import { currentEditor } from '../workspace/current-editor';
import { endOf, insertAnnotations } from '../workspace/insertion';
import { rangeOf, type Reports } from '../workspace/reports';
import { applyEdits, CHANGED_MEANWHILE, DISTURBS, reportAfter } from '../workspace/writing';
import { currentReport, type Located } from './link';

/** Where an annotation was written: its document, and its place among that document's entries. */
export interface Written {
  document: vscode.TextDocument;
  index: number;
}

interface Destination extends Written {
  version: number;
  report: Report;
}

const REFUSALS = {
  edited: 'The annotation was edited after it was loaded, so nothing was written. Load it again, or insert a new one.',
  gone: 'The annotation is no longer there, so nothing was written. Insert a new one.',
  differs:
    'It would not give the same answer there, so nothing was written. That place may have other @defaults, lack its ' +
    'stackup, or not allow a character such as a quote. Press Load to see what it gives at the cursor.',
};

export async function writeBack(evaluation: Evaluation, at: Located | undefined, reports: Reports): Promise<Written> {
  if (at?.status !== 'intact' || !at.entry) throw new Error(REFUSALS[at?.status === 'edited' ? 'edited' : 'gone']);
  const { document, report, entry } = at;
  const { annotation, stackup } = evaluation.writing;
  const edits = rewrite(entry.annotation, annotationIn(annotation)).map(({ span, text }) =>
    vscode.TextEdit.replace(rangeOf(document, span), text),
  );
  const { line } = document.positionAt(entry.annotation.span.start);
  const places = [...(line > 0 ? [new vscode.Position(line - 1, 0)] : []), endOf(document)];
  const plans = stackup ? places.map((place) => [...edits, insertAnnotations(document, place, [stackup])]) : [edits];
  return applyFirstSound(plans, evaluation, { ...at, index: report.entries.indexOf(entry) }, reports);
}

export async function insertNew(evaluation: Evaluation, reports: Reports): Promise<Written> {
  const editor = currentEditor();
  if (!editor) throw new Error('Show the file that the annotation should go in, beside the designer.');
  const { document } = editor;
  const report = await currentReport(reports, document);
  const cursor = editor.selection.active;
  const plansFor = (form: Form): vscode.TextEdit[][] => {
    const { annotation, stackup } = writingOf(form, report);
    const alone = insertAnnotations(document, cursor, [annotation]);
    if (!stackup) return [[alone]];
    // At the end of the file, a stackup is the nearest one above nothing.
    const apart = [alone, insertAnnotations(document, endOf(document), [stackup])];
    return [[insertAnnotations(document, cursor, [stackup, annotation])], apart];
  };
  const plans = [evaluation.form, selfContained(evaluation)].flatMap(plansFor);
  const offset = document.offsetAt(plans[0][0].range.start);
  const index = report.entriesBefore(offset);
  return applyFirstSound(plans, evaluation, { document, version: document.version, report, index }, reports);
}

/** Tries each plan on a copy of the text, and applies the first that gives the form's answer and changes no other. */
async function applyFirstSound(
  plans: vscode.TextEdit[][],
  evaluation: Evaluation,
  { document, version, report, index }: Destination,
  { files }: Reports,
): Promise<Written> {
  let refusal = REFUSALS.differs;
  for (const edits of plans) {
    if (document.version !== version) throw new Error(CHANGED_MEANWHILE);
    const after = await reportAfter(document, report, edits, files);
    if (!landsIntact(evaluation, after, index)) continue;
    if (leavesOthers(report, after, index)) {
      await applyEdits(document, ...edits);
      return { document, index };
    }
    refusal = DISTURBS;
  }
  throw new Error(refusal);
}
