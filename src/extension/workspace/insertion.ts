import * as vscode from 'vscode';
import { detectFormat } from '../../board/formats';
import { blockCommentTracker } from '../../notation/finding/closers';
import { asComment } from '../../notation/finding/comments';
import { findFences } from '../../notation/finding/markdown';
import { dialectFor } from './document-kinds';

/** The edit that puts whole lines at the cursor: on its line if that is blank, else below it. */
export function insertLines(document: vscode.TextDocument, cursor: vscode.Position, lines: string[]): vscode.TextEdit {
  const line = document.lineAt(document.validatePosition(cursor));
  const indent = line.text.slice(0, line.firstNonWhitespaceCharacterIndex);
  const text = lines.join(`\n${indent}`);
  return vscode.TextEdit.insert(line.range.end, line.isEmptyOrWhitespace ? text : `\n${indent}${text}`);
}

/** A board file is its tool's, whatever it is called. */
export function holdsComments(document: vscode.TextDocument): boolean {
  if (detectFormat(document.getText(new vscode.Range(0, 0, 200, 0)))) return false;
  const { uri, languageId } = document;
  return languageId === 'jsonc' || !/\.(kicad_(pcb|sch|mod|wks|sym|pro)|gbrjob|json|[ct]sv)$/i.test(uri.path);
}

/** The cursor, or the last line of the table or continued line that it is in, which a new line would cut in two. */
export function pastUnbreakable(document: vscode.TextDocument, cursor: vscode.Position): vscode.Position {
  const isProse = ['markdown', 'plain'].includes(dialectFor(document));
  const isRow = (line: number): boolean => isProse && document.lineAt(line).text.includes('|');
  let { line } = document.validatePosition(cursor);
  while (
    line + 1 < document.lineCount &&
    (document.lineAt(line).text.endsWith('\\') || (isRow(line) && isRow(line + 1)))
  )
    line++;
  return document.lineAt(line).range.end;
}

/** The edit that adds annotations at the cursor in the file's own comment syntax, where they will count. */
export function insertAnnotations(
  document: vscode.TextDocument,
  cursor: vscode.Position,
  annotations: string[],
): vscode.TextEdit {
  const dialect = dialectFor(document);
  if (!holdsComments(document)) {
    throw new Error('This kind of file has no comments to hold an annotation. Open a document or a .stackup file.');
  }
  cursor = pastUnbreakable(document, cursor);
  const offset = document.offsetAt(cursor);
  const text = document.getText();
  const fence = dialect === 'markdown' && findFences(text).find(({ start, end }) => start <= offset && offset < end);
  if (fence && fence.language === 'stackup') return insertLines(document, cursor, annotations);
  // Any other fence holds examples, which are skipped.
  if (fence) cursor = document.positionAt(fence.end);

  const extension = /[^./]*$/.exec(document.uri.path)![0];
  const comments = annotations.map((annotation) => asComment(annotation, dialect, document.languageId, extension));
  const wouldNest = !fence && !comments[0].endsWith(annotations[0]) && blockCommentTracker(text)(offset);
  if (wouldNest) return insertLines(document, cursor, annotations);
  const isBlock = dialect === 'markdown' && annotations.length > 2;
  return insertLines(document, cursor, isBlock ? ['```stackup', ...annotations, '```'] : comments);
}

export const endOf = (document: vscode.TextDocument): vscode.Position =>
  document.lineAt(document.lineCount - 1).range.end;

/** Just past the line's text, so that a `@defaults` on the line itself counts as above. */
export const endOfLine = (document: vscode.TextDocument, position: vscode.Position): number =>
  document.offsetAt(document.lineAt(document.validatePosition(position)).range.end) + 1;
