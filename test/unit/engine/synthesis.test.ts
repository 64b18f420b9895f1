import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { CrossSection } from '../../../src/engine/geometry/cross-section';
import { depth, tracesOf } from '../../../src/engine/geometry/trace';
import { solveCount } from '../../../src/engine/line/statics';
import { monteCarlo } from '../../../src/engine/line/tolerance';
import { assertClose } from '../support/close';
import { answered, assertProblem, jsonOf, valuesOf } from '../support/evaluate';

/** Analyses a line, hides one input, and solves for it again. */
function roundTrip(line: string, key: string, within: number) {
  const { values, inputs, impedance } = answered(line).answer;
  const target = `${values.zdiff ? 'zdiff' : 'z0'}=${impedance}`;
  const solved = answered(`${line.replace(new RegExp(` ${key}=\\S+`), ` ${key}=?`)} ${target}`).answer;
  assertClose(solved.impedance, impedance, 1e-6, `${line} ${key}`);
  assertClose(solved.inputs[key], inputs[key], within, `${line} ${key}`);
}

describe('synthesis', () => {
  const lines = {
    '@microstrip w=0.3mm s=0.2mm g=0.3mm h=0.2mm t=35um etch=12um er=4.4 mask=25um masktrace=15um ermask=3.5':
      'w s g h t etch er mask masktrace ermask',
    '@microstrip w=0.3mm wtop=0.27mm h=0.2mm t=35um er=4.4 cover=0.1mm er2=3.5 f=5GHz tand=0.02 erf=1GHz':
      'wtop cover er2 h',
    '@stripline w=0.15mm h=0.2mm h2=0.4mm t=17um er=4.4 er2=4': 'w h h2 er er2',
    '@stripline w=0.15mm etch=-20um h=0.2mm t=35um er=4.4': 'etch',
    '@stripline w=0.15mm b=0.5mm t=17um er=4.4': 'b t er',
    '@cpw w=1mm g=0.2mm h=1.6mm t=35um er=4.4': 'w g h er',
    '@microstrip w=3mm h=1.6mm t=35um er=4.4 model=closed f=5GHz': 'w h t er',
    '@stripline w=0.15mm h=0.2mm t=17um er=4.4 model=closed': 'w h t er',
    '@stripline w=5mm h=3mm er=2.2 model=textbook': 'w h er',
    '@microstrip w=3mm h=1.6mm er=4.4 model=textbook': 'h er',
    '@coax ri=0.456mm ro=1.49mm er=2.07': 'ri ro er',
    '@coax din=0.9mm dout=3mm vf=0.7 model=textbook': 'din dout vf',
  };
  for (const [line, keys] of Object.entries(lines)) {
    it(`solves ${keys} in ${line}`, () => keys.split(' ').forEach((key) => roundTrip(line, key, 2e-3)));
  }

  it('finds the width of random lines again, in at most six solves at the median', () => {
    const costs: number[] = [];
    const size = (min: number, max: number) => fc.integer({ min, max }).map((um) => `${um}um`);
    const extra = fc.subarray([' s=0.15mm', ' g=0.25mm', ' etch=10um']);
    const line = fc.tuple(
      fc.constantFrom('microstrip', 'stripline'),
      size(60, 4000),
      size(60, 1600),
      fc.integer({ min: 2, max: 10 }),
      extra,
    );
    fc.assert(
      fc.property(line, ([kind, w, h, er, more]) => {
        const before = solveCount();
        roundTrip(`@${kind} w=${w} h=${h} t=35um er=${er}${more.join('')}`, 'w', 1e-4);
        costs.push(solveCount() - before - 1);
      }),
      { seed: 7, numRuns: 40 },
    );
    assert.ok(costs.sort((a, b) => a - b)[20] <= 6, String(costs));
  });

  it('takes a missing width as the unknown, and keeps the etch', () => {
    const { shape } = answered('@microstrip z0=50 h=0.2mm t=35um etch=20um er=4.4').answer.line;
    const [{ w, wtop }] = tracesOf(shape as CrossSection);
    assertClose(w - wtop, 20e-6, 1e-9);
  });

  it('lets h2 and er2 follow h and er', () => {
    const { shape } = answered('@stripline z0=50 w=0.2mm h=? t=17um er=4').answer.line;
    const [{ above, below }] = tracesOf(shape as CrossSection);
    assertClose(depth(above), depth(below), 1e-12);
    assert.deepEqual(
      above.map(({ er }) => er),
      [4],
    );
  });

  it('reports what the textbook’s explicit width really analyses to', () => {
    const { z0 } = valuesOf('@microstrip z0=50 w=? h=1.6mm er=4.4 model=textbook');
    assert.notEqual(z0, 50);
    assertClose(z0, 50, 0.008);
  });

  for (const model of ['field', 'closed', 'textbook']) {
    it(`says what range is reachable under ${model}`, () => {
      assertProblem(
        `@microstrip z0=«900» w=? h=1.6mm er=4.5 model=${model}`,
        'target-unreachable',
        /range is [\d.]+ Ω .* to [\d.]+ Ω/,
      );
      assertProblem(`@stripline z0=«500» w=1mm h=1mm er=? model=${model}`, 'target-unreachable', /er = 1\.00/);
    });
  }

  it('says so when no gap can reach a pair’s target', () => {
    const uncoupled = (2 * valuesOf('@microstrip w=0.38mm h=0.21mm t=35um er=4.4').z0).toFixed(1);
    assertProblem(
      '@microstrip zdiff=«120» w=0.38mm s=? h=0.21mm t=35um er=4.4',
      'target-unreachable',
      new RegExp(`to ${uncoupled} Ω`),
    );
  });
});

