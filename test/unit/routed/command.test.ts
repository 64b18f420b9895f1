import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { Cancelled, connect } from '../../../src/service';
import { inFreshFolder } from '../cli/support';
import { read } from '../sections/support';
import { memoryHost, PREFERENCES, watchedWorkers } from '../service/support';
import { along, boardOf, PLANES, projectOf } from './boards';
import { BOARD, PROJECT } from './support';

const EXAMPLE = {
  'dongle.kicad_pcb': read('examples/routed/dongle.kicad_pcb'),
  'dongle.kicad_pro': read('examples/routed/dongle.kicad_pro'),
  'dongle.md': read('examples/routed/dongle.md'),
};

describe('zline scan', () => {
  const { write, zline, json, pathOf } = inFreshFolder();
  beforeEach(() => write(EXAMPLE));

  it('leads with the nets that have a target, counts the rest, and fails on a missed one', () => {
    const { status, stdout, stderr } = zline('scan', 'dongle.kicad_pcb');
    assert.equal(status, 1);
    assert.match(
      stdout,
      /✗ +\/CLK .*\n✓ +\/RF [^]*3 of 4 nets.*\n2 more nets with no target have 1 plane gap[^]*Pads, vias and bends/,
    );
    assert.match(
      stderr,
      /^dongle.kicad_pcb:\d+:3: error: \/CLK: .*narrowed to 0.18 mm\.\n.*warning: \/CLK: There is no plane on In1.Cu.*\n$/,
    );
    assert.doesNotMatch(stdout + stderr, /RESET/);
  });

  it('prints what the manual shows', () => {
    const [, shown] = /```text\n([^`]*)```/.exec(read('docs/routed.md'))!;
    const { stdout, stderr } = zline('scan', 'dongle.kicad_pcb');
    assert.ok((stderr + stdout).startsWith(shown), stderr + stdout);
  });

  it('has every net’s findings in its JSON, and never fails a net that has no target', () => {
    const reset = json('scan', 'dongle.kicad_pcb').nets.find(({ net }) => net === '/RESET');
    assert.deepEqual(
      [reset.vias, reset.check, reset.diagnostics.map(({ code }) => code)],
      [2, undefined, ['plane-gap']],
    );
    assert.equal(zline('scan', 'dongle.kicad_pcb', '--net=/RESET', '--net', '/USB*').status, 0);
  });

  it('has the exit codes of check', () => {
    const statusOf = (...args: string[]) => zline('scan', ...args).status;
    assert.deepEqual(
      [
        statusOf('dongle.kicad_pcb', '--net=USB'),
        statusOf('dongle.md'),
        statusOf('none.kicad_pcb'),
        statusOf(),
        zline('check', '.').status,
      ],
      [1, 1, 2, 2, 0],
    );
  });

  it('writes a page that stands alone, in which a name stays text, and never writes to the board', () => {
    write({
      'b.kicad_pcb': boardOf([along('<img src=x>', 0, 5), ...PLANES]),
      'b.kicad_pro': projectOf({ '50ohm': '*' }),
    });
    zline('scan', 'b.kicad_pcb', '-o', 'b.html');
    const html = readFileSync(pathOf('b.html'), 'utf8');
    assert.match(html, /aria-label="The copper on F.Cu"[^]*Impedance along the net[^]*not modelled/);
    assert.doesNotMatch(html, /<img|<script|<link|href=|NaN/);
    assert.equal(zline('scan', 'dongle.kicad_pcb', '-o', 'dongle.kicad_pcb').status, 2);
    assert.equal(readFileSync(pathOf('dongle.kicad_pcb'), 'utf8'), EXAMPLE['dongle.kicad_pcb']);
    zline('scan', 'dongle.md', '-o', 'none.html');
    assert.ok(!existsSync(pathOf('none.html')));
  });
});

describe('a scan in a worker', () => {
  const request = { board: BOARD, preferences: PREFERENCES };
  let service: ReturnType<typeof connect>;
  beforeEach(() => {
    const { host } = memoryHost({ [BOARD]: EXAMPLE['dongle.kicad_pcb'], [PROJECT]: EXAMPLE['dongle.kicad_pro'] });
    service = connect(host, watchedWorkers().start);
  });
  afterEach(() => service.dispose());

  it('tells of the board and then of each net, and of findings only where there is a target', async () => {
    const told: string[] = [];
    await service.run('boardView', request, {
      onProgress: (news) => told.push('head' in news ? 'head' : `${news.net.name} ${news.problems.length}`),
    });
    assert.deepEqual(told, ['head', '/CLK 2', '/RF 0', '/USB_D- 0', '/USB_D+ 0', '/LED 0', '/RESET 0']);
  });

  it('can be cancelled, and then goes on to answer for a place', async () => {
    const stop = new AbortController();
    await assert.rejects(
      service.run('boardView', request, { signal: stop.signal, onProgress: () => stop.abort() }),
      Cancelled,
    );
    const placeAt = (layers: string[]) =>
      service.run('boardPlace', { ...request, width: 300, pick: { point: [115.6, 66.55], reach: 0.2, layers } });
    const place = (await placeAt(['F.Cu']))!;
    assert.deepEqual([place.title, place.rows[1]], ['/CLK', { label: 'Planes', value: 'GND on In2.Cu' }]);
    assert.deepEqual([place.verdict?.severity, place.warnings.length], ['warning', 1]);
    assert.match(place.section, /data-field="electric"/);
    assert.deepEqual([(await placeAt(['In1.Cu']))?.title, await placeAt(['B.Cu'])], ['/RESET', undefined]);
  });
});
