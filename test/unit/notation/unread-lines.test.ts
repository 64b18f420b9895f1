import assert from 'node:assert/strict';
import type { Dialect } from '../../../src/notation/finding/dialect';
import { LIMITS } from '../../../src/notation/limits';
import { positionsIn } from '../../../src/notation/positions';
import { replaced } from '../../../src/notation/replacement';
import { problemsIn, resultsOf, valuesOf } from '../support/evaluate';

const LINE = 'z0=50 w=0.35mm h=0.2104mm t=35um er=4.4';
const lineOf = (text: string, offset: number) => positionsIn(text)(offset).line;

function fixed(text: string, dialect: Dialect, title = /./) {
  const fix = problemsIn(text, dialect)
    .flatMap(({ fixes = [] }) => fixes)
    .find((each) => title.test(each.title));
  assert.ok(fix, `${text} has no such fix`);
  return replaced(text, [fix]);
}

describe('other spellings', () => {
  const same: [string, string][] = [
    ['@cpwg width=0.3mm g=8mil height=200microns thickness=1oz er=4', '@gcpw w=0.3mm g=8mil h=0.2mm t=35um er=4'],
    ['@microstrip Zo=60 h=100 Micron er=4', '@microstrip z0=60 h=0.1mm er=4'],
    ['@microstrip impedance=60 h=0.1mm er=4', '@microstrip z0=60 h=0.1mm er=4'],
    ['@coax 50ft din=1mm dout=3mm er=2 len=1 foot', '@coax din=1mm dout=3mm er=2 len=12in'],
    ['@coax din=1mm dout=3mm er=2 len=10feet', '@coax din=1mm dout=3mm er=2 len=3.048m'],
    [
      '@stackup\n@soldermask t=20um er=3\n@copper t=1oz\n@pp t=0.1mm er=4\n@bondply t=50um er=3\n@copper t=1oz\n@coverlay t=25um er=3\n@trace layer=L1 w=0.2mm',
      '@stackup\n@mask t=20um er=3\n@copper t=1oz\n@prepreg t=0.1mm er=4\n@dielectric t=50um er=3\n@copper t=1oz\n@dielectric t=25um er=3\n@trace layer=L1 w=0.2mm',
    ],
  ];
  it('reads a full-width equals sign, and a numbered note in KiCad', () => {
    const { z0 } = valuesOf(`@microstrip ${LINE}`);
    assert.equal(valuesOf(`@microstrip ${LINE.replaceAll('=', '＝')}`).z0, z0);
    assert.equal(resultsOf(`(text "Notes\\n1. @microstrip ${LINE}")`, 'kicad')[0].answer?.values.z0, z0);
  });

  it('names a line that has ohms but none of our keys', () => {
    assert.equal(problemsIn('// @trace CLK z=50ohm', 'code')[0].fixes?.[0].text, 'z0');
  });

  for (const [written, usual] of same) {
    it(`reads ${written.split('\n', 2).join(' ')}`, () => assert.deepEqual(valuesOf(written), valuesOf(usual)));
  }
});

describe('a line in other words than ours', () => {
  const meant: [string, string][] = [
    ['@diffpair zdiff=100 w=? s=0.2mm h=0.2mm er=4', '@microstrip'],
    ['@diff_pair zdiff=100 w=? s=0.2mm b=0.5mm er=4', '@stripline'],
    ['@diffpair layer=L1 zdiff=100 w=? s=0.2mm', '@trace'],
    ['@coplanar z0=50 w=? g=0.2mm h=0.2mm er=4', '@gcpw'],
    ['@cable z0=50 din=1mm dout=? er=2', '@coax'],
    [`@microstrip: ${LINE}`, '@microstrip'],
    [`@micro-strip ${LINE}`, '@microstrip'],
  ];
  for (const [line, kind] of meant) {
    it(`${line} can be changed to ${kind}, and then has an answer`, () => {
      const board = line.includes('layer') ? '// @stackup preset=JLC04161H-7628\n' : '';
      const text = fixed(`${board}// ${line}`, 'code');
      assert.ok(text.includes(`// ${kind} `), text);
      assert.deepEqual(problemsIn(text, 'code'), []);
      assert.ok(resultsOf(text, 'code')[0].answer);
    });
  }
});

