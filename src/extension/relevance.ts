import * as vscode from 'vscode';
import { placesIn } from '../notation/finding/places';
import { mentionsKind } from '../notation/mentions';
import { dialectFor, isCell, isLive } from './workspace/document-kinds';

/** Enough of a file to tell its format. */
const HEAD = new vscode.Range(0, 0, 200, 0);
const BOARD_FILE =
  /\(kicad_pcb\b|"MaterialStackup"|"GeneralSpecs"|<IPC-2581\b|LAYER_V8_|\|RECORD=Board\||<StackupDocument\b|"net_settings"/i;
const OWN_NAME = /\.(stackupx?|kicad_pcb|kicad_pro|gbrjob)$/i;
const TABLE_NAME = /\.(md|markdown|csv|tsv|txt)$/i;
const OWN_BLOCK = /zline:impedance|(```|~~~)\s*stackup/i;
const LAYER_WORD = /pre-?preg|dielectric|substrate|laminate|copper|\b(core|fr-?4|cu)\b/i;
const THICKNESS_WORD = /thick|height|(\b|\d)(mm|mils?|um|oz)\b|[µμ]m/i;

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
  const clues = [BOARD_FILE, OWN_BLOCK, ...(mayHoldTables(document) ? [LAYER_WORD, THICKNESS_WORD] : [])];
  if (!mentionsKind(line) && !clues.some((clue) => clue.test(line))) known.version = document.version;
}

/** Whether the cursor follows an `@` that could open an annotation, going by its line alone. It may err towards yes. */
export function mayStartAnnotation(document: vscode.TextDocument, position: vscode.Position): boolean {
  const before = document.lineAt(position).text.slice(0, position.character);
  const at = before.lastIndexOf('@');
  if (at < 0 || !/^@\w*$/.test(before.slice(at)) || !isLive(document.uri)) return false;
  const dialect = document.isUntitled ? 'markdown' : dialectFor(document);
  const around = { above: '', isInTable: false, isInBlockComment: () => isInBlockComment(document, position) };
  const places = [...placesIn(document.lineAt(position).text, dialect, around)];
  return places.some(({ start }) => start === at) || mayConcernUs(document);
}

/** Tells a bare line of a block comment from a decorator. */
function isInBlockComment(document: vscode.TextDocument, position: vscode.Position): boolean {
  const above = document.getText(new vscode.Range(Math.max(position.line - 200, 0), 0, position.line, 0));
  return above.lastIndexOf('/*') > above.lastIndexOf('*/') || above.lastIndexOf('<!--') > above.lastIndexOf('-->');
}

const mayHoldTables = ({ isUntitled, uri }: vscode.TextDocument): boolean =>
  isUntitled || isCell(uri) || TABLE_NAME.test(uri.path);

function judge(document: vscode.TextDocument): boolean {
  const { uri, languageId } = document;
  if (OWN_NAME.test(uri.path) || languageId === 'stackup') return true;
  if (BOARD_FILE.test(document.getText(HEAD).slice(0, 20_000))) return true;
  const text = document.getText();
  if (mentionsKind(text)) return true;
  return mayHoldTables(document) && (OWN_BLOCK.test(text) || hasLayerTable(text));
}

const hasLayerTable = (text: string): boolean => LAYER_WORD.test(text) && THICKNESS_WORD.test(text);
