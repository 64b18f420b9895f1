declare function acquireVsCodeApi(): HostApi;

interface HostApi {
  postMessage(message: unknown): void;
  getState(): unknown;
  setState(state: unknown): void;
}

/**
 * What a page and its host say to each other. Every page opens with `{ type: 'ready', saved }`, and the host answers
 * with `start`. The host checks `saved`, since it may come from another release.
 */
export interface Protocol {
  start: { type: 'start'; state: object };
  toPage: { type: string };
  toHost: { type: string };
}

export type StateOf<P extends Protocol> = P['start']['state'];

export interface Channel<P extends Protocol> {
  /** A hidden webview loses its document, and only this outlives it. */
  readonly state: StateOf<P>;
  remember(changes: Partial<StateOf<P>>): void;
  send(message: P['toHost']): void;
}

export type Receiver<P extends Protocol> = (message: P['toPage']) => void;

/** Once the host has answered, calls `start` to build the page, and hands every later message to what it returns. */
export function connect<P extends Protocol>(start: (channel: Channel<P>, message: P['start']) => Receiver<P>): void {
  const api = acquireVsCodeApi();
  const isStart = (message: P['start'] | P['toPage']): message is P['start'] => message.type === 'start';
  let receive: Receiver<P> | undefined;
  window.addEventListener('message', ({ data }: MessageEvent<P['start'] | P['toPage']>) => {
    if (isStart(data)) receive ??= start(channelOver(api, data.state), data);
    else if (receive) receive(data);
    // There is no page yet to say why it could not be started.
    else if ('message' in data) document.body.textContent = String(data.message);
  });
  api.postMessage({ type: 'ready', saved: api.getState() });
}

function channelOver<P extends Protocol>(api: HostApi, initial: StateOf<P>): Channel<P> {
  let state = initial;
  return {
    get state() {
      return state;
    },
    remember(changes) {
      state = { ...state, ...changes };
      api.setState(state);
    },
    send: (message) => api.postMessage(message),
  };
}
