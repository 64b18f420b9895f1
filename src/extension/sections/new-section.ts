import * as vscode from 'vscode';
import type { Input, Output } from '../../service';
import { plainMessage } from '../plain-text';
import { Backend } from '../workspace/backend';
import { currentEditor } from '../workspace/current-editor';
import { dialectFor, isCell, isLive } from '../workspace/document-kinds';
import { applyEdits } from '../workspace/writing';
import { itemsInView, settle } from './builds';
import { askChoices, TITLE } from './section-questions';
import { chooseSource } from '../choosing/sources';

type Request = Omit<Input<'newSection'>, 'into'>;

/** More would not be read, and each is on its line too. */
const MOST_WARNINGS = 3;

/** A stackup in a cell would also govern the cells below it. */
const takesSections = (document: vscode.TextDocument): boolean =>
  dialectFor(document) === 'markdown' && !isCell(document.uri) && isLive(document.uri);

/** Writes a named `stackup` fence and its table, in the Markdown document at hand or else in a new one. */
export async function newImpedanceSection(backend: Backend): Promise<void> {
  const { service } = backend;
  const editor = currentEditor();
  const destination = editor && takesSections(editor.document) ? editor : undefined;
  const isLinkable = editor !== undefined && !destination && !isCell(editor.document.uri);
  const first = await itemsInView(backend, editor, isLinkable);
  const except = first.length > 0 ? editor?.document.uri : undefined;
  const source = await chooseSource(service, TITLE, 'Which board, or which fab’s build?', { first, except });
  const build = source && (await settle(service, TITLE, source));
  if (!build) return;
  const facts = await service.run('buildFacts', await build.refer());
  const choices = await askChoices(service, build);
  if (!choices) return;

  const request = { ...choices, build: await build.refer() };
  const warnings = destination
    ? await insertIn(backend, destination, request, facts)
    : await openAsNew(backend, request, facts);
  const more = warnings.length > MOST_WARNINGS ? ['The Problems view has the rest.'] : [];
  const message = [...warnings.slice(0, MOST_WARNINGS), ...more].join(' ');
  if (message) void vscode.window.showWarningMessage(plainMessage(`Zline: ${message}`));
}

async function insertIn(
  backend: Backend,
  { document, selection, viewColumn }: vscode.TextEditor,
  request: Request,
  { file }: Output<'buildFacts'>,
): Promise<string[]> {
  const into = backend.placeAt(document, selection.active);
  const { edit, warnings } = await backend.beforeWriting(document, 'newSection', { ...request, into });
  const start = document.positionAt(edit.span.start);
  await applyEdits(document, [edit]);
  const heading = new vscode.Position(start.line + edit.text.indexOf('#'), 0);
  const editor = await vscode.window.showTextDocument(document, { viewColumn });
  editor.selection = new vscode.Selection(heading, heading);
  editor.revealRange(editor.selection, vscode.TextEditorRevealType.AtTop);
  const isAdrift = document.isUntitled && file !== undefined;
  return isAdrift
    ? ['Save this document in the workspace’s folder, which its from= starts from.', ...warnings]
    : warnings;
}

/** `from=` is relative to its document, so one that has it gets a file at once. Any other is left for the user to save. */
async function openAsNew(backend: Backend, request: Request, { file, stem }: Output<'buildFacts'>): Promise<string[]> {
  const uri = file === undefined ? undefined : await freeAddress(vscode.Uri.parse(file), stem);
  const into = { id: uri?.toString() ?? 'untitled:section' };
  const { edit, warnings } = await backend.service.run('newSection', { ...request, into });
  if (uri) await createFile(uri, edit.text);
  const document = await (uri
    ? vscode.workspace.openTextDocument(uri)
    : vscode.workspace.openTextDocument({ language: 'markdown', content: edit.text }));
  await vscode.window.showTextDocument(document, { preview: false });
  return warnings;
}

/** Beside the board, unless that is outside the workspace. */
async function freeAddress(board: vscode.Uri, stem: string): Promise<vscode.Uri> {
  const home = vscode.workspace.getWorkspaceFolder(board) ? undefined : vscode.workspace.workspaceFolders?.[0]?.uri;
  const folder = home ?? vscode.Uri.joinPath(board, '..');
  const taken = new Set((await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name.toLowerCase()));
  let name = `${stem}-impedance.md`;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${stem}-impedance-${number}.md`;
  return vscode.Uri.joinPath(folder, name);
}

async function createFile(uri: vscode.Uri, text: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.createFile(uri, { contents: new TextEncoder().encode(text) });
  if (!(await vscode.workspace.applyEdit(edit))) {
    const remedy = 'Open a Markdown document for the section, and try again.';
    throw new Error(`${vscode.workspace.asRelativePath(uri)} cannot be created. ${remedy}`);
  }
}
