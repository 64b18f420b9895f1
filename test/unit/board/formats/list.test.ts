import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readStackups } from '../../../../src/board/formats';
import type { FileFormat } from '../../../../src/board/formats/format';
import { FORMATS } from '../../../../src/board/formats/list';
import { BINARY_SAMPLES, SAMPLES, samplesOf, TEXT_SAMPLES } from './samples';
import { fixture } from './support';
import { CLUES_FILE, cluesModule, WRITE_CLUES } from './write-clues';

const MANUAL = readFileSync(join(__dirname, '../../../../docs/formats.md'), 'utf8');
/** The first cell of each row in the manual's table of formats. */
const DOCUMENTED = /^\| Format \|.*?\n\n/ms
  .exec(MANUAL)![0]
  .split('\n')
  .map((row) => row.split('|')[1] ?? '');

/** The extension notices these by the words of their layers. */
const PROSE = /\.(md|csv|tsv|txt)$/;

const extensionsOf = ({ extensions }: FileFormat): string[] => Object.values(extensions).flat();

function isDocumented(format: FileFormat): boolean {
  const ofOthers = FORMATS.filter((other) => other !== format).flatMap(extensionsOf);
  const telling = extensionsOf(format).filter((extension) => !ofOthers.includes(extension));
  const names = [format.label, ...telling.map((extension) => `\`.${extension}\``)];
  return DOCUMENTED.some((cell) => names.some((name) => cell.includes(name)));
}

function missingFor(format: FileFormat): string[] {
  const { text, shapes, binary, clue, label } = format;
  const texts = samplesOf(format, 'text');
  const where = 'in test/fixtures/stackup, which also puts it in the tests of';
  const missing: string[] = [];
  if (!text && !shapes && !binary) missing.push('a reader: `text`, `binary` or `shapes`');
  if ((text || shapes) && texts.length === 0)
    missing.push(`a text file that it reads ${where} messy and mangled input`);
  if (binary && samplesOf(format, 'binary').length === 0)
    missing.push(`a binary file that it reads ${where} damaged input`);
  for (const { name } of texts) {
    const isNoticed = clue ? new RegExp(clue, 'i').test(fixture(name)) : PROSE.test(name);
    if (!isNoticed) missing.push(`a \`clue\` that ${name} matches`);
  }
  if (!isDocumented(format)) missing.push(`a row for "${label}" in the first table of docs/formats.md`);
  return missing;
}

describe('the list of formats', () => {
  for (const format of FORMATS) {
    it(`has all that ${format.id} needs`, () => {
      const missing = missingFor(format);
      assert.ok(missing.length === 0, [`The format ${format.id} lacks:`, ...missing].join('\n- '));
    });
  }

  it('gives each format its own id', () => {
    assert.equal(new Set(FORMATS.map(({ id }) => id)).size, FORMATS.length);
  });

  it('reads every sample, so that none drops out of the other tests', () => {
    const read = [...TEXT_SAMPLES, ...BINARY_SAMPLES];
    const unread = SAMPLES.filter((sample) => !read.includes(sample)).map(({ name }) => name);
    assert.deepEqual(unread, []);
  });

  it('is what clues.ts was written from', () => {
    assert.ok(readFileSync(CLUES_FILE, 'utf8') === cluesModule(), `clues.ts is out of date. Run: ${WRITE_CLUES}`);
  });

  it('is named to someone whose file is in none', () => {
    const [{ message }] = readStackups('Nothing here').problems;
    for (const { label, listedAs } of FORMATS) assert.ok(message.includes(listedAs?.full ?? label), label);
  });
});
