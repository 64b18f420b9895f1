import { LRUCache } from 'lru-cache';
import * as vscode from 'vscode';
import type { Fences } from '../../service';
import { dialectOf, hasStackupFence, mayShowInPreview } from '../../service/relevance';
import { Latest } from '../latest';
import { refreshPreviews, type StackupFence } from '../markdown-plugin';
import type { Platform } from '../platform/platform';
import { mayConcernUs } from '../relevance';
import { onDidChangePreferences, preferences } from '../settings';
import { Backend } from '../workspace/backend';
import { isCell, isLive } from '../workspace/document-kinds';
import { CALCULATING, FenceVersion } from './fence-version';

/** A longer document with no fence is calculated only once it is previewed. */
const SHORT = 50_000;

interface Rendering {
  version: FenceVersion;
  job: Latest;
}

/**
 * Markdown renders synchronously, so a previewed document's fences are calculated as soon as it changes. If the preview
 * comes first all the same, it is refreshed once they are ready.
 */
export class Preview implements vscode.Disposable {
  private readonly renderings = new LRUCache<string, Rendering>({ max: 50, dispose: ({ job }) => job.cancel() });
  private withoutFile?: { source: string; fences: Fences };
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly backend: Backend,
    private readonly platform: Platform,
  ) {
    this.subscriptions = vscode.Disposable.from(
      backend.onDidInvalidate(() => this.redraw()),
      onDidChangePreferences(() => this.redraw()),
      vscode.workspace.onDidOpenTextDocument((document) => this.prepare(document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (this.renderings.peek(document.uri.toString())?.version.isPreviewed) this.prepare(document);
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.renderings.delete(uri.toString())),
    );
    vscode.workspace.textDocuments.forEach((document) => this.prepare(document));
  }

  /** The HTML of a fence or a line, or the empty string to leave it as it is. */
  render({ source, line, content, uri, isBare }: StackupFence): string {
    if (!uri) return this.renderedAtOnce(source).get(line) ?? '';
    // No board lies beside an old revision.
    if (!isLive(uri) && /\bfrom\s*=/i.test(source)) return '';
    // Until the scanner has seen it, a bare line may be prose.
    return this.versionOf(uri, source).html(line, content, Date.now(), isBare ? '' : CALCULATING);
  }

  private prepare(document: vscode.TextDocument): void {
    if (document.languageId !== 'markdown' || isCell(document.uri) || !mayConcernUs(document)) return;
    const source = document.getText().replace(/\r\n?/g, '\n');
    const isWanted = source.length < SHORT || this.renderings.has(document.uri.toString());
    if (hasStackupFence(source) || (isWanted && mayShowInPreview(source))) this.versionOf(document.uri, source);
  }

  private versionOf(uri: vscode.Uri, source: string): FenceVersion {
    const known = this.renderings.get(uri.toString())?.version;
    return known?.source === source ? known : this.calculate(uri, new FenceVersion(source, known, Date.now()));
  }

  /** `isOutdated` says that a preview shows this very text, calculated from other files or settings. */
  private calculate(uri: vscode.Uri, version: FenceVersion, isOutdated = false): FenceVersion {
    const job = new Latest();
    this.renderings.set(uri.toString(), { version, job });
    const signal = job.next();
    const grace = setTimeout(
      () => (isOutdated || version.showsStandIns) && refreshPreviews(),
      version.graceLeft(Date.now()),
    );

    const dialect = uri.scheme === 'untitled' ? 'markdown' : dialectOf(uri.path);
    const request = { id: uri.toString(), source: version.source, dialect, preferences: preferences() };
    // After a failure the fences stay code, and the document's diagnostics say what went wrong.
    void this.backend.service
      .run('preview', request, { signal })
      .catch((): Fences => new Map())
      .then((fences) => {
        clearTimeout(grace);
        if (signal.aborted) return;
        const differs = version.settle(fences);
        if (differs || isOutdated) refreshPreviews();
      });
    return version;
  }

  private renderedAtOnce(source: string): Fences {
    if (this.withoutFile?.source !== source) {
      const fences = this.platform.previewAtOnce({ source, dialect: 'markdown', preferences: preferences() });
      this.withoutFile = { source, fences };
    }
    return this.withoutFile.fences;
  }

  private redraw(): void {
    this.withoutFile = undefined;
    for (const [id, { version }] of [...this.renderings.entries()]) {
      if (version.isPreviewed)
        this.calculate(vscode.Uri.parse(id), new FenceVersion(version.source, version, Date.now()), true);
      else this.renderings.delete(id);
    }
  }

  dispose(): void {
    this.renderings.clear();
    this.subscriptions.dispose();
  }
}
