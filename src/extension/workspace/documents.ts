import * as vscode from 'vscode';
import type { DocumentRef, Host } from '../../service/host';
import { cellAt, dialectFor } from './document-kinds';
import { lengthOf, rangeOf } from './ranges';
import { fileName } from './uris';

const serials = new WeakMap<vscode.TextDocument, number>();
let lastSerial = 0;

/** The editor counts versions from 1 again each time that it opens a file. */
function versionOf(document: vscode.TextDocument): string {
  const serial = serials.get(document) ?? ++lastSerial;
  serials.set(document, serial);
  return `${serial} ${document.version} ${document.languageId}`;
}

/** `sources` counts the changes to the files that documents name. */
export function referenceTo(document: vscode.TextDocument, sources: number): DocumentRef {
  const alone = (each: vscode.TextDocument): DocumentRef => ({
    id: each.uri.toString(),
    name: fileName(each.uri),
    languageId: each.languageId,
    dialect: dialectFor(each),
    length: lengthOf(each),
    version: versionOf(each),
    sources,
  });
  const cell = cellAt(document.uri);
  const above = cell?.notebook.getCells().slice(0, cell.index);
  return { ...alone(document), above: above?.map((earlier) => alone(earlier.document)) };
}

export const openDocumentAt = (id: string): vscode.TextDocument | undefined =>
  vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === id);

/** The service's way to the open documents. */
export const openDocuments: Pick<Host, 'text' | 'saved'> = {
  async text({ id, version, length }, span) {
    const document = openDocumentAt(id);
    if (!document || versionOf(document) !== version) return undefined;
    return document.getText(span.start === 0 && span.end === length ? undefined : rangeOf(document, span));
  },
  async saved({ id }) {
    const document = openDocumentAt(id);
    if (!document || document.isUntitled) return undefined;
    return vscode.workspace.fs.readFile(document.uri).then(undefined, () => undefined);
  },
};
