import * as v from 'valibot';
import * as vscode from 'vscode';
import { isAnswered } from '../../evaluate/line/result';
import { styleOf } from '../../notation/show';
import { applyEdit } from '../../service/designer/edits';
import { evaluateForm, NO_CONTEXT, type Evaluation } from '../../service/designer/evaluation';
import type { Form } from '../../service/designer/form';
import { sweepOf, type Sweep } from '../../service/designer/plot';
import { rewrite } from '../../service/designer/rewrite';
import { viewOf } from '../../service/designer/view';
import { toHost, type LinkView, type ToHost, type ToPage } from '../../service/protocol';
import { currentLook, display } from '../settings';
import { inSlices } from '../slices';
import type { Reports } from '../workspace/reports';
import { fileName } from '../workspace/uris';
import { perform } from './actions';
import { Link, type Located } from './link';
import { freshState, restoredState } from './state';
import { loadingAtCursor, type Loading } from './subject';

type Request<Type> = Extract<ToHost, { type: Type }>;

/** A plot waits this long for the next keystroke, which would cancel it. */
const PLOT_DELAY_MS = 120;

/** The host's side of one designer. The page owns the form; this owns its link to a document. */
export class Session implements vscode.Disposable {
  private link?: Link;
  /** Counts the forms put into the page, so that a request about an earlier one is not taken for this link's. */
  private loads = 0;
  /** A form that the page has not shown yet, as when it is still starting. */
  private undelivered?: Form;
  private latest?: Request<'evaluate'>;
  /** The action under way, so that the second half of a double click does not repeat it. */
  private acting?: Request<'act'>['action'];
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly webview: vscode.Webview,
    private readonly reports: Reports,
  ) {
    const refresh = (): void => this.post({ type: 'outdated' });
    this.subscriptions = vscode.Disposable.from(
      webview.onDidReceiveMessage((message: unknown) => this.receive(message)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (!this.link?.isIn(document) || contentChanges.length === 0) return;
        this.link.follow(contentChanges);
        refresh();
      }),
      vscode.workspace.onDidCloseTextDocument((document) => this.link?.isIn(document) && this.link.loseSight()),
      vscode.workspace.onDidRenameFiles(({ files }) => {
        for (const { oldUri, newUri } of files) this.link?.followRename(oldUri, newUri);
        refresh();
      }),
      vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('zline') && refresh()),
      vscode.window.onDidChangeActiveColorTheme(refresh),
      reports.onDidInvalidate(refresh),
    );
  }

  load({ form, link }: Loading): void {
    if (!form && !link) return;
    this.link = link;
    this.undelivered = form ?? this.undelivered;
    this.post(form ? { type: 'load', load: ++this.loads, form } : { type: 'outdated' });
  }

  private post(message: ToPage): void {
    // A hidden page gets nothing, and asks again when it is shown.
    this.webview.postMessage(message).then(undefined, () => undefined);
  }

  private async receive(message: unknown): Promise<void> {
    try {
      const parsed = v.safeParse(toHost, message);
      if (!parsed.success) throw new Error('The designer could not read its form. A value may be far too long.');
      const request = parsed.output;
      if (request.type === 'ready') await this.start(request.saved);
      else if (request.load !== this.loads) return;
      else if (request.type === 'evaluate') await this.evaluate(request);
      else await this.act(request);
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      if (v.is(v.object({ id: v.number() }), message)) this.post({ type: 'failure', id: message.id, message: reason });
      else this.post({ type: 'notice', isError: true, message: reason });
    }
  }

  private async start(saved: unknown): Promise<void> {
    const restored = restoredState(saved);
    if (!this.link && this.loads === 0) {
      if (restored?.anchor) this.link = Link.restored(restored.anchor);
      if (!restored) this.load(await loadingAtCursor(this.reports));
    }
    const state = restored ?? freshState();
    this.post({ type: 'start', load: this.loads, state: { ...state, form: this.undelivered ?? state.form } });
  }

  private async evaluate(request: Request<'evaluate'>): Promise<void> {
    const { id, edits, options } = request;
    this.latest = request;
    this.undelivered = undefined;
    const { link } = this;
    const located = await link?.locate(this.reports);
    const context = located ?? NO_CONTEXT;
    const form = edits.reduce((edited, edit) => applyEdit(edited, edit, context), request.form);
    const evaluation = evaluateForm(form, context);
    const view = viewOf(evaluation, options, currentLook());
    this.post({ type: 'view', id, form, view, link: located && linkView(located, evaluation), anchor: link?.anchor });

    const { result } = evaluation;
    if (!request.wantsPlot || !isAnswered(result)) return;
    await new Promise((resume) => setTimeout(resume, PLOT_DELAY_MS));
    if (this.latest === request)
      await this.plot(request, sweepOf(result, options.plot, styleOf(display(), result.unit)));
  }

  private async plot(request: Request<'evaluate'>, { steps, finish }: Sweep): Promise<void> {
    const { id } = request;
    const tenth = Math.ceil(steps.length / 10);
    const run = (step: () => void, i: number): void => {
      if (i % tenth === 0) this.post({ type: 'progress', id, fraction: i / steps.length });
      step();
    };
    const plot = await inSlices(steps, run, () => this.latest !== request).then(
      (done) => done && finish(),
      (fault: Error) => ({ objection: `Zline failed on this plot: ${fault.message}` }),
    );
    if (plot) this.post({ type: 'plot', id, plot });
  }

  private async act(request: Request<'act'>): Promise<void> {
    const { link, reports } = this;
    if (this.acting === request.action) return;
    this.acting = request.action;
    const { loading, message } = await perform(request, link, reports).finally(() => (this.acting = undefined));
    if (loading && this.link === link) this.load(loading);
    if (message) this.post({ type: 'notice', isError: false, message });
  }

  dispose(): void {
    this.latest = undefined;
    this.subscriptions.dispose();
  }
}

function linkView({ document, offset, status, entry }: Located, { result, writing }: Evaluation): LinkView {
  const line = document.positionAt(entry ? offset : offset - 1).line + 1;
  const place = `${fileName(document.uri)}:${line}`;
  if (status !== 'intact') return { status, place };
  const isSame = entry && !writing.stackup && rewrite(entry.annotation, result.entry.annotation).length === 0;
  return { status: isSame ? 'same' : 'differs', place };
}
