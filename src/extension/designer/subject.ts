import * as v from 'valibot';
import * as vscode from 'vscode';
import { annotationIn, formOf, type Form } from '../../service/designer/form';
import type { DesignerSubject } from '../command-ids';
import { currentEditor } from '../workspace/current-editor';
import { endOfLine } from '../workspace/insertion';
import type { Reports } from '../workspace/reports';
import { currentReport, Link } from './link';

/** What to put in the designer. With no form, the one that is there stays. */
export interface Loading {
  form?: Form;
  link?: Link;
}

const index = v.pipe(v.number(), v.integer(), v.minValue(0));

const subjectSchema: v.GenericSchema<DesignerSubject> = v.union([
  v.object({ uri: v.string(), line: index, character: index }),
  v.object({ annotation: v.pipe(v.string(), v.regex(/^[^\r\n]*$/)), uri: v.optional(v.string()) }),
]);

/** A keybinding can pass anything. A menu passes the file's address, which like nothing at all means the cursor. */
export async function loadingFor(given: unknown, reports: Reports): Promise<Loading> {
  if (given === undefined || given === null || given instanceof vscode.Uri) return loadingAtCursor(reports);
  const parsed = v.safeParse(subjectSchema, given);
  if (!parsed.success) throw new Error('Open Designer takes { uri, line, character }, or { annotation } on one line.');
  const subject = parsed.output;
  const document = subject.uri ? await vscode.workspace.openTextDocument(vscode.Uri.parse(subject.uri)) : undefined;
  if ('line' in subject) {
    return document ? loadingAt(document, new vscode.Position(subject.line, subject.character), reports) : {};
  }

  const form = formOf(annotationIn(subject.annotation));
  if (!form) throw new Error('The designer opens a line or a discontinuity, such as @microstrip w=0.35mm.');
  if (!document) return { form };
  const cursor = vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.selection.active;
  return { form, link: Link.toPlace(document, cursor ? endOfLine(document, cursor) : document.getText().length) };
}

export async function loadingAtCursor(reports: Reports): Promise<Loading> {
  const editor = currentEditor();
  return editor ? loadingAt(editor.document, editor.selection.active, reports) : {};
}

/** The annotation at a position or else on its line; failing that, the place where a new one would go. */
async function loadingAt(document: vscode.TextDocument, position: vscode.Position, reports: Reports): Promise<Loading> {
  const report = await currentReport(reports, document);
  const [start, end] = [document.offsetAt(position.with({ character: 0 })), endOfLine(document, position)];
  const entry =
    report.entryAt(document.offsetAt(position)) ??
    report.entries.find(({ annotation: { span } }) => start <= span.start && span.start < end);
  if (entry) return { form: formOf(entry.annotation), link: Link.toEntry(document, report, entry) };
  return { link: Link.toPlace(document, end) };
}