describe('tolerances', () => {
  const line = (w: string, h: string, er: string) => `@microstrip w=${w} h=${h} t=35um er=${er}`;

  it('gives the extremes of all corners, and the input that matters most', () => {
    const { range } = jsonOf(line('0.35mm±5um', '0.2mm±10%', '4.4±0.1'));
    const corners = ['0.345mm', '0.355mm'].flatMap((w) =>
      ['0.18mm', '0.22mm'].flatMap((h) => ['4.3', '4.5'].map((er) => valuesOf(line(w, h, er)).z0)),
    );
    assertClose(range.min, Math.min(...corners), 1e-6);
    assertClose(range.max, Math.max(...corners), 1e-6);
    assert.equal(range.dominant, 'h');
  });

  it('holds a solved width at its nominal value while the others vary', () => {
    const { range, solved } = jsonOf(`${line('?', '0.2mm±10%', '4.4')} z0=50`);
    assertClose(range.max, valuesOf(line(`${solved.w}m`, '0.22mm', '4.4')).z0, 1e-6);
  });

  it('judges the target on the nominal value, and warns of the range', () => {
    assertProblem(`${line('0.35mm', '0.2mm±15%', '4.4')} z0=«50±5%»`, 'tolerance-exceeds-target', /h matters most/);
  });

  it('refuses a tolerance that leaves what is physical', () => {
    assertProblem(line('«0.1mm±0.2mm»', '0.2mm', '4.4'), 'out-of-range');
    assertProblem(line('0.1mm', '0.2mm', '«4.4±5»'), 'out-of-range');
  });

  it('simulates the same boards every time, with a tolerance as three deviations', () => {
    const { spread } = answered(line('0.35mm', '0.2mm±10%', '4.4')).answer;
    const boards = monteCarlo(spread!);
    assert.deepEqual(boards, monteCarlo(spread!));
    const deviation = Math.sqrt(boards.reduce((sum, z) => sum + (z - spread!.nominal) ** 2, 0) / boards.length);
    assertClose(6 * deviation, spread!.max - spread!.min, 0.03);
  });
});
