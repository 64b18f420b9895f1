import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '../../../webview/shared/channel';

interface Counter {
  start: { type: 'start'; step: number; state: { count: number; title: string } };
  toPage: { type: 'tick' };
  toHost: { type: 'counted'; count: number };
}

describe('the channel of a webview', () => {
  let posted: unknown[];
  let saved: unknown;
  let starts: number;

  const fromHost = (data: Counter['start'] | Counter['toPage']): boolean =>
    window.dispatchEvent(new MessageEvent('message', { data }));
  const start = (count: number): boolean => fromHost({ type: 'start', step: 5, state: { count, title: 'Vias' } });

  /** A new document, as VS Code makes each time that the page is shown. */
  function openPage(): void {
    posted = [];
    starts = 0;
    const api = {
      postMessage: (message: unknown) => posted.push(message),
      getState: () => saved,
      setState: (state: unknown) => (saved = state),
    };
    Object.assign(globalThis, { window: new EventTarget(), acquireVsCodeApi: () => api });
    connect<Counter>((channel, { step }) => {
      starts++;
      return () => {
        channel.remember({ count: channel.state.count + step });
        channel.send({ type: 'counted', count: channel.state.count });
      };
    });
  }

  beforeEach(() => {
    saved = undefined;
    openPage();
  });

  afterEach(() => {
    for (const name of ['window', 'acquireVsCodeApi']) Reflect.deleteProperty(globalThis, name);
  });

  it('says that it is ready, and drops what comes before the start', () => {
    fromHost({ type: 'tick' });
    assert.deepEqual(posted, [{ type: 'ready', saved: undefined }]);
    assert.equal(starts, 0);
  });

  it('carries messages both ways, from the state that the host gives', () => {
    start(1);
    fromHost({ type: 'tick' });
    fromHost({ type: 'tick' });
    assert.deepEqual(posted.slice(1), [
      { type: 'counted', count: 6 },
      { type: 'counted', count: 11 },
    ]);
  });

  it('builds the page once', () => {
    start(1);
    start(100);
    assert.equal(starts, 1);
    assert.equal(posted.length, 1);
  });

  it('hands the whole state back to the host when the page is shown again', () => {
    start(1);
    fromHost({ type: 'tick' });
    openPage();
    assert.deepEqual(posted, [{ type: 'ready', saved: { count: 6, title: 'Vias' } }]);
  });
});

describe('what webviews share', () => {
  it('imports nothing of any one page or of the extension', () => {
    const folder = join(__dirname, '../../../webview/shared');
    for (const name of readdirSync(folder).filter((each) => each.endsWith('.ts'))) {
      assert.doesNotMatch(readFileSync(join(folder, name), 'utf8'), /(from|import) '\.\.\//, name);
    }
  });
});
