import type { Fences } from '../../service';

export const CALCULATING = '<div class="zline-faint">Calculating…</div>';
/** For so long after an edit, a fence that it did not touch may go on showing what it showed. */
export const GRACE_MS = 500;
/** Each costs a search of the whole document, in the editor's own thread. */
const MOST_STAND_INS = 500;

/** The HTML of fences by their own text, and the time until which it may stand in. */
interface StandIns {
  htmls: Map<string, string>;
  until: number;
}

/** What the preview shows for the fences of one version of a document, before and after they are calculated. */
export class FenceVersion {
  isPreviewed: boolean;
  private fences?: Fences;
  private readonly standIns: StandIns;
  /** The first line of each fence that the preview asked for, by its text. Twins may differ in meaning, so have none. */
  private readonly lines = new Map<string, number | undefined>();
  /** What was shown for want of the answer, by first line. */
  private readonly provisional = new Map<number, string>();

  constructor(
    readonly source: string,
    earlier: FenceVersion | undefined,
    now: number,
  ) {
    this.isPreviewed = earlier?.isPreviewed ?? false;
    this.standIns = earlier?.bequest(now) ?? { htmls: new Map(), until: now };
  }

  /** `meanwhile` is shown while there is neither an answer nor a stand-in. */
  html(line: number, content: string, now: number, meanwhile = CALCULATING): string {
    this.isPreviewed = true;
    const hasTwin = this.lines.has(content) && this.lines.get(content) !== line;
    this.lines.set(content, hasTwin ? undefined : line);
    if (this.fences) return this.fences.get(line) ?? '';
    const html = this.standIn(content, now) ?? meanwhile;
    this.provisional.set(line, html);
    return html;
  }

  private standIn(content: string, now: number): string | undefined {
    const html = now < this.standIns.until ? this.standIns.htmls.get(content) : undefined;
    return html !== undefined && this.source.indexOf(content) === this.source.lastIndexOf(content) ? html : undefined;
  }

  get showsStandIns(): boolean {
    return [...this.provisional.values()].some((html) => html !== CALCULATING && html !== '');
  }

  graceLeft(now: number): number {
    return Math.max(this.standIns.until - now, 0);
  }

  /** True if what was shown meanwhile is not the answer. */
  settle(fences: Fences): boolean {
    this.fences = fences;
    return [...this.provisional].some(([line, html]) => html !== (fences.get(line) ?? ''));
  }

  /** Only an answer starts a new time of grace, so that typing on cannot keep an old number on show. */
  private bequest(now: number): StandIns {
    const { fences } = this;
    if (!fences || this.lines.size === 0) return this.standIns;
    const htmls = new Map<string, string>();
    for (const [content, line] of this.lines) {
      if (line !== undefined && htmls.size < MOST_STAND_INS) htmls.set(content, fences.get(line) ?? '');
    }
    return { htmls, until: now + GRACE_MS };
  }
}