describe('a whole line where it does not count', () => {
  const misplaced: [string, Dialect][] = [
    [`// RF feed: @microstrip ${LINE}`, 'code'],
    [`/* RF feed - @microstrip ${LINE} */`, 'code'],
    [`"""\n    @microstrip ${LINE}\n"""`, 'code'],
    [`- **Feed:** then: @microstrip ${LINE}`, 'markdown'],
    [`Feed: @microstrip ${LINE}`, 'plain'],
    [`// TODO @microstrip ${LINE}`, 'code'],
    [`// @@microstrip ${LINE}`, 'code'],
    [`- @ microstrip ${LINE}`, 'markdown'],
    [`microstrip ${LINE}`, 'stackup'],
    [`~~~stackup\nmicrostrip ${LINE}\n~~~`, 'markdown'],
    [`// @microstrip ${LINE}\r\n//   mask=20um`, 'code'],
    [`@microstrip ${LINE}\n  mask=20um ermask=3.5\n`, 'markdown'],
  ];
  for (const [text, dialect] of misplaced) {
    it(`gets a warning, and a fix that makes it count: ${text}`, () => {
      assert.deepEqual(
        problemsIn(text, dialect).map(({ severity, code }) => [severity, code]),
        [['warning', 'passed-over']],
      );
      const after = fixed(text, dialect);
      assert.deepEqual([problemsIn(after, dialect), resultsOf(after, dialect).length], [[], 1]);
    });
  }

  it('is left alone in a sentence, a string or an example', () => {
    const texts: [string, Dialect][] = [
      [`Write: @microstrip ${LINE} and hover over it.`, 'markdown'],
      [`Run \`zline calc - @microstrip ${LINE}\``, 'markdown'],
      [`~~~\nFeed: @microstrip ${LINE}\n~~~`, 'markdown'],
      [`print("Try: @microstrip ${LINE}")`, 'code'],
      [`// Example: @microstrip ${LINE} # zline-ignore`, 'code'],
      [`# @microstrip ${LINE}\nf = 1`, 'code'],
      [`@microstrip ${LINE}\n# g=0.1mm`, 'stackup'],
      [`@microstrip ${LINE}\nw=0.35mm`, 'markdown'],
      ['// @port z0=50 ref=gnd\n// @backup from=/srv\n// @default width=100\n// @trace the feed is 50 ohm', 'code'],
    ];
    for (const [text, dialect] of texts) assert.deepEqual(problemsIn(text, dialect), [], text);
  });

  it('gets a warning in a docstring of one line', () => {
    assert.equal(problemsIn(`"""@microstrip ${LINE}"""`, 'code')[0].code, 'passed-over');
  });

  it('gets a warning under a fence that is never closed', () => {
    const text = `~~~sh\nmake\n\n@microstrip ${LINE}\n`;
    const [{ message, span }] = problemsIn(text, 'markdown');
    assert.deepEqual([/never closed/.test(message), lineOf(text, span.start)], [true, 4]);
  });
});

describe('a slip in a line that others rest on', () => {
  const texts = [
    ...['@stackup:', '@stack-up', '@stakup'].map(
      (word) => `@stackup preset=JLC04161H-7628\n\n${word} preset=JLC04161H-3313\n@trace layer=L1 w=0.3mm`,
    ),
    ...['@default', '@defualts'].map((word) => `@defaults h=0.2mm er=4\n${word} h=1.6mm\n@microstrip w=0.3mm`),
  ];
  for (const text of texts) {
    it(`leaves them no number from the one before, until it is fixed: ${text.split('\n').at(-2)}`, () => {
      assert.equal(resultsOf(text, 'markdown')[0].answer, undefined);
      assert.deepEqual(problemsIn(fixed(text, 'markdown'), 'markdown'), []);
    });
  }
});

