import { detectFormat } from '../../board/formats/detect';
import { blockCommentTracker } from '../../notation/finding/closers';
import { asComment } from '../../notation/finding/comments';
import type { Dialect } from '../../notation/finding/dialect';
import { findFences } from '../../notation/finding/markdown';
import { contains } from '../../notation/problem';
import type { Replacement } from '../../notation/replacement';
import { lineAt } from './draft';

/** A document to write in. */
export interface Destination {
  text: string;
  dialect: Dialect;
  name: string;
  languageId: string;
}

const insertAt = (offset: number, text: string): Replacement => ({ span: { start: offset, end: offset }, text });

/** The edit that puts whole lines at the cursor: on its line if that is blank, else below it. */
function insertLines(text: string, cursor: number, lines: string[]): Replacement {
  const { start, line } = lineAt(text, cursor);
  const indent = line.slice(0, line.length - line.trimStart().length);
  const joined = lines.join(`\n${indent}`);
  return insertAt(start + line.length, line === indent ? joined : `\n${indent}${joined}`);
}

/** A board file is its tool's, whatever it is called. */
export function holdsComments({ text, name, languageId }: Destination): boolean {
  if (detectFormat(text)) return false;
  return languageId === 'jsonc' || !/\.(kicad_(pcb|sch|mod|wks|sym|pro)|gbrjob|json|[ct]sv)$/i.test(name);
}

/** The end of the cursor's line, or of the table or continued line that it is in, which a new line would cut in two. */
function pastUnbreakable({ text, dialect }: Destination, cursor: number): number {
  const isRow = (line: string): boolean => (dialect === 'markdown' || dialect === 'plain') && line.includes('|');
  let { start, line } = lineAt(text, cursor);
  for (let end = start + line.length; end < text.length; end = start + line.length) {
    const next = lineAt(text, end + (text.startsWith('\r\n', end) ? 2 : 1));
    if (!line.endsWith('\\') && !(isRow(line) && isRow(next.line))) break;
    ({ start, line } = next);
  }
  return start + line.length;
}

/** The edit that adds annotations at the cursor in the file's own comment syntax, where they will count. */
export function insertAnnotations(destination: Destination, cursor: number, annotations: string[]): Replacement {
  const { text, dialect, name, languageId } = destination;
  if (!holdsComments(destination)) {
    throw new Error('This kind of file has no comments to hold an annotation. Open a document or a .stackup file.');
  }
  const offset = pastUnbreakable(destination, cursor);
  const fence =
    dialect === 'markdown' ? findFences(text).find(({ start, end }) => start <= offset && offset < end) : undefined;
  if (fence?.language === 'stackup') return insertLines(text, offset, annotations);

  const extension = /[^./]*$/.exec(name)![0];
  const comments = annotations.map((annotation) => asComment(annotation, dialect, languageId, extension));
  const wouldNest = !fence && !comments[0].endsWith(annotations[0]) && blockCommentTracker(text)(offset);
  if (wouldNest) return insertLines(text, offset, annotations);
  const isBlock = dialect === 'markdown' && annotations.length > 2;
  // Any other fence holds examples, which are skipped.
  return insertLines(text, fence?.end ?? offset, isBlock ? ['```stackup', ...annotations, '```'] : comments);
}

/** The edit that adds a Markdown block at the cursor, outside any fence or table. */
export function insertBlock(destination: Destination, cursor: number, block: string): Replacement {
  const fence = findFences(destination.text).find((each) => contains(each, cursor));
  const { start, line } = lineAt(destination.text, fence?.end ?? pastUnbreakable(destination, cursor));
  return insertAt(start + line.length, `${line.trim() === '' ? '' : '\n\n'}${block}\n`);
}
