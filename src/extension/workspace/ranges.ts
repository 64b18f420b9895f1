import * as vscode from 'vscode';
import type { Span } from '../../service';
import { fileName } from './uris';

export const rangeOf = (document: vscode.TextDocument, { start, end }: Span): vscode.Range =>
  new vscode.Range(document.positionAt(start), document.positionAt(end));

export const spanOf = (document: vscode.TextDocument, { start, end }: vscode.Range): Span => ({
  start: document.offsetAt(start),
  end: document.offsetAt(end),
});

export const lengthOf = (document: vscode.TextDocument): number =>
  document.offsetAt(new vscode.Position(document.lineCount, 0));

/** Just past the line's text, so that a `@defaults` on the line itself counts as above. */
export const endOfLine = (document: vscode.TextDocument, position: vscode.Position): number =>
  document.offsetAt(document.lineAt(document.validatePosition(position)).range.end) + 1;

/** Such as `radio-board.md:12`. */
export const lineName = (document: vscode.TextDocument, offset: number): string =>
  `${fileName(document.uri)}:${document.positionAt(offset).line + 1}`;
