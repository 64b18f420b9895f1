import { LRUCache } from 'lru-cache';
import * as vscode from 'vscode';
import type { Fences } from '../../service';
import { dialectOf, hasStackupFence } from '../../service/relevance';
import { Latest } from '../latest';
import { refreshPreviews, type StackupFence } from '../markdown-plugin';
import type { Platform } from '../platform/platform';
import { mayConcernUs } from '../relevance';
import { onDidChangePreferences, preferences } from '../settings';
import { Backend } from '../workspace/backend';
import { isCell, isLive } from '../workspace/document-kinds';

const CALCULATING = '<div class="zline-faint">Calculating…</div>';
/** For so long after an edit, a fence that it did not touch may go on showing what it showed. */
const GRACE_MS = 500;

/** The fences of one version of a document. */
interface Rendering {
  source: string;
  latest: Latest;
  /** Absent until the worker has answered. */
  fences?: Fences;
  /** What the preview has shown for each fence, by the fence's own text. */
  shown: Map<string, string>;
  /** What it showed before the edit, while that may stand in. */
  earlier?: Map<string, string>;
  /** What was shown for want of the answer, by first line. */
  provisional: Map<number, string>;
  /** Whether a preview shows this very text, calculated from other files or settings. */
  isOutdated?: boolean;
}

/**
 * Markdown renders synchronously, so a document's fences are calculated as soon as it changes. If the preview comes
 * first all the same, it is refreshed once they are ready.
 */
export class Preview implements vscode.Disposable {
  private readonly renderings = new LRUCache<string, Rendering>({ max: 50, dispose: ({ latest }) => latest.cancel() });
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly backend: Backend,
    private readonly platform: Platform,
  ) {
    this.subscriptions = vscode.Disposable.from(
      backend.onDidInvalidate(() => this.redraw()),
      onDidChangePreferences(() => this.redraw()),
      vscode.workspace.onDidOpenTextDocument((document) => this.prepare(document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.prepare(document)),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.renderings.delete(uri.toString())),
    );
    vscode.workspace.textDocuments.forEach((document) => this.prepare(document));
  }

  /** The fence's HTML, or the empty string to leave it as code. */
  render({ source, line, content, uri }: StackupFence): string {
    if (!uri) return this.renderedAtOnce(source).get(line) ?? '';
    // No board lies beside an old revision.
    if (!isLive(uri) && /\bfrom\s*=/i.test(source)) return '';
    const { fences, earlier, shown, provisional } = this.renderingOf(uri, source);
    const html = fences ? (fences.get(line) ?? '') : (earlier?.get(content) ?? CALCULATING);
    shown.set(content, html);
    if (!fences) provisional.set(line, html);
    return html;
  }

  private prepare(document: vscode.TextDocument): void {
    if (document.languageId !== 'markdown' || isCell(document.uri) || !mayConcernUs(document)) return;
    const source = document.getText().replace(/\r\n?/g, '\n');
    if (hasStackupFence(source)) this.renderingOf(document.uri, source);
  }

  private renderingOf(uri: vscode.Uri, source: string): Rendering {
    const known = this.renderings.get(uri.toString());
    if (known?.source === source) return known;
    const earlier = known?.shown.size ? known.shown : known?.earlier;
    const rendering = { source, latest: new Latest(), shown: new Map(), earlier, provisional: new Map() };
    this.renderings.set(uri.toString(), rendering);
    void this.calculate(uri, rendering);
    return rendering;
  }

  private async calculate(uri: vscode.Uri, rendering: Rendering): Promise<void> {
    const { source, latest, provisional } = rendering;
    const grace = setTimeout(() => {
      rendering.earlier = undefined;
      if (rendering.isOutdated || [...provisional.values()].some((html) => html !== CALCULATING)) refreshPreviews();
    }, GRACE_MS);
    const dialect = uri.scheme === 'untitled' ? 'markdown' : dialectOf(uri.path);
    const request = { id: uri.toString(), source, dialect, preferences: preferences() };
    const signal = latest.next();
    // After a failure the fences stay code, and the document's diagnostics say what went wrong.
    const fences = await this.backend.service.run('preview', request, { signal }).catch((): Fences => new Map());
    clearTimeout(grace);
    if (signal.aborted) return;
    rendering.fences = fences;
    const differs = [...provisional].some(([line, html]) => html !== (fences.get(line) ?? ''));
    if (differs || rendering.isOutdated) refreshPreviews();
  }

  private renderedAtOnce(source: string): Fences {
    const known = this.renderings.get('');
    if (known?.source === source && known.fences) return known.fences;
    const fences = this.platform.previewAtOnce({ source, dialect: 'markdown', preferences: preferences() });
    this.renderings.set('', { source, fences, latest: new Latest(), shown: new Map(), provisional: new Map() });
    return fences;
  }

  private redraw(): void {
    const all = [...this.renderings.entries()];
    this.renderings.clear();
    for (const [id, { source, shown, isOutdated }] of all.filter(([each]) => each !== '')) {
      this.renderingOf(vscode.Uri.parse(id), source).isOutdated = isOutdated || shown.size > 0;
    }
  }

  dispose(): void {
    this.renderings.clear();
    this.subscriptions.dispose();
  }
}
