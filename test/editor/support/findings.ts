import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { eventually, openFile, workspaceUri } from '.';

export const fixture = (name: string): string =>
  readFileSync(
    join(vscode.extensions.getExtension('zline.zline')!.extensionPath, 'test/fixtures/stackup', name),
    'utf8',
  );

export const write = (name: string, text: string | Uint8Array) =>
  vscode.workspace.fs.writeFile(workspaceUri(name), Buffer.from(text));

/** The text of our hover on the first `word` of a document, or '' if we give none. */
export async function hoverText(document: vscode.TextDocument, word: string): Promise<string> {
  assert.ok(document.getText().includes(word), word);
  const position = document.positionAt(document.getText().indexOf(word) + 1);
  const hovers = await vscode.commands.executeCommand<vscode.Hover[]>(
    'vscode.executeHoverProvider',
    document.uri,
    position,
  );
  const ours = hovers
    .flatMap(({ contents }) => contents as vscode.MarkdownString[])
    .filter(({ value }) => /^<(h\d|div)>/.test(value));
  const html = ours.map(({ value }) => value).join();
  return html
    .replace(/<[^>]*>|&nbsp;/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ')
    .trim();
}

export const hoverIn = async (name: string, text: string, word: string) =>
  hoverText((await openFile(name, text)).document, word);

export const diagnosticsOf = (document: vscode.TextDocument) =>
  vscode.languages
    .getDiagnostics(document.uri)
    .filter(({ source }) => source === 'Zline')
    .map(({ code, range }) => [code, document.getText(range)]);

export const expectDiagnostics = (document: vscode.TextDocument, expected: string[][]) =>
  eventually(() => assert.deepEqual(diagnosticsOf(document), expected));
