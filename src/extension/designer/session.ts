import * as vscode from 'vscode';
import type { Form, Input, Loading } from '../../service';
import { toHost, type Action, type ToHost, type ToPage } from '../../service/protocol';
import { Latest } from '../latest';
import { onDidChangePreferences, preferences } from '../settings';
import { PageChannel } from '../webview/channel';
import { Backend } from '../workspace/backend';
import { lineName } from '../workspace/ranges';
import { perform } from './actions';
import { Link, opened, tieOf, type Linked } from './link';
import { loadingAtCursor } from './subject';

type Asked<Type> = Extract<ToHost, { type: Type }>;

/** A plot waits this long for the next keystroke, which would cancel it. */
const PLOT_DELAY_MS = 120;

/** The host's side of one designer. The page owns the form; this owns its link to a document. */
export class Session implements vscode.Disposable {
  private link?: Link;
  /** Counts the forms put into the page, so that a request about an earlier one is not taken for this link's. */
  private loads = 0;
  /** A form that the page has not shown yet, as when it is still starting. */
  private undelivered?: Form;
  private readonly evaluation = new Latest();
  /** The action under way, so that the second half of a double click does not repeat it. */
  private acting?: Action;
  private editsReceived = 0;
  private readonly page: PageChannel<ToHost, ToPage>;
  private readonly subscriptions: vscode.Disposable;

  constructor(
    webview: vscode.Webview,
    private readonly backend: Backend,
  ) {
    this.page = new PageChannel(webview, {
      schema: toHost,
      unreadable: 'The designer could not read its form. A value may be far too long.',
      receive: (message) => this.receive(message),
      fail: (message, id) =>
        this.page.post(
          id === undefined ? { type: 'notice', isError: true, message } : { type: 'failure', id, message },
        ),
    });
    const refresh = (): void => this.page.post({ type: 'outdated' });
    this.subscriptions = vscode.Disposable.from(
      this.page,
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
      onDidChangePreferences(refresh),
      backend.onDidInvalidate(refresh),
    );
  }

  load({ form, anchor }: Loading): void {
    if (!form && !anchor) return;
    this.link = anchor && new Link(anchor);
    this.undelivered = form ?? this.undelivered;
    this.page.post(form ? { type: 'load', load: ++this.loads, form } : { type: 'outdated' });
  }

  private async receive(request: ToHost): Promise<void> {
    if (request.type === 'ready') return this.start(request.saved);
    if (request.load !== this.loads) return;
    return request.type === 'evaluate' ? this.evaluate(request) : this.act(request);
  }

  private async start(saved: unknown): Promise<void> {
    const { state, isRestored } = await this.backend.service.run('designerState', saved);
    if (!this.link && this.loads === 0) {
      if (state.anchor) this.link = Link.restored(state.anchor);
      if (!isRestored) this.load(await loadingAtCursor(this.backend));
    }
    this.page.post({ type: 'start', load: this.loads, state: { ...state, form: this.undelivered ?? state.form } });
  }

  private async evaluate({ id, form: typed, edits, options, wantsPlot }: Asked<'evaluate'>): Promise<void> {
    const { backend, link } = this;
    const signal = this.evaluation.next();
    this.undelivered = undefined;
    this.editsReceived += edits.length;
    const linked = await opened(link);
    const request = (): Input<'designerView'> => ({
      form: typed,
      edits,
      options,
      tie: tieOf(linked, backend),
      preferences: preferences(),
    });
    const { form, view, link: found } = await backend.settled(linked?.document, 'designerView', request, { signal });
    if (found?.foundAt !== undefined) link?.foundAt(found.foundAt);
    const linkView = linked && found && { status: found.status, place: placeName(linked, found.foundAt) };
    this.page.post({ type: 'view', id, form, view, link: linkView, anchor: link?.anchor });

    if (!wantsPlot || !view.answer) return;
    await new Promise((resume) => setTimeout(resume, PLOT_DELAY_MS));
    const onProgress = (fraction: number): void => this.page.post({ type: 'progress', id, fraction });
    const plotRequest = (): Input<'designerPlot'> => ({
      form,
      choice: options.plot,
      tie: tieOf(linked, backend),
      preferences: preferences(),
    });
    const plot = await backend
      .settled(linked?.document, 'designerPlot', plotRequest, { signal, onProgress })
      .catch((fault: Error) => ({ objection: `Zline failed on this plot: ${fault.message}` }));
    if (!signal.aborted) this.page.post({ type: 'plot', id, plot });
  }

  private async act(request: Asked<'act'>): Promise<void> {
    const { link, backend, editsReceived } = this;
    if (this.acting === request.action) return;
    this.acting = request.action;
    const { loading, message } = await perform(request, link, backend).finally(() => (this.acting = undefined));
    // What was typed while the document was being written stays in the form.
    const isOvertaken = this.editsReceived > editsReceived && ['write', 'insert'].includes(request.action);
    if (loading && this.link === link) this.load(isOvertaken ? { anchor: loading.anchor } : loading);
    if (message) this.page.post({ type: 'notice', isError: false, message });
  }

  dispose(): void {
    this.evaluation.cancel();
    this.subscriptions.dispose();
  }
}

/** Such as `radio-board.md:12`. A place with no annotation lies just past the end of its line. */
const placeName = ({ document, link }: Linked, foundAt?: number): string =>
  lineName(document, foundAt ?? link.anchor.offset - 1);
