import type { Edit } from '../src/service/designer/edits';
import type { ViewOptions } from '../src/service/designer/view';
import type { Action, SavedState, ToHost, ToPage } from '../src/service/protocol';

declare function acquireVsCodeApi(): {
  postMessage(message: ToHost): void;
  getState(): unknown;
  setState(state: SavedState): void;
};

export type Reply = Exclude<ToPage, { type: 'start' | 'outdated' }>;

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
    private readonly api: ReturnType<typeof acquireVsCodeApi>,
    public state: SavedState,
    private load: number,
  ) {}

  /** `start` builds the page once the host has checked the saved state, and returns what handles replies. */
  static connect(start: (client: Client) => (reply: Reply) => void): void {
    const api = acquireVsCodeApi();
    let receive: ((message: ToPage) => void) | undefined;
    window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
      if (receive || data.type !== 'start') return receive?.(data);
      const client = new Client(api, data.state, data.load);
      const show = start(client);
      receive = (message) => client.receive(message, show);
      client.refresh();
    });
    api.postMessage({ type: 'ready', saved: api.getState() });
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
    this.state = { ...this.state, ...changes };
    this.api.setState(this.state);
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
    const { load, state } = this;
    const { form, options, folds, sweep } = state;
    if (this.isWaiting) return;
    if (this.isOutdated) {
      const wantsPlot = folds[PLOT_FOLD] ?? true;
      this.api.postMessage({ type: 'evaluate', id: ++this.id, load, form, edits: this.edits, options, wantsPlot });
      [this.edits, this.isOutdated, this.isWaiting] = [[], false, true];
    } else {
      for (const action of this.actions.splice(0)) this.api.postMessage({ type: 'act', load, action, form, sweep });
    }
    document.body.setAttribute('aria-busy', String(this.isWaiting));
  }

  private receive(message: ToPage, show: (reply: Reply) => void): void {
    if (message.type === 'start') return;
    if (message.type === 'outdated') return this.refresh();
    if ('id' in message && message.id !== this.id) return;
    if (message.type === 'load') {
      [this.load, this.edits, this.actions, this.isWaiting, this.isOutdated] = [message.load, [], [], false, true];
      this.remember({ form: message.form });
    }
    if (message.type === 'view') this.remember({ form: message.form, anchor: message.anchor });
    if (message.type === 'view' || message.type === 'failure') this.isWaiting = false;
    // After a failure the form lacks the edits that the user made.
    if (message.type === 'failure') this.actions = [];
    try {
      if (!('id' in message) || !this.isOutdated) show(message);
    } finally {
      this.send();
    }
  }
}
