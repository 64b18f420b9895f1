import * as vscode from 'vscode';
import { hasOwnName, hasTableName, holdsAClue, looksLikeABoard, mayHoldOurs, mayOpenAt } from '../service/relevance';
import { dialectFor, isCell, isLive } from './workspace/document-kinds';

/** Enough of a file to tell its format. */
const HEAD = new vscode.Range(0, 0, 200, 0);
const LONGEST_HEAD = 20_000;

const verdicts = new WeakMap<vscode.TextDocument, { version: number; verdict: boolean }>();

/** A cheap test that lets other files pass without the features being loaded or run. It may err towards yes. */
export function mayConcernUs(document: vscode.TextDocument): boolean {
  if (!isLive(document.uri)) return false;
  const known = verdicts.get(document);
  const verdict = known?.version === document.version ? known.verdict : judge(document);
  verdicts.set(document, { version: document.version, verdict });
  return verdict;
}

/** Spares a file that does not concern us from being read again at each keystroke: only the edited line is. */
export function noteEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
  const known = verdicts.get(document);
  if (!known || known.verdict || known.version !== document.version - 1 || contentChanges.length !== 1) return;
  const [{ range, text }] = contentChanges;
  if (!range.isSingleLine || text.includes('\n')) return;
  const line = document.lineAt(range.start.line).text;
  if (!holdsAClue(line, mayHoldTables(document))) known.version = document.version;
}

/** Whether the cursor follows an `@` that could open an annotation, going by its line alone. It may err towards yes. */
export function mayStartAnnotation(document: vscode.TextDocument, position: vscode.Position): boolean {
  const before = document.lineAt(position).text.slice(0, position.character);
  const at = before.lastIndexOf('@');
  if (at < 0 || !/^@\w*$/.test(before.slice(at)) || !isLive(document.uri)) return false;
  const dialect = document.isUntitled ? 'markdown' : dialectFor(document);
  const { text } = document.lineAt(position);
  return mayOpenAt(text, at, dialect, () => isInBlockComment(document, position)) || mayConcernUs(document);
}

/** Tells a bare line of a block comment from a decorator. */
function isInBlockComment(document: vscode.TextDocument, position: vscode.Position): boolean {
  const above = document.getText(new vscode.Range(Math.max(position.line - 200, 0), 0, position.line, 0));
  return above.lastIndexOf('/*') > above.lastIndexOf('*/') || above.lastIndexOf('<!--') > above.lastIndexOf('-->');
}

const mayHoldTables = ({ isUntitled, uri }: vscode.TextDocument): boolean =>
  isUntitled || isCell(uri) || hasTableName(uri.path);

function judge(document: vscode.TextDocument): boolean {
  const { uri, languageId } = document;
  if (hasOwnName(uri.path) || languageId === 'stackup') return true;
  if (looksLikeABoard(document.getText(HEAD).slice(0, LONGEST_HEAD))) return true;
  return mayHoldOurs(document.getText(), mayHoldTables(document));
}
