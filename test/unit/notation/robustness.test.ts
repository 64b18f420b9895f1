import assert from 'node:assert/strict';
import fc from 'fast-check';
import { solveCount } from '../../../src/engine/line/statics';
import { isAnswered } from '../../../src/evaluate/line/result';
import { KINDS } from '../../../src/notation/kinds';
import { LIMITS } from '../../../src/notation/limits';
import { DEFAULT_DISPLAY } from '../../../src/notation/show';
import { drawResult } from '../../../src/present/drawing/result';
import { PALETTES } from '../../../src/present/drawing/svg';
import { resultJson } from '../../../src/present/export/json';
import { lineHover } from '../../../src/present/hover/line';
import { summarize, summaryText } from '../../../src/present/text/summary';
import { KEYS } from '../../../src/structures/keys';
import { codesIn, FOUR_LAYERS, problemsIn, resultsOf } from '../support/evaluate';

const look = { display: DEFAULT_DISPLAY, palette: PALETTES.dark };

/** Whatever the text, each line has either sound figures or an error, and both lie within the document. */
function assertSound(text: string, dialect) {
  for (const { span, code, message } of problemsIn(text, dialect)) {
    assert.ok(span.start >= 0 && span.start <= span.end && span.end <= text.length);
    assert.notEqual(code, 'internal-error', message);
    assert.doesNotMatch(message, /NaN|Infinity|undefined/);
  }
  for (const result of resultsOf(text, dialect)) {
    assert.doesNotMatch(JSON.stringify(resultJson(result, { position: () => ({ line: 1, column: 1 }) })), /:null/);
    lineHover(result, -1, '', look);
    if (!isAnswered(result)) {
      assert.ok(result.problems.some(({ severity }) => severity === 'error'));
      continue;
    }
    const { values, inputs } = result.answer;
    assert.ok((values.zdiff ?? values.z0)! > 0 && !(inputs.w! <= 0));
    for (const mode of [values, values.odd, values.even])
      assert.ok(!(mode?.eeff < 1 || mode?.loss < 0 || mode?.lossc < 0 || mode?.vswr < 1));
    assert.doesNotMatch(
      summaryText(summarize(result, DEFAULT_DISPLAY)) + drawResult(result, { width: 300, height: 120, ...look }),
      /NaN|Infinity|undefined/,
    );
  }
}

describe('any input', () => {
  it('survives mangled text', () => {
    const clean = `${FOUR_LAYERS}@defaults unit=mil f=1GHz\n- @trace "a b" layer=L1 ref=L3 w=8±1 model=closed\n<!-- @coax ri=1mm ro=? z0=50±5% er=2,1 len=1m load=30-j12 -->\n(text "@microstrip w=1mm h=1mm er=4 model=closed")`;
    const junk = fc.constantFrom(
      ...'@ = ? ± , ; " “ # ` ``` --> /* \\ 1e999 -0 __proto__ plane'.split(' '),
      ' ',
      '\n',
      '\r',
      '\0',
      '\ud800',
      '',
    );
    const edits = fc.array(fc.tuple(fc.nat(clean.length), fc.nat(4), junk), { maxLength: 6 });
    fc.assert(
      fc.property(edits, fc.constantFrom('stackup', 'markdown', 'code', 'kicad'), (changes, dialect) =>
        assertSound(
          changes.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), clean),
          dialect,
        ),
      ),
      { seed: 1, numRuns: 600 },
    );
  });

  it('gives sound figures or an error for extreme values of any key', () => {
    const magnitude = fc.constantFrom(
      '0',
      '1e-9',
      '1e-6',
      '2e-5',
      '3e-4',
      '0.002',
      '0.05',
      '1',
      '30',
      '9e3',
      '1e9',
      '1e13',
    );
    const suffix = { size: 'm', copper: 'm', length: 'm', frequency: 'Hz' };
    const pairFor = (key) =>
      KEYS[key].choices
        ? fc.constantFrom(...KEYS[key].choices).map((choice) => [key, choice])
        : fc
            .oneof(
              fc.constant(KEYS[key].example),
              fc.constant('?'),
              magnitude.map((number) => number + (suffix[KEYS[key].type] ?? '')),
            )
            .map((text) => [key, text]);
    const lines = Object.entries(KINDS)
      .filter(([, { role }]) => role === 'line' || role === 'discontinuity')
      .map(([kind, { keys, example }]) =>
        fc
          .tuple(fc.array(fc.oneof(...keys.map(pairFor)), { maxLength: 3 }), fc.constantFrom('', 'f=3GHz'))
          .map(([pairs, f]) => {
            const all = new Map([
              ...`${example} ${f}`
                .trim()
                .split(' ')
                .map((pair) => pair.split('=')),
              ...pairs,
            ]);
            return `@${kind} ${[...all].map((pair) => pair.join('=')).join(' ')}`;
          }),
      );
    fc.assert(
      fc.property(fc.oneof(...lines), (line) => assertSound(FOUR_LAYERS + line, 'stackup')),
      { seed: 4, numRuns: 1000 },
    );
  });

  it('lets no bad annotation hide the others', () => {
    const results = resultsOf('@coax ri="1mm\n@nonsense\n@stackup from=\n@coax ri=1mm ro=3mm er=2');
    assert.deepEqual(results.map(isAnswered), [false, true]);
  });

  it('refuses beyond its limits', () => {
    assert.deepEqual(codesIn(`@coax ${'x'.repeat(LIMITS.annotationLength)}`), ['limit']);
    assert.deepEqual(codesIn('@coax\n'.repeat(LIMITS.annotations + 1)), ['limit']);
    assert.deepEqual(codesIn(`@stackup\n${'@core t=1mm er=4\n'.repeat(LIMITS.layers + 1)}`), ['limit']);
  });

  it('gets through very long lines of the characters that it looks for', () => {
    for (const piece of ['@', '`', '` ', '# @', '"', ' ', '-', '/* @coax */', '"# @a" ', '(text "', '\\', '>', '= ']) {
      for (const dialect of ['markdown', 'code', 'kicad'] as const) {
        const results = resultsOf(
          `# @coax ${piece.repeat(100_000)}\nx${piece.repeat(100_000)}@\n(text "@coax ri=1mm") # @coax ri=1mm`,
          dialect,
        );
        assert.equal(results.length, 1, `${dialect} ${piece}`);
      }
    }
  });

  it('solves one line when one line of many is edited', () => {
    const lines = Array.from({ length: 30 }, (_, i) => `@microstrip w=${301 + i}um h=0.2mm t=35um er=4.37`);
    resultsOf(lines.join('\n'));
    const before = solveCount();
    lines[7] = lines[7].replace('4.37', '4.38');
    resultsOf(`\n${lines.join('\n')}`);
    assert.equal(solveCount() - before, 1);
  });
});