describe('a line among layers', () => {
  const LAYERS = ['@stackup', '@copper L1 t=35um', '@prepreg t=0.1mm er=4.1', '@copper L2 t=35um plane'];
  const FORMS: [Dialect, (lines: string[]) => string][] = [
    ['stackup', (lines) => lines.join('\n')],
    ['markdown', (lines) => lines.map((line) => `- ${line}`).join('\n')],
    ['code', (lines) => lines.map((line) => `// ${line}`).join('\r\n')],
    ['code', (lines) => lines.map((line) => `/* ${line} */`).join('\n')],
    ['kicad', (lines) => `(gr_text "${lines.join('\\n')}" (at 0 0))`],
  ];
  const withLine = (line: string, at: number) => [...LAYERS.toSpliced(at, 0, line), '@trace layer=L1 w=0.18mm'];

  const strays = [
    '@adhesive t=25um er=3.5',
    '@glass 2116 t=0.1mm',
    '@prpg thickness=4mil dk=4',
    '@cor t=1mm er=4',
    '@spacer 0.1mm',
    '@foil',
    '@prepreg(t=0.1mm, er=4.1)',
    '@prepreg: t=0.1mm er=4.1',
    '@ prepreg t=0.1mm er=4.1',
    '＠prepreg t=0.1mm er=4.1',
    'prepreg t=0.2mm er=4.1',
    'second sheet @prepreg t=0.1mm er=4.1',
  ];
  for (const stray of strays) {
    it(`${stray} stops every trace on the stack, and is named`, () => {
      for (const [dialect, write] of FORMS) {
        for (const at of [1, 3, 4]) {
          const text = write(withLine(stray, at));
          assert.ok(!resultsOf(text, dialect).at(-1)!.answer, text);
          const start = text.indexOf(stray);
          const isOnIt = problemsIn(text, dialect).some(
            ({ span }) => span.start >= start && span.start < start + stray.length,
          );
          assert.ok(isOnIt, text);
        }
      }
    });
  }

  it('stops them also behind a remark, as another kind, or below a preset', () => {
    const texts = [
      withLine('Then, for stiffness:\n\n@glass t=0.1mm er=4', 3).join('\n'),
      withLine('@coax t=1mm er=4', 3).join('\n'),
      withLine('@gap t=1mm er=1', 3).join('\n'),
      withLine('@stakup other', 3).join('\n'),
      '@stackup preset=OSHPark-2-layer\n@adhesive t=25um\n@trace layer=L1 w=1mm',
    ];
    for (const text of texts) assert.equal(resultsOf(text, 'markdown').at(-1)!.answer, undefined, text);
  });

  const harmless = [
    'the fab may press this to 0.09 mm',
    '@todo ask about t=0.1mm',
    '@glass t=0.1mm zline-ignore',
    '@defaults f=0',
  ];
  for (const remark of harmless) {
    it(`${remark} changes nothing`, () => {
      const { z0 } = valuesOf(withLine('', 1).join('\n'));
      for (const [dialect, write] of FORMS.slice(1, -1)) {
        for (const at of [1, 3, 4]) {
          const text = write(withLine(remark, at));
          assert.deepEqual([problemsIn(text, dialect), resultsOf(text, dialect)[0].answer?.values.z0], [[], z0], text);
        }
      }
    });
  }

  it('is no part of the stack as a remark, a mention of someone, or code below it', () => {
    const commented = LAYERS.map((line) => `# ${line}`).join('\n');
    const texts: [string, Dialect][] = [
      [withLine('# prepreg t=0.2mm was too thick', 3).join('\n'), 'stackup'],
      [withLine('@alice could you confirm this ply?', 3).join('\n'), 'markdown'],
      [`${commented}\n@dataclass\nclass Board: pass`, 'code'],
      [`${commented}\n# @retry t=3`, 'code'],
    ];
    for (const [text, dialect] of texts) assert.deepEqual(problemsIn(text, dialect), [], text);
  });

  it('can be changed to the layer that it means', () => {
    const text = fixed(withLine('@adhesive t=25um er=3.5', 3).join('\n'), 'markdown');
    assert.equal(resultsOf(text, 'markdown')[0].answer!.inputs.h!.toPrecision(4), '0.0001250');
  });
});

describe('long documents', () => {
  it('are refused as Markdown only if they hold annotations', () => {
    const blank = '\n'.repeat(LIMITS.markdownLines + 1);
    assert.deepEqual(problemsIn(blank, 'markdown'), []);
    assert.equal(problemsIn(`${blank}@microstrip ${LINE}`, 'markdown')[0].code, 'limit');
  });

  it('have positions under every kind of line break', () => {
    for (const lineBreak of ['\n', '\r\n', '\r']) {
      const text = `abc${lineBreak}`.repeat(3000);
      const positionOf = positionsIn(text);
      for (let line = 2999; line >= 0; line--) {
        assert.deepEqual(positionOf(line * (3 + lineBreak.length) + 2), { line: line + 1, column: 3 });
      }
    }
  });
});
