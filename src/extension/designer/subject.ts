import * as v from 'valibot';
import * as vscode from 'vscode';
import type { Loading } from '../../service';
import type { Anchor } from '../../service/protocol';
import type { DesignerSubject } from '../command-ids';
import { Backend } from '../workspace/backend';
import { currentEditor } from '../workspace/current-editor';
import { endOfLine, lengthOf } from '../workspace/ranges';

const index = v.pipe(v.number(), v.integer(), v.minValue(0));

const subjectSchema: v.GenericSchema<DesignerSubject> = v.union([
  v.object({ uri: v.string(), line: index, character: index }),
  v.object({ annotation: v.pipe(v.string(), v.regex(/^[^\r\n]*$/)), uri: v.optional(v.string()) }),
]);

/** A keybinding can pass anything. A menu passes the file's address, which like nothing at all means the cursor. */
export async function loadingFor(given: unknown, backend: Backend): Promise<Loading> {
  if (given === undefined || given === null || given instanceof vscode.Uri) return loadingAtCursor(backend);
  const parsed = v.safeParse(subjectSchema, given);
  if (!parsed.success) throw new Error('Open Designer takes { uri, line, character }, or { annotation } on one line.');
  const subject = parsed.output;
  const document = subject.uri ? await vscode.workspace.openTextDocument(vscode.Uri.parse(subject.uri)) : undefined;
  if ('line' in subject) {
    return document ? loadingFrom(document, new vscode.Position(subject.line, subject.character), backend) : {};
  }

  const form = await backend.service.run('formOfText', subject.annotation);
  if (!document) return { form };
  const cursor = vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.selection.active;
  return { form, anchor: anchorAt(document, cursor ? endOfLine(document, cursor) : lengthOf(document)) };
}

export async function loadingAtCursor(backend: Backend): Promise<Loading> {
  const editor = currentEditor();
  return editor ? loadingFrom(editor.document, editor.selection.active, backend) : {};
}

/** The annotation at a position or else on its line; failing that, the place where a new one would go. */
async function loadingFrom(
  document: vscode.TextDocument,
  position: vscode.Position,
  backend: Backend,
): Promise<Loading> {
  const found = await backend.settled(document, 'loadingAt', () => backend.placeAt(document, position));
  return found ?? { anchor: anchorAt(document, endOfLine(document, position)) };
}

const anchorAt = ({ uri }: vscode.TextDocument, offset: number): Anchor => ({
  uri: uri.toString(),
  offset,
  texts: [],
  isUnique: false,
});
