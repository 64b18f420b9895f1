import type { Fences } from '../../service';

export const CALCULATING = '<div class="zline-faint">Calculating…</div>';
/** For so long after an edit, a fence that it did not touch may go on showing what it showed. */
export const GRACE_MS = 500;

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
  /** The first line of each fence that the preview asked for, by its text. Twins may differ in meaning, so are left out. */
  private readonly lines = new Map<string, number>();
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

  html(line: number, content: string, now: number): string {
    this.isPreviewed = true;
    const isUnique = this.source.indexOf(content) === this.source.lastIndexOf(content);
    if (isUnique) this.lines.set(content, line);
    if (this.fences) return this.fences.get(line) ?? '';
    const standIn = isUnique && now < this.standIns.until ? this.standIns.htmls.get(content) : undefined;
    this.provisional.set(line, standIn ?? CALCULATING);
    return standIn ?? CALCULATING;
  }

  get showsStandIns(): boolean {
    return [...this.provisional.values()].some((html) => html !== CALCULATING);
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
    const htmls = new Map([...this.lines].map(([content, line]) => [content, fences.get(line) ?? '']));
    return { htmls, until: now + GRACE_MS };
  }
}
