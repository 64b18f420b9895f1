import * as v from 'valibot';
import * as vscode from 'vscode';
import { Cancelled, type BoardProblem, type BoardRequest, type ScanNews } from '../../service';
import {
  BOARD_STATE_VERSION,
  boardState,
  fromBoardPage,
  type BoardState,
  type FromBoardPage,
  type ToBoardPage,
} from '../../service/board-protocol';
import { diagnosticAt } from '../diagnostics';
import { onDidChangePreferences, preferences } from '../settings';
import { PageChannel } from '../webview/channel';
import { showPage } from '../webview/page';
import type { Backend } from '../workspace/backend';
import type { FromLine } from './choosing';

interface Surroundings {
  extensionUri: vscode.Uri;
  backend: Backend;
  diagnostics: vscode.DiagnosticCollection;
}

/** KiCad writes a board and its project one after the other. */
const SETTLE_MS = 300;

const diagnosticOf = ({ start, end, ...problem }: BoardProblem): vscode.Diagnostic =>
  diagnosticAt(new vscode.Range(start.line - 1, start.column - 1, end.line - 1, end.column - 1), problem);

/** Differs once the board or its project has been saved. */
async function stampOf(board: vscode.Uri): Promise<string> {
  const project = board.with({ path: board.path.replace(/pcb$/i, 'pro') });
  const stats = await Promise.allSettled([board, project].map((uri) => vscode.workspace.fs.stat(uri)));
  return stats.map((stat) => (stat.status === 'fulfilled' ? `${stat.value.mtime} ${stat.value.size}` : '')).join();
}

/** The page of one board. It scans again when that is saved, and only ever reads it. */
export class ScanPanel implements vscode.Disposable {
  private readonly channel: PageChannel<FromBoardPage, ToBoardPage>;
  private readonly subscriptions: vscode.Disposable;
  /** All that the latest scan has told, for a page that was hidden meanwhile. */
  private told: ToBoardPage[] = [];
  private scanning?: AbortController;
  private picking?: AbortController;
  private fromLine?: FromLine;
  /** The net to show once the page has started. */
  private waiting?: string;
  private isPageReady = false;
  private stamp?: Promise<string>;
  private settling?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly board: vscode.Uri,
    private readonly around: Surroundings,
  ) {
    this.channel = new PageChannel(panel.webview, {
      schema: fromBoardPage,
      unreadable: 'The page sent something that Zline cannot read. Close it and scan again.',
      receive: (message) => this.receive(message),
      fail: (message) => this.channel.post({ type: 'failure', message }),
    });
    this.subscriptions = vscode.Disposable.from(
      this.channel,
      onDidChangePreferences(() => this.scan()),
      around.backend.onDidInvalidate(() => this.scanIfSaved()),
      panel.onDidChangeViewState(() => (this.isPageReady &&= panel.visible)),
    );
    showPage(panel.webview, around.extensionUri, { bundle: 'board', title: 'Scan of a board', place: 'panel' });
  }

  show(fromLine?: FromLine): void {
    this.fromLine = fromLine;
    this.waiting = fromLine?.net;
    this.panel.reveal();
    this.scan();
    if (this.isPageReady) this.showWaiting();
  }

  scan(): void {
    this.scanning?.abort();
    const scanning = (this.scanning = new AbortController());
    const problems: BoardProblem[] = [];
    const report = (found: BoardProblem[]): void => {
      problems.push(...found);
      this.around.diagnostics.set(this.board, problems.map(diagnosticOf));
    };
    const onProgress = (news: ScanNews): void => {
      if ('head' in news) {
        report(news.head.problems);
        this.tell({ type: 'head', head: news.head, note: this.note() });
      } else {
        if (news.problems.length > 0) report(news.problems);
        this.tell({ type: 'net', net: news.net, done: news.done, total: news.total });
      }
    };
    this.told = [];
    this.stamp = stampOf(this.board);
    this.tell({ type: 'reading' });
    this.around.backend.service.run('boardView', this.request(), { signal: scanning.signal, onProgress }).then(
      ({ standing, rest, problems: last }) => {
        report(last);
        this.tell({ type: 'end', outcome: 'done', message: `${standing} ${rest}`.trim() });
      },
      (error: Error) => {
        if (scanning !== this.scanning) return;
        if (error instanceof Cancelled) return this.tell({ type: 'end', outcome: 'stopped', message: '' });
        report([]);
        this.tell({ type: 'end', outcome: 'failed', message: error.message });
      },
    );
  }

  private note(): string | undefined {
    const isDirty = vscode.workspace.textDocuments.some(
      (each) => each.isDirty && each.uri.toString() === this.board.toString(),
    );
    const notes = [
      isDirty && 'The board has unsaved changes. This is the board as it was saved.',
      this.fromLine && `The nets of ${this.fromLine.place} are held to that line, and all others to their classes.`,
    ];
    return notes.filter(Boolean).join(' ') || undefined;
  }

  private request(): BoardRequest {
    return { board: this.board.toString(), asks: this.fromLine?.asks, preferences: preferences() };
  }

  private scanIfSaved(): void {
    clearTimeout(this.settling);
    this.settling = setTimeout(async () => {
      const [before, now] = await Promise.all([this.stamp, stampOf(this.board)]);
      if (before !== now && this.scanning) this.scan();
    }, SETTLE_MS);
  }

  private tell(message: ToBoardPage): void {
    this.told.push(message);
    if (this.isPageReady) this.channel.post(message);
  }

  private showWaiting(): void {
    if (this.waiting !== undefined) this.channel.post({ type: 'show', net: this.waiting });
    this.waiting = undefined;
  }

  private async receive(message: FromBoardPage): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.channel.post({ type: 'start', state: this.stateFrom(message.saved) });
        for (const each of this.told) this.channel.post(each);
        this.isPageReady = true;
        return this.showWaiting();
      case 'scan':
        return this.scan();
      case 'cancel':
        return this.scanning?.abort();
      case 'pick': {
        const { id, pick, width } = message;
        this.picking?.abort();
        const { signal } = (this.picking = new AbortController());
        const place = await this.around.backend.service.run(
          'boardPlace',
          { ...this.request(), pick, width },
          { signal },
        );
        return this.channel.post({ type: 'place', id, place });
      }
    }
  }

  private stateFrom(saved: unknown): BoardState {
    const board = this.board.toString();
    return v.is(boardState, saved)
      ? { ...saved, board }
      : { version: BOARD_STATE_VERSION, board, hiddenLayers: [], list: 'Nets' };
  }

  dispose(): void {
    const { scanning } = this;
    this.scanning = undefined;
    scanning?.abort();
    this.picking?.abort();
    clearTimeout(this.settling);
    this.subscriptions.dispose();
    this.around.diagnostics.delete(this.board);
  }
}
