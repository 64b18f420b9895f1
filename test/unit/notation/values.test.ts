import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Report } from '../../../src/evaluate/document/report';
import { parseAnnotation } from '../../../src/notation/annotation';
import { printAnnotation } from '../../../src/notation/print';
import { answered, assertProblem, codesIn, jsonOf, problemsIn } from '../support/evaluate';

/** A line with these pairs, and whatever else it needs. */
function lineWith(pairs: string): string {
  const rest = { w: '1mm', h: '1mm', er: '4', f: '1GHz', len: '1mm' };
  const missing = Object.entries(rest).filter(
    ([key]) =>
      !new RegExp(`(^|[\\s,;«])(${key}${key === 'er' ? '|dk' : key === 'len' ? '|angle' : ''})»?\\s*=`, 'i').test(
        pairs,
      ),
  );
  return `@microstrip ${pairs} ${missing.map((pair) => pair.join('=')).join(' ')} model=closed`;
}

describe('values', () => {
  const spellings: [key: string, expected: number, ...written: string[]][] = [
    [
      'w',
      0.35e-3,
      'w=0.35mm',
      'w=.35mm',
      'W = 0.35 MM',
      'w=350um',
      'w=350µm',
      'w=350μm',
      'w=350ΜM',
      'w=3.5e-4m',
      'w=0.035cm',
      'w=350000nm',
      'w=0,35mm',
      'w\u00a0=\u202f0.35\u00a0mm',
      'w=3.5E−4m',
      'w=0.35mm\u200b',
    ],
    [
      'w',
      254e-6,
      'w=10mil',
      'w=10 mils',
      'w=10thou',
      'w=0.01in',
      'w=0.01inch',
      'w=0.01"',
      'w=0.01”',
      'w=0.01″',
      'w=0.01 "',
    ],
    ['h', 1.065e-3, 'h=1,065mm', 'h=1,065mm,', 'h=1.065mm;er=4', 'er=4,h=1,065mm'],
    ['t', 17.5e-6, 't=½oz', 't=1/2oz', 't=0.5 oz', 't=0,500oz', 't=17.5um'],
    ['t', 52.5e-6, 't=1½oz'],
    ['t', 0, 't=0'],
    ['er', 4.3, 'er=4,3', 'Dk=4.3', 'er=4,300'],
    ['tand', 0.02, 'df=0.02', 'tand=0,020', 'tand=2%'],
    ['f', 2.4e9, 'f=2.4GHz', 'f=2400mhz', 'f=2,400GHz', 'f=2.4e9Hz', 'f=2400000 kHz'],
    ['angle', 90, 'angle=90deg', 'angle=90°'],
    ['zref', 75, 'zref=75', 'zref=75ohm', 'zref=75 Ohms', 'zref=75\u03a9', 'zref=75\u2126', 'zref=75R'],
    ['etch', -1e-5, 'etch=−10um', 'etch=–10um'],
  ];
  for (const [key, expected, ...written] of spellings) {
    it(`reads ${written[0]} however it is spelt`, () => {
      for (const pairs of written) assert.equal(answered(lineWith(pairs)).answer.inputs[key], expected, pairs);
    });
  }

  it('reads targets with their tolerances', () => {
    const band = (target: string) => jsonOf(lineWith(`z0=${target}`)).check;
    for (const target of ['50±5%', '50+-5%', '50+/-2.5ohm', '50 Ω ± 2,5 Ω', '50+/−5 %']) {
      assert.deepEqual(band(target), { target: 50, min: 47.5, max: 52.5, pass: false }, target);
    }
    assert.deepEqual(band('70'), { target: 70, min: 63, max: 77, pass: true });
  });

  it('reads loads', () => {
    const loads = {
      '75': [75, 0],
      '30-j12': [30, -12],
      '30 − 12j Ω': [30, -12],
      '(30+j1,5)ohm': [30, 1.5],
      '-j40': [0, -40],
      '12j': [0, 12],
      SHORT: [0, 0],
      '1e3': [1000, 0],
    };
    for (const [text, [re, im]] of Object.entries(loads))
      assert.deepEqual(answered(lineWith(`load=${text}`)).answer.design.load, { re, im }, text);
  });

  const errors: [string, string, RegExp?][] = [
    ['w=«0.153»', 'missing-unit'],
    ['f=«2.4»', 'missing-unit'],
    ['h=1mm±«0.1»', 'missing-unit'],
    ['w=«1,000»um', 'ambiguous-comma'],
    ['f=«2,400»MHz', 'ambiguous-comma'],
    ['len=«1,200»mm', 'ambiguous-comma'],
    ['w=«1,000.5um»', 'bad-value'],
    ['w=«wide»', 'bad-value'],
    ['load=«7 5»', 'bad-value'],
    ['metal=«coper»', 'bad-value', /copper\?/],
    ['z0=50±«5»', 'ambiguous-tolerance'],
    ...['w:0.3mm', 'w0.3mm', '0.3mm', 'z0:50'].map((word) => [`«${word}»`, 'unexpected-word'] as [string, string]),
    ['w=1«oz»', 'unknown-unit'],
    ['w=100«ìm»', 'unknown-unit', /encoding/],
    ['er=4«mm»', 'unknown-unit'],
    ['w=1mm «wide»', 'unexpected-word'],
    ['w=«-1mm»', 'out-of-range'],
    ['h=«0»', 'out-of-range'],
    ['er=«0.5»', 'out-of-range'],
    ['w=«1e999mm»', 'out-of-range'],
    ['load=«-5»', 'out-of-range'],
    ['«w»=', 'missing-value'],
    ['f=«?»', 'not-solvable'],
    ['w=«?»', 'missing-target'],
    ['z0=50 w=? h=«?»', 'too-many-unknowns'],
    ['«tnad»=0.02', 'unknown-key', /tand\?/],
    ['«widht»=1mm', 'unknown-key', /w\?/],
    ['«ri»=1mm', 'inapplicable-key'],
    ['«constructor»=1', 'unknown-key'],
    ['er=4 «dk»=4', 'repeated-key'],
    ['etch=1um «wtop»=1mm', 'contradictory-keys'],
    ['z0=50 w=? «wtop»=1mm', 'contradictory-keys'],
    ['«zdiff»=100', 'contradictory-keys'],
    ['s=1mm «z0»=50', 'contradictory-keys'],
    ['«ermask»=3', 'contradictory-keys'],
    ['«er2»=3', 'contradictory-keys'],
    ['s=«1mm»', 'beyond-model'],
    ['g=«1mm»', 'beyond-model'],
    ['cover=«1mm»', 'beyond-model'],
    ['mask=«20um»', 'ignored-key'],
    ['t=35um etch=«2mm»', 'impossible-geometry'],
    ['material=«RO4530B»', 'unknown-material', /RO4350B\?/],
    ['z0=«50»', 'target-missed', /45–55 Ω/],
  ];
  for (const [pairs, code, message] of errors)
    it(`${code}: ${pairs}`, () => assertProblem(lineWith(pairs), code, message));

  it('points at what the structure lacks or cannot have', () => {
    assertProblem('«@gcpw» w=1mm er=4', 'missing-key', /g \(ground gap\) and h \(height\)/);
    assertProblem('«@microstip» w=1mm', 'unknown-kind', /@microstrip\?/);
    assertProblem('@microstrip my «line» w=1mm h=1mm er=4', 'unexpected-word');
    assertProblem('@stripline w=1mm h=1mm h2=«2mm» er=4 model=closed', 'beyond-model');
    assertProblem('@stripline w=1mm b=«30um» t=1oz er=4', 'impossible-geometry');
    assertProblem('@coax ri=2mm re=«1mm» er=2', 'impossible-geometry');
    assertProblem('@coax ri=1mm ro=2mm er=2 «angle»=90deg', 'contradictory-keys');
    assertProblem('@microstrip w=1mm h=1mm er=4 etch=«10um»', 'ignored-key', /no thickness/);
  });

  it('offers fixes that resolve the problem', () => {
    for (const pairs of ['w=0.8', 'f=2,400MHz', 'z0=74±5', 'tnad=0.02', 'material=RO4530B', 'thicknes=35um']) {
      const text = lineWith(pairs);
      const [{ span, text: replacement }] = problemsIn(text)[0].fixes!;
      const fixed = text.slice(0, span.start) + replacement + text.slice(span.end);
      assert.ok(
        problemsIn(fixed).every(({ severity }) => severity !== 'error'),
        fixed,
      );
    }
  });

  it('reads names, quoted or not', () => {
    for (const name of ['50R', '2.4GHz', 'S11', 'G1', 'J1:5', '3V3', 'W'])
      assert.equal(jsonOf(lineWith(`${name} t=0`)).name, name);
    for (const name of ['"RF in # 2"', '“RF in # 2”']) assert.equal(jsonOf(lineWith(`${name} t=0`)).name, 'RF in # 2');
  });

  it('prints any name so that it stays one name inside any comment', () => {
    const awkward = fc
      .array(
        fc.constantFrom(
          'a',
          ' ',
          '"',
          '”',
          '=',
          'w=2mm',
          '#',
          '-->',
          '-',
          '>',
          '*/',
          '`',
          '\n',
          ',',
          'plane',
          'zline-ignore',
        ),
      )
      .map((parts) => parts.join(''));
    fc.assert(
      fc.property(awkward, (name) => {
        const text = printAnnotation('coax', { ri: '1mm', ro: '3mm', er: '2' }, name);
        assert.deepEqual(codesIn(text), []);
        assert.equal(Report.of(`<!-- ${text} -->`, 'markdown').entries[0].annotation.text, text);
        assert.equal(parseAnnotation({ text, span: { start: 0, end: text.length } }).pairs.length, 3);
      }),
      { seed: 2, numRuns: 300 },
    );
  });
});
