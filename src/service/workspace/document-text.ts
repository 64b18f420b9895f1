import { decodeText } from '../../board/decode';
import { detectFormat } from '../../board/formats/detect';
import { headLengths, holdsWholeStackup } from '../../board/formats/source';
import { LIMITS } from '../../notation/limits';
import { mentionsKind } from '../../notation/mentions';
import type { DocumentRef, Host } from '../host';
import { Cancelled } from './task';

const LOST = '\ufffd';
/** The repair holds every line twice over. */
const LONGEST_REPAIR = 64 * 2 ** 20;
const LINE = /[^\r\n]+/g;
/** A large board is searched in pieces of this many characters, so that the editor never copies all of it at once. */
const PIECE = 2 ** 20;

async function textIn(host: Host, document: DocumentRef, start: number, end: number): Promise<string> {
  const text = await host.text(document, { start, end: Math.min(end, document.length) });
  if (text === undefined) throw new Cancelled();
  return text;
}

const wholeText = async (host: Host, document: DocumentRef): Promise<string> =>
  withLostCharacters(host, document, await textIn(host, document, 0, document.length));

/** As little of a document as holds its stackup. */
export async function stackupText(host: Host, document: DocumentRef): Promise<string> {
  for (const length of headLengths(document.length)) {
    if (length === document.length) break;
    const head = await textIn(host, document, 0, length);
    if (holdsWholeStackup(head)) return withLostCharacters(host, document, head);
    if (detectFormat(head) !== 'kicad') break;
  }
  return wholeText(host, document);
}

/** A document's text. That of a large board with no annotation ends with its stackup. */
export async function annotatedText(host: Host, document: DocumentRef): Promise<string> {
  if (document.dialect !== 'kicad' || document.length <= PIECE) return wholeText(host, document);
  for (let start = 0; start < document.length; start += PIECE) {
    const piece = await textIn(host, document, start, start + PIECE + LIMITS.annotationLength);
    if (mentionsKind(piece)) return wholeText(host, document);
  }
  return stackupText(host, document);
}

/**
 * The editor opens a Windows-1252 file as UTF-8 unless told otherwise, and loses each `µ` and `±`. This gives the lines
 * of `text` that are still as saved their characters back, at the same offsets, so that the editor agrees with CI.
 */
async function withLostCharacters(host: Host, document: DocumentRef, text: string): Promise<string> {
  const bytes = text.includes(LOST) && document.length <= LONGEST_REPAIR ? await host.saved(document) : undefined;
  if (!bytes) return text;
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
