import { LRUCache } from 'lru-cache';
import * as vscode from 'vscode';
import type { Entry } from '../../evaluate/document/items';
import { dialectOf } from '../../notation/finding/dialect';
import { Rendering } from '../../service/editing/rendering';
import { refreshPreviews, type StackupFence } from '../markdown-plugin';
import { currentLook } from '../settings';
import { inSlices } from '../slices';
import { isLive } from '../workspace/document-kinds';
import type { Reports } from '../workspace/reports';

/** How long one rendering may calculate. It covers an edit to a document whose other lines are cached. */
const BUDGET_MS = 30;

/** Markdown renders synchronously, so what is not ready in time is worked out afterwards and the preview refreshed. */
export class Preview implements vscode.Disposable {
  private readonly renderings = new LRUCache<string, Rendering>({ max: 50 });
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly reports: Reports) {
    this.subscriptions = vscode.Disposable.from(
      reports.onDidInvalidate(() => this.redraw()),
      vscode.window.onDidChangeActiveColorTheme(() => this.redraw()),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('zline') && this.redraw()),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.renderings.delete(uri.toString())),
    );
  }

  /** The fence's HTML, or the empty string to leave it as code. */
  render({ source, lines, uri }: StackupFence): string {
    // No board lies beside an old revision.
    if (uri && !isLive(uri) && /\bfrom\s*=/i.test(source)) return '';
    const id = uri?.toString() ?? '';
    let rendering = this.renderings.get(id);
    if (rendering?.source !== source) {
      const dialect = !uri || uri.scheme === 'untitled' ? 'markdown' : dialectOf(uri.path);
      const look = currentLook();
      // Text with no file of its own is rendered just once, so it has to be complete.
      rendering = uri
        ? new Rendering(source, dialect, look, { earlier: rendering, deadline: Date.now() + BUDGET_MS })
        : new Rendering(source, dialect, look);
      this.renderings.set(id, rendering);
      if (uri) void this.complete(id, rendering);
    }
    return rendering.html(lines);
  }

  private async complete(id: string, rendering: Rendering): Promise<void> {
    const isSuperseded = (): boolean => this.renderings.peek(id) !== rendering;
    const entries = await rendering.readSources(id, this.reports.files);
    const done = await inSlices(entries, (entry: Entry) => rendering.rowsOf(entry), isSuperseded);
    if (done && rendering.finish()) refreshPreviews();
  }

  private redraw(): void {
    if (this.renderings.size === 0) return;
    this.renderings.clear();
    refreshPreviews();
  }

  dispose(): void {
    this.renderings.clear();
    this.subscriptions.dispose();
  }
}
