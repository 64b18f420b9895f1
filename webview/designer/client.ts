import type { Edit } from '../../src/service/designer/edits';
import type { ViewOptions } from '../../src/service/designer/view';
import type { Action, SavedState, ToHost, ToPage } from '../../src/service/protocol';
import { connect, type Channel } from '../shared/channel';

interface DesignerProtocol {
  start: Extract<ToPage, { type: 'start' }>;
  toPage: Exclude<ToPage, { type: 'start' }>;
  toHost: Exclude<ToHost, { type: 'ready' }>;
}

export type Reply = Exclude<DesignerProtocol['toPage'], { type: 'outdated' }>;

export const PLOT_FOLD = 'Plot';

/**
 * The page's state and its line to the host. One request is out at a time and edits queue behind it, so fast typing
 * builds no backlog, and a reply is shown only if nothing has changed since it was asked for.
 */
export class Client {
  private id = 0;
  private isWaiting = false;
  private isOutdated = false;
  private edits: Edit[] = [];
  private actions: Action[] = [];

  private constructor(
    private readonly channel: Channel<DesignerProtocol>,
    private load: number,
  ) {}

  /** `start` builds the page once the host has checked the saved state, and returns what handles replies. */
  static connect(start: (client: Client) => (reply: Reply) => void): void {
    connect<DesignerProtocol>((channel, { load }) => {
      const client = new Client(channel, load);
      const show = start(client);
      client.refresh();
      return (message) => client.receive(message, show);
    });
  }

  get state(): SavedState {
    return this.channel.state;
  }

  edit(edit: Edit): void {
    this.edits.push(edit);
    this.refresh();
  }

  setOptions(changes: Partial<ViewOptions>): void {
    this.remember({ options: { ...this.state.options, ...changes } });
    this.refresh();
  }

  remember(changes: Partial<SavedState>): void {
    this.channel.remember(changes);
  }

  /** Waits for the edits before it, so that it acts on the form as the user sees it. */
  act(action: Action): void {
    this.actions.push(action);
    this.send();
  }

  refresh(): void {
    this.isOutdated = true;
    this.send();
  }

  private send(): void {
    if (this.isWaiting) return;
    if (this.isOutdated) this.sendEdits();
    else this.sendActions();
    document.body.setAttribute('aria-busy', String(this.isWaiting));
  }

  private sendEdits(): void {
    const { form, options, folds } = this.state;
    const wantsPlot = folds[PLOT_FOLD] ?? true;
    this.id++;
    this.channel.send({ type: 'evaluate', id: this.id, load: this.load, form, edits: this.edits, options, wantsPlot });
    this.edits = [];
    this.isOutdated = false;
    this.isWaiting = true;
  }

  private sendActions(): void {
    const { form, sweep } = this.state;
    for (const action of this.actions) this.channel.send({ type: 'act', load: this.load, action, form, sweep });
    this.actions = [];
  }

  private receive(message: DesignerProtocol['toPage'], show: (reply: Reply) => void): void {
    if (message.type === 'outdated') return this.refresh();
    const isAnswer = 'id' in message;
    if (isAnswer && message.id !== this.id) return;
    this.takeIn(message);
    try {
      if (!isAnswer || !this.isOutdated) show(message);
    } finally {
      this.send();
    }
  }

  private takeIn(reply: Reply): void {
    switch (reply.type) {
      case 'load':
        this.load = reply.load;
        this.edits = [];
        this.actions = [];
        this.isWaiting = false;
        this.isOutdated = true;
        this.remember({ form: reply.form });
        break;
      case 'view':
        this.isWaiting = false;
        this.remember({ form: reply.form, anchor: reply.anchor });
        break;
      case 'failure':
        this.isWaiting = false;
        // The form lacks the edits that the user made before them.
        this.actions = [];
        break;
    }
  }
}
