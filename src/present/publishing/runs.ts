import type { Outline } from '../../evaluate/document/outline';
import { markdownBlocks } from '../../notation/finding/markdown';
import { lineAround, spanAt } from '../../notation/positions';
import type { Span } from '../../notation/problem';

/** Lines of Markdown that hold one annotation each and nothing else, and are shown together as a fence is. */
export interface Run extends Span {
  lines: OwnLine[];
}

interface OwnLine extends Span {
  /** Its indentation, quote marks and bullets. */
  lead: string;
}

const LEAD = /^([\s>]*(?:(?:[-*+]|\d{1,9}[.)])\s+)*)(?:•\s+)?(?:\[[ xX]\]\s+)?[*_]{0,3}$/;
const TRAIL = /^[*_]{0,3}\s*(?:#.*|<br ?\/?>\s*)?$/i;
const BLANK = /^[\s>]*$/;

/** The scanner says what is an annotation. This only asks whether one has its line to itself. */
function ownLine(text: string, annotation: Span): OwnLine | undefined {
  const { start, end } = lineAround(text, annotation.start);
  const lead = LEAD.exec(text.slice(start, annotation.start))?.[1];
  const trail = text.slice(annotation.end, end);
  const opensComment = trail.lastIndexOf('<!--') > trail.lastIndexOf('-->');
  return lead !== undefined && TRAIL.test(trail) && !opensComment ? { start, end, lead } : undefined;
}

/** Whether a line is the next of the same paragraph, list or quote, with no words between. */
function continues(text: string, run: Run, next: OwnLine): boolean {
  const { lead } = run.lines[0];
  const isAlike = next.lead === lead || next.lead === lead.replace(/[^\s>]/g, ' ');
  return isAlike && BLANK.test(text.slice(run.end, next.start));
}

/** A list item that goes on in words keeps its own result beside them. */
function opensItemWithWords(text: string, { lead, end }: OwnLine): boolean {
  const below = lineAround(text, end + 1);
  return !BLANK.test(lead) && /^[\s>]*\p{L}/u.test(text.slice(below.start, below.end));
}

/** The runs outside fences, comments and tables, in order. */
export function runsIn({ text, items }: Outline): Run[] {
  const { fences, comments, tables } = markdownBlocks(text);
  const runs: Run[] = [];
  for (const { annotation } of items) {
    const isEnclosed = [fences, comments, tables].some((spans) => spanAt(spans, annotation.span.start));
    const own = isEnclosed ? undefined : ownLine(text, annotation.span);
    if (!own) continue;
    const run = runs.at(-1);
    if (run && continues(text, run, own) && !opensItemWithWords(text, own)) {
      run.lines.push(own);
      run.end = own.end;
    } else {
      runs.push({ start: own.start, end: own.end, lines: [own] });
    }
  }
  return runs;
}
