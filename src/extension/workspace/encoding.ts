import * as vscode from 'vscode';
import { decodeText } from '../../board/decode';

const LOST = '\ufffd';
/** The repair holds every line twice over. */
const MOST_LINES = 2_000_000;
const LINE = /[^\r\n]+/g;

/**
 * The editor opens a Windows-1252 file as UTF-8 unless told otherwise, and loses each `µ` and `±`. This gives the lines
 * of `text` that are still as saved their characters back, at the same offsets, so that the editor agrees with CI.
 */
export async function withLostCharacters(document: vscode.TextDocument, text: string): Promise<string> {
  if (document.isUntitled || !text.includes(LOST) || document.lineCount > MOST_LINES) return text;
  const bytes = await vscode.workspace.fs.readFile(document.uri).then(undefined, () => new Uint8Array());
  const [garbled, saved] = [new TextDecoder().decode(bytes), decodeText(bytes)].map((each) => each.match(LINE) ?? []);
  if (garbled.length !== saved.length) return text;
  const repairs = new Map<string, string>();
  garbled.forEach((line, i) => {
    if (!line.includes(LOST) || line.length !== saved[i].length) return;
    // Two different lines may be garbled alike, and then neither can be told.
    repairs.set(line, (repairs.get(line) ?? saved[i]) === saved[i] ? saved[i] : line);
  });
  return text.replace(LINE, (line) => repairs.get(line) ?? line);
}
