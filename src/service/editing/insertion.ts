import { detectFormat } from '../../board/formats/detect';
import { blockCommentTracker } from '../../notation/finding/closers';
import { asComment } from '../../notation/finding/comments';
import type { Dialect } from '../../notation/finding/dialect';
import { markdownBlocks } from '../../notation/finding/markdown';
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

/** Whether a new line between these two would cut a table or a continued line. */
export function areJoined(upper: string, lower: string, dialect: Dialect): boolean {
  const isRow = (line: string): boolean => (dialect === 'markdown' || dialect === 'plain') && line.includes('|');
  return upper.endsWith('\\') || (isRow(upper) && isRow(lower));
}

/** The end of the cursor's line, or of the table or continued line that it is in, which a new line would cut in two. */
function pastUnbreakable({ text, dialect }: Destination, cursor: number): number {
  let { start, line } = lineAt(text, cursor);
  for (let end = start + line.length; end < text.length; end = start + line.length) {
    const next = lineAt(text, end + (text.startsWith('\r\n', end) ? 2 : 1));
    if (!areJoined(line, next.line, dialect)) break;
    ({ start, line } = next);
  }
  return start + line.length;
}

const FRONT_MATTER = /^\ufeff?---\r?\n(?:.*\r?\n){0,200}?---(?=\r?\n|$)/;

/** Where a block may follow: past the fence, comment, table or front matter that the cursor is in. */
function pastBlock(destination: Destination, cursor: number): number {
  const { text, dialect } = destination;
  const { fences, comments } = markdownBlocks(text);
  const around = [...fences, ...(dialect === 'markdown' ? comments : [])].find((each) => contains(each, cursor));
  const frontMatter = FRONT_MATTER.exec(text)?.[0].length ?? 0;
  return Math.max(around?.end ?? pastUnbreakable(destination, cursor), frontMatter);
}

/** Annotations go where the preview shows them: beside others of their kind, or in a fence of their own. */
function insertInMarkdown(destination: Destination, cursor: number, annotations: string[]): Replacement {
  const { text } = destination;
  const { fences, comments } = markdownBlocks(text);
  const { start, line } = lineAt(text, cursor);
  const fence = fences.find((each) => contains(each, cursor));
  if (fence?.language === 'stackup') {
    const isOnClosingLine = fence.isClosed && start + line.length === fence.end;
    const endOfLineAbove = start - (text.startsWith('\r\n', start - 2) ? 2 : 1);
    return insertLines(text, isOnClosingLine ? endOfLineAbove : cursor, annotations);
  }
  const isHidden = fence !== undefined || comments.some((each) => contains(each, cursor));
  if (!isHidden && /^@\w+\s.*=/.test(line)) return insertLines(text, cursor, annotations);

  const edit = insertBlock(destination, cursor, ['```stackup', ...annotations, '```'].join('\n'));
  return /^\r?\n\r?\n/.test(text.slice(edit.span.end)) ? { ...edit, text: edit.text.trimEnd() } : edit;
}

/** The edit that adds annotations at the cursor in the file's own comment syntax, where they will count. */
export function insertAnnotations(destination: Destination, cursor: number, annotations: string[]): Replacement {
  const { text, dialect, name, languageId } = destination;
  if (!holdsComments(destination)) {
    throw new Error('This kind of file has no comments to hold an annotation. Open a document or a .stackup file.');
  }
  if (dialect === 'markdown') return insertInMarkdown(destination, cursor, annotations);

  const offset = pastUnbreakable(destination, cursor);
  const extension = /[^./]*$/.exec(name)![0];
  const comments = annotations.map((annotation) => asComment(annotation, dialect, languageId, extension));
  const wouldNest = !comments[0].endsWith(annotations[0]) && blockCommentTracker(text)(offset);
  return insertLines(text, offset, wouldNest ? annotations : comments);
}

/** The edit that adds a Markdown block at the cursor, outside any other block. */
export function insertBlock(destination: Destination, cursor: number, block: string): Replacement {
  const { start, line } = lineAt(destination.text, pastBlock(destination, cursor));
  return insertAt(start + line.length, `${line.trim() === '' ? '' : '\n\n'}${block}\n`);
}
