import assert from 'node:assert/strict';
import fc from 'fast-check';
import { decodeText } from '../../../../src/board/decode';
import { readStackups, readTableAt } from '../../../../src/board/formats';
import { readDesignRules, readNetClasses } from '../../../../src/board/kicad-project';
import { TEXT_SAMPLES } from './samples';
import { fixture, outline } from './support';

const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');
const straightQuotesOnly = (text: string): string => text.replace(/\\"/g, '');

const SAVED_AS: Record<string, (text: string, name: string) => string> = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16 LE': (text) => decodeText(utf16(`\ufeff${text}`)),
  'UTF-16 BE without a mark': (text) => decodeText(utf16(text).swap16()),
  'Windows-1252': (text) => decodeText(Buffer.from(text.replace('δ', 'd').replace('—', '\x97'), 'latin1')),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'empty rows': (text) => text.replaceAll('\n', '\n\n'),
  'upper case': (text) => text.toUpperCase(),
  'lower case': (text) => text.toLowerCase(),
  'non-breaking spaces': (text) => text.replaceAll(' ', '\u00a0'),
  'the other micro sign': (text) => text.replaceAll('\u00b5', '\u03bc'),
  'typographic quotes': (text) => straightQuotesOnly(text).replace(/"([^"]*)"/g, '“$1”'),
  'decimal commas': (text, name) =>
    (name.endsWith('csv') ? text.replaceAll(',', ';') : text).replace(/(\d)\.(\d)/g, '$1,$2'),
};

describe('stackup files as people save them', () => {
  for (const [how, save] of Object.entries(SAVED_AS)) {
    it(`gives the same layers with ${how}`, () => {
      for (const { name } of TEXT_SAMPLES) {
        const read = (text: string): string[][] => readStackups(text).stackups.map(outline);
        assert.deepEqual(read(save(fixture(name), name)), read(fixture(name)), name);
      }
    });
  }
});

describe('mangled stackup files', function () {
  this.timeout(60_000);
  const junk = fc.oneof(
    fc.string({ maxLength: 8 }),
    fc.constantFrom(...'()"|<>{}[],;\n\\&-0', '1e999', 'NaN', 'copper', 'addsublayer', '__proto__'),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(40), junk), { minLength: 1, maxLength: 4 });
  const mangle = (text: string, [seed, length, insert]: [number, number, string]): string => {
    const at = seed % (text.length + 1);
    return text.slice(0, at) + insert + text.slice(at + length);
  };

  for (const { name } of TEXT_SAMPLES) {
    it(`${name} gives sound layers or an error`, () => {
      const original = fixture(name);
      const property = fc.property(edits, (changes) => {
        const text = changes.reduce(mangle, original);
        const { stackups, problems } = readStackups(text);
        assert.equal(
          stackups.length === 0,
          problems.some(({ severity }) => severity === 'error'),
        );
        assert.ok(
          problems.every(({ message }) => !message.startsWith('The file is damaged')),
          'a reader threw',
        );
        const layers = stackups.flatMap((stackup) => stackup.layers);
        for (const { type, t, er = NaN } of layers) assert.ok(t > 0 && t < 0.1 && (type === 'copper' || er >= 1));
        const doubts = [...problems, ...stackups.flatMap(({ warnings }) => warnings)];
        for (const { start, end } of [...layers.flatMap(({ spans }) => spans), ...doubts.map(({ span }) => span)]) {
          assert.ok(start >= 0 && start <= end && end <= text.length);
        }
        readTableAt(text, changes[0][0] % text.length);
        readNetClasses(text);
        readDesignRules(text);
      });
      fc.assert(property, { seed: 2581, numRuns: 400 });
    });
  }

  it('ends quickly on long runs of one thing', () => {
    const starts = [
      '',
      '(kicad_pcb ',
      '{"GeneralSpecs":',
      '<IPC-2581><Ecad>',
      '|STACKUPVERSION=1',
      'Layer,Thickness\n',
    ];
    for (const start of [...starts, '|Layer|Thickness|\n|-|-|\n|']) {
      for (const piece of [' ', '\n', '|', '"', '1', '`', '_', '<!--', '&', '|-\n', 'a,', '|LAYER_V8_1']) {
        const text = start + piece.repeat(200_000 / piece.length);
        const began = performance.now();
        readStackups(text);
        readTableAt(text, text.length >> 1);
        assert.ok(performance.now() - began < 3000, JSON.stringify([start, piece]));
      }
    }
  });
});
