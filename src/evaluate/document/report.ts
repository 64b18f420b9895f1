import { memoized } from '../../engine/memo';
import { parseAnnotation } from '../../notation/annotation';
import type { Dialect } from '../../notation/finding/dialect';
import { scan, withoutRemark } from '../../notation/finding/scan';
import { givesResult } from '../../notation/kinds';
import { countUpTo } from '../../notation/positions';
import { errorAt, type Problem, type Span } from '../../notation/problem';
import type { Design } from '../line/design';
import { modelObjections } from '../line/model-fit';
import { boardOf, type Board } from './boards';
import { evaluateEntry, type EntryResult } from './entry-result';
import { handedDown, type Inheritance } from './inheritance';
import { readItem, type Entry } from './items';
import { defaultsAt, outlineOf, type Outline } from './outline';
import { resolveEntry } from './resolve';
import { loadImports, type Files, type Imports } from './sources';

/** A document with its stackups in hand. Hover, palette, designer, preview and command line all evaluate through it. */
export class Report {
  /** In a notebook's cell, those of the cells above come first. */
  readonly boards: Board[];
  /** What an entry asks for, found without calculating it. */
  readonly meaning = memoized((entry: Entry) => resolveEntry(entry, this.boards, entry.annotation.span.start));
  /** Calculated on first use, so that a hover pays for one line only. */
  readonly result = memoized((entry: Entry) => evaluateEntry(entry, this.meaning(entry)));

  constructor(
    readonly outline: Outline,
    imports: Imports = new Map(),
    readonly inheritance?: Inheritance,
  ) {
    const above = inheritance?.boards ?? [];
    // Layers under no `@stackup` of their own may be the rest of the last one above, which is then not whole.
    const isCut = outline.problems.some(({ code }) => code === 'no-stackup');
    this.boards = [
      ...above.map((board) => (isCut && board === above.at(-1) ? { ...board, stackup: undefined } : board)),
      ...outline.boards.map((text) => boardOf(text, outline, imports.get(text))),
    ];
  }

  /** For text with no file of its own, in which `from=` is an error. */
  static of(text: string, dialect: Dialect = 'stackup'): Report {
    return new Report(outlineOf(text, dialect));
  }

  static async load(
    text: string,
    dialect: Dialect,
    id: string,
    files: Files,
    inheritance?: Inheritance,
  ): Promise<Report> {
    const outline = outlineOf(text, dialect, inheritance?.defaults);
    return new Report(outline, await loadImports(outline, id, files), inheritance);
  }

  /** What the next cell of a notebook inherits. */
  get bequest(): Inheritance {
    return { defaults: defaultsAt(this.outline, Infinity), boards: this.boards.map(handedDown) };
  }

  get entries(): Entry[] {
    return this.outline.entries;
  }

  /** The problems that belong to no result. */
  get problems(): Problem[] {
    return [...this.outline.problems, ...this.boards.flatMap((board) => board.problems)];
  }

  entryAt(offset: number): Entry | undefined {
    return this.entriesIn({ start: offset, end: offset }).at(0);
  }

  entriesIn({ start, end }: Span): Entry[] {
    const first = countUpTo(this.entries, ({ annotation }) => annotation.span.end < start);
    return this.entries.slice(
      first,
      countUpTo(this.entries, ({ annotation }) => annotation.span.start <= end),
    );
  }

  /** The index that an entry written at this offset would have. */
  entriesBefore(offset: number): number {
    return countUpTo(this.entries, ({ annotation }) => annotation.span.start < offset);
  }

  /** All that the entries ask of the models. */
  designs(): Design[] {
    return this.entries.flatMap((entry) => {
      const meaning = this.meaning(entry);
      return Array.isArray(meaning) || modelObjections(meaning.design).length > 0 ? [] : [meaning.design];
    });
  }

  /** Evaluates one annotation as if it stood at `offset`, under the defaults and stackups there. Its spans are its own. */
  evaluate(text: string, offset = Infinity): EntryResult | Problem[] {
    const written = withoutRemark(text);
    const start = written.length - written.trimStart().length;
    // It may have been pasted with its comment marks.
    const [commented] = written[start] === '@' ? [] : scan(text, 'markdown');
    const annotation = parseAnnotation(
      commented ?? { text: written.slice(start), span: { start, end: written.length } },
    );
    const item = readItem(annotation, defaultsAt(this.outline, offset));
    const { kind, kindSpan } = annotation;
    if (kind && givesResult(kind)) {
      const entry = { ...item, kind };
      return evaluateEntry(entry, resolveEntry(entry, this.boards, offset));
    }
    if (kind === 'net') {
      const message = '@net checks a board’s copper. Put it in a document below its @stackup, or scan the board.';
      return [errorAt(kindSpan, 'no-result', message)];
    }
    return kind
      ? [errorAt(kindSpan, 'no-result', `@${kind} is not a line, so there is nothing to calculate.`)]
      : item.problems;
  }
}
