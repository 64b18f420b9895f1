import assert from 'node:assert/strict';
import { calculate, type Answer } from '../../../src/evaluate/line/answer';
import { connect } from '../../../src/service';
import type { Host } from '../../../src/service/host';
import type { Service } from '../../../src/service/jobs';
import { localService } from '../../../src/service/local';
import { serve } from '../../../src/service/serve';
import { Lane } from '../../../src/service/threads/lane';
import type { StartWorker, ToWorker } from '../../../src/service/threads/messages';
import { Cancelled } from '../../../src/service/workspace/task';
import { FOUR_LAYERS, resultsOf } from '../support/evaluate';
import { hoverRequest, memoryHost, missingLines, PREFERENCES, watchedWorkers } from './support';

const TRACES = '@stackup from=board.stackup\n@trace layer=L1 z0=50\n@coax din=3mm dout=1mm er=2\n';

describe('the service in its workers', () => {
  let service: Service;
  afterEach(() => service.dispose());

  function connected(files: Record<string, string> = { 'board.stackup': FOUR_LAYERS }) {
    const { host, ...memory } = memoryHost(files);
    const { start, started } = watchedWorkers();
    service = connect(host, start);
    return { ...memory, host, started };
  }

  it('gives what it gives in one thread, refusals and other files included', async () => {
    const { host, open } = connected();
    const document = open('a.stackup', TRACES);
    const hover = hoverRequest(document, TRACES, TRACES.indexOf('@trace'));
    const local = localService(host);
    assert.match((await service.run('hover', hover))!.html, /w = 0\.3\d+ mm/);
    assert.deepEqual(await service.run('hover', hover), await local.run('hover', hover));
    const problems = await service.run('problems', document);
    assert.deepEqual(
      problems.map(({ code }) => code),
      ['impossible-geometry'],
    );
    assert.deepEqual(problems, await local.run('problems', document));
  });

  it('reads a file again only once it has changed', async () => {
    const files = { 'board.stackup': FOUR_LAYERS };
    const { open, reads } = connected(files);
    const hint = async (sources: number) => {
      const request = {
        document: open('a.stackup', TRACES, sources),
        span: { start: 0, end: 40 },
        preferences: PREFERENCES,
      };
      return (await service.run('hints', request))[0].label;
    };
    const first = await hint(0);
    assert.equal(await hint(1), first);
    assert.deepEqual(reads, ['board.stackup']);
    files['board.stackup'] = FOUR_LAYERS.replace('0.2104mm', '0.1mm');
    assert.notEqual(await hint(2), first);
  });

  it('passes on what a job has to tell the user', async () => {
    connected();
    await assert.rejects(service.run('formOfText', { annotation: '@defaults t=1oz' }), /The designer opens a line/);
  });

  it('answers a hover while a long check goes on, which can then be cancelled', async () => {
    const { open } = connected();
    const text = missingLines(20_000);
    const document = open('long.stackup', text);
    const controller = new AbortController();
    let isChecked = false;
    const checking = service.run('problems', document, { signal: controller.signal }).then(() => (isChecked = true));
    assert.match((await service.run('hover', hoverRequest(document, text, text.length - 5)))!.html, /Z₀ = /);
    assert.equal(isChecked, false);
    controller.abort();
    await assert.rejects(checking, Cancelled);
    assert.equal((await service.run('problems', open('long.stackup', missingLines(2)))).length, 2);
  });

  it('gives up a job whose document has changed', async () => {
    const { open } = connected();
    const outdated = open('a.stackup', TRACES);
    open('a.stackup', '');
    await assert.rejects(service.run('problems', outdated), Cancelled);
  });

  it('replaces a worker that dies, and loses none of its jobs', async () => {
    const { open, started } = connected();
    const checks = [100, 30, 7].map((count) => service.run('problems', open(`${count}.stackup`, missingLines(count))));
    started[0].kill();
    assert.deepEqual(
      (await Promise.all(checks)).map(({ length }) => length),
      [100, 30, 7],
    );
    assert.deepEqual(
      started.filter(({ jobs }) => jobs.includes('problems')).map(({ jobs }) => jobs.length),
      [3, 3],
    );
  });
});

describe('a worker', () => {
  it('takes a hover before the jobs that arrived with it, and skips one that was cancelled on the way', async () => {
    const answers: string[] = [];
    const { host, open } = memoryHost();
    const text = missingLines(1);
    await new Promise<void>((done) => {
      const receive = serve((message) => {
        if (message.type === 'ask') {
          void host
            .text(...(message.args as Parameters<Host['text']>))
            .then((value) => receive({ type: 'reply', id: message.id, value }));
        } else if (message.type === 'done') {
          answers.push(`${message.id}`);
          if (message.id === 2) done();
        }
      });
      receive({ type: 'job', id: 1, name: 'presetFamilies', input: undefined });
      receive({ type: 'job', id: 2, name: 'presetFamilies', input: undefined });
      receive({ type: 'job', id: 3, name: 'hover', input: hoverRequest(open('a.stackup', text), text, 1) });
      receive({ type: 'cancel', id: 1 });
    });
    assert.deepEqual(answers, ['3', '2']);
  });
});

