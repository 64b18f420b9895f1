import { readOptionsOf, type Imported } from '../../evaluate/document/boards';
import type { BoardText, Entry } from '../../evaluate/document/items';
import { outlineOf, type Outline } from '../../evaluate/document/outline';
import { Report } from '../../evaluate/document/report';
import { loadImports, type Files } from '../../evaluate/document/sources';
import type { Dialect } from '../../notation/finding/dialect';
import type { Span } from '../../notation/problem';
import type { Look } from '../../present/drawing/look';
import { CALCULATING, fenceHtml, resultRows } from '../../present/preview';

/** For a host that cannot wait, and renders again once the rest is ready. */
export interface Hurry {
  /** The time after which no further line is calculated. */
  deadline: number;
  /** The same document before an edit. What it read with `from=` stands in until the files are read again. */
  earlier?: Rendering;
}

const importKey = (board: BoardText): string => JSON.stringify([board.annotation.text, readOptionsOf(board)]);

/** The `stackup` fences of one version of a document, rendered as far as is known so far. */
export class Rendering {
  private readonly outline: Outline;
  private readonly lineStarts: number[];
  private imports = new Map<string, Imported>();
  /** Absent while a `from=` has yet to be read. */
  private report?: Report;
  private readonly rows = new Map<Entry, string>();
  private readonly fences = new Map<number, Span>();
  private isProvisional = false;

  /** `source` has `\n` for line ends. */
  constructor(
    readonly source: string,
    dialect: Dialect,
    private readonly look: Look,
    private hurry?: Hurry,
  ) {
    this.outline = outlineOf(source, dialect);
    this.lineStarts = [0, ...Array.from(source.matchAll(/\n/g), ({ index }) => index + 1)];
    this.adopt(hurry?.earlier?.imports ?? this.imports);
    // Each rendering would otherwise keep all those before it alive.
    this.hurry &&= { deadline: this.hurry.deadline };
  }

  /** The fence on these lines, counted from 0 with the end excluded. Empty if it holds nothing to show. */
  html([first, end]: [number, number]): string {
    const fence = { start: this.lineStarts[first], end: (this.lineStarts[end] ?? this.source.length + 1) - 1 };
    this.fences.set(first, fence);
    const inTime = (entry: Entry): string | undefined =>
      Date.now() > (this.hurry?.deadline ?? Infinity) ? this.rows.get(entry) : this.rowsOf(entry);
    const html = this.report ? fenceHtml(this.report, fence, this.look, inTime) : CALCULATING;
    this.isProvisional ||= html.endsWith(CALCULATING);
    return html;
  }

  rowsOf(entry: Entry): string | undefined {
    if (this.report && !this.rows.has(entry)) {
      this.rows.set(entry, resultRows(this.report.result(entry), this.look.display));
    }
    return this.rows.get(entry);
  }

  /** Follows each `from=`, and gives the entries of the fences that were asked for. */
  async readSources(id: string, files: Files): Promise<Entry[]> {
    const loaded = await loadImports(this.outline, id, files);
    const imports = new Map([...loaded].map(([board, imported]) => [importKey(board), imported]));
    const isNews = ([key, imported]: [string, Imported]): boolean =>
      JSON.stringify(imported) !== JSON.stringify(this.imports.get(key));
    if ([...imports].some(isNews)) {
      this.isProvisional = true;
      this.adopt(imports);
    }
    const { report } = this;
    return report ? [...this.fences.values()].flatMap((fence) => report.entriesIn(fence)) : [];
  }

  /** Ends the hurry. True if what was rendered meanwhile is incomplete or out of date. */
  finish(): boolean {
    this.hurry = undefined;
    return this.isProvisional;
  }

  private adopt(imports: Map<string, Imported>): void {
    this.imports = imports;
    this.rows.clear();
    const wanted = this.outline.boards.filter(({ own }) => own.get('from')?.value?.word !== undefined);
    const known = wanted.flatMap((board) => {
      const imported = imports.get(importKey(board));
      return imported ? [[board, imported] as const] : [];
    });
    this.report = this.hurry && known.length < wanted.length ? undefined : new Report(this.outline, new Map(known));
  }
}
