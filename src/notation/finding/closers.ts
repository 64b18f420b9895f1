/** A name or value in quotes, as a regular expression. After a number, a quote means inches. */
export const QUOTED = String.raw`["“„](?<=(?:=|["”]\s{0,9},|^@[\w-]+\s)\s{0,9}.)[^"“”]*["“”]`;

const COMMENTS: [open: string, close: string][] = [
  ['<!--', '-->'],
  ['/*', '*/'],
  ['(*', '*)'],
  ['{{!--', '--}}'],
  ['{-', '-}'],
  ['{#', '#}'],
  ['<%--', '--%>'],
];

const COMMENT_CLOSER = String.raw`-->|(?<!\*)\*+[/)]|--\}\}|-\}|#\}|--%>`;
const MARKUP_CLOSER = String.raw`<br ?/?>|</[a-z]+>`;
const CELL_END = String.raw`(?<!\\)\|`;
const QUOTED_OR_CLOSER = new RegExp(`${QUOTED}|${COMMENT_CLOSER}|${MARKUP_CLOSER}|${CELL_END}`, 'gi');

export interface Enclosure {
  /** The text before the annotation, from as far up as a comment may have been opened. */
  lead(): string;
  /** The end of that text, which nearly always settles it. */
  nearLead: string;
  isMarkdown: boolean;
  isInCell: boolean;
}

/** Where the comment, cell or HTML element ends that `rest`, from an `@` to the end of its line, stands in. */
export function enclosedLength(rest: string, enclosure: Enclosure): number {
  for (const { 0: mark, index } of rest.matchAll(QUOTED_OR_CLOSER)) {
    if (closes(mark, enclosure)) return index;
  }
  return rest.length;
}

function closes(mark: string, { lead, nearLead, isMarkdown, isInCell }: Enclosure): boolean {
  if (/^["“„]/.test(mark)) return false;
  if (mark === '|') return isInCell;
  if (mark.startsWith('<')) return isMarkdown;
  const [open, close] = COMMENTS.find(([, closer]) => mark.endsWith(closer))!;
  const text = nearLead.includes(open) || nearLead.includes(close) ? nearLead : lead();
  const opened = text.lastIndexOf(open);
  const isPointer = open === '(*' && /[\w(]/.test(text.charAt(opened + open.length));
  return opened > text.lastIndexOf(close) && !isPointer;
}

/** Whether an offset lies in a block comment. Answers for rising offsets, reading the text once. */
export function blockCommentTracker(text: string): (offset: number) => boolean {
  const marks = text.matchAll(/(?<=^|[\s;{})])\/\*|<!--|\*\/|-->|(?<=(?:=|@\w{1,30} ) {0,9})"[^"\r\n]{0,200}"/g);
  let next: RegExpExecArray | undefined | null = null;
  let awaited: string | undefined;
  return (offset) => {
    if (next === null) next = marks.next().value;
    for (; next && next.index < offset; next = marks.next().value) {
      const mark = next[0];
      if (mark === awaited) awaited = undefined;
      else awaited = COMMENTS.find(([open]) => open === mark)?.[1] ?? awaited;
    }
    return awaited !== undefined;
  };
}