describe('a lane', () => {
  /** Workers that echo a job's input, die of the input `poison`, and never hear anything after `stuck`. */
  function echoing(patienceMs?: number) {
    const workers: { isTerminated: boolean }[] = [];
    const start: StartWorker = ({ onMessage, onDeath }) => {
      const worker = { isTerminated: false, isStuck: false };
      workers.push(worker);
      const take = (message: ToWorker) => {
        if (message.type !== 'job' || worker.isStuck) return;
        worker.isStuck = message.input === 'stuck' || message.input === 'poison';
        if (message.input === 'poison') onDeath('out of memory');
        if (!worker.isStuck) onMessage({ type: 'done', id: message.id, value: message.input });
      };
      return { post: (message) => void setTimeout(take, 0, message), terminate: () => (worker.isTerminated = true) };
    };
    return { lane: new Lane(memoryHost().host, start, patienceMs), workers };
  }

  it('fails only the job that kills every worker', async () => {
    const { lane } = echoing();
    const outcomes = await Promise.allSettled(['poison', 'a', 'b'].map((input) => lane.run('stackupNames', input)));
    const told = outcomes.map((outcome) => (outcome.status === 'fulfilled' ? outcome.value : outcome.reason.message));
    assert.deepEqual(told, ['The calculation stopped again and again: out of memory', 'a', 'b']);
    assert.equal(await lane.run('stackupNames', 'c'), 'c');
  });

  it('stops a worker by force that does not hear a cancellation, and moves its other jobs', async () => {
    const { lane, workers } = echoing(5);
    const controller = new AbortController();
    const stuck = lane.run('stackupNames', 'stuck', { signal: controller.signal });
    const behind = lane.run('stackupNames', 'behind');
    controller.abort();
    await assert.rejects(stuck, Cancelled);
    assert.equal(await behind, 'behind');
    assert.deepEqual(
      workers.map(({ isTerminated }) => isTerminated),
      [true, false],
    );
  });

  it('lets a job with one long step finish, however often others are cancelled behind it', async () => {
    const STEP_MS = 60;
    const start: StartWorker = ({ onMessage }) => ({
      post: (message) =>
        message.type === 'job' &&
        message.input === 'long' &&
        setTimeout(onMessage, STEP_MS, { type: 'done', id: message.id, value: 'long' }),
      terminate: () => undefined,
    });
    const lane = new Lane(memoryHost().host, start, 5);
    const scrolling = setInterval(() => {
      const controller = new AbortController();
      lane.run('stackupNames', 'hint', { signal: controller.signal }).catch(() => undefined);
      controller.abort();
    }, 2);
    assert.equal(await lane.run('stackupNames', 'long').finally(() => clearInterval(scrolling)), 'long');
    lane.dispose();
  });

  it('says so if no worker can be started', async () => {
    const lane = new Lane(memoryHost().host, () => assert.fail('no threads here'));
    await assert.rejects(lane.run('presetFamilies', undefined), /could not be started: no threads here/);
  });
});

describe('a check with helpers', () => {
  it('shares a large job, over many files, and gives the answers of one thread in their order', async () => {
    const texts = Array.from({ length: 12 }, (_, i) => missingLines(25, 3 + i / 10));
    const { host } = memoryHost(Object.fromEntries(texts.map((text, i) => [`${i}.stackup`, text])));
    const { start, started } = watchedWorkers();
    const shared = localService(host, { start, most: 2, worthAThreadMs: 0.001 });
    const files = texts.map((_, i) => ({ name: `${i}.stackup`, id: `${i}.stackup` }));
    const { json } = await shared.run('check', { files, asJson: true }).finally(() => shared.dispose());

    assert.equal(started.length, 2);
    assert.ok(started.every(({ jobs }) => jobs.includes('answers')));
    const alone = texts.flatMap((text) => resultsOf(text).map(({ design }) => (calculate(design!) as Answer).values));
    assert.deepEqual(
      (json as { results: { values: object }[] }).results.map(({ values }) => values),
      alone,
    );
  });

  it('starts no thread for a small one', async () => {
    const { start, started } = watchedWorkers();
    const service = localService(memoryHost({ a: missingLines(1, 2.2) }).host, { start, most: 8 });
    const { counts } = await service.run('check', { files: [{ name: 'a.stackup', id: 'a' }] });
    assert.deepEqual([counts.error, started.length], [1, 0]);
  });
});
