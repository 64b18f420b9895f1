import assert from 'node:assert/strict';
import { notebook } from '../support/notebook';
import { inFreshFolder, STRIP, TABLE } from './support';

describe('zline check in a notebook', () => {
  const { write, zline, json } = inFreshFolder();
  const check = (text: string) => (write({ 'a.ipynb': text }), json('check', '.'));
  const named = (name: string) => STRIP.replace(' ', ` ${name} `);

  it('reads each cell as its own language, and no output', () => {
    const { results, diagnostics } = check(
      notebook(
        ['markdown', `${named('PROSE')}\n\n\`\`\`text\n${named('QUOTED')}\n\`\`\``],
        ['code', `x = 1  # ${named('COMMENT')}\n@trace\ndef f(): pass`, `# ${named('OUTPUT')}`],
      ),
    );
    assert.deepEqual([results.map(({ name }) => name), diagnostics], [['PROSE', 'COMMENT'], []]);
  });

  it('names the line and column in the file, past its escapes', () => {
    const text = notebook(['markdown', `Title\n${named('"A B"')} z0=75±5%\n`]).replace('±', '\\u00b1');
    write({ 'a.ipynb': text });
    const lines = text.split('\n');
    const line = lines.findIndex((each) => each.includes('z0='));
    const place = `a.ipynb:${line + 1}:${lines[line].indexOf('75') + 1}`;
    assert.equal(zline('check', 'a.ipynb').stdout.split(': error: Z₀ is 51.7 Ω')[0], place);
  });

  it('reads a cell that was saved as one string', () => {
    const cells = [{ source: `x = 1\n# ${STRIP}\n`, cell_type: 'code' }];
    assert.equal(check(JSON.stringify({ cells })).results[0].values.z0.toFixed(1), '51.7');
  });

  it('hands defaults and stackups down to later cells, with from= beside the notebook', () => {
    const cells = notebook(
      ['markdown', '@defaults f=2GHz\n@stackup from=b.csv'],
      ['code', 'import math'],
      ['code', '# @trace layer=L1 z0=50'],
    );
    write({ 'lab/a.ipynb': cells, 'lab/b.csv': TABLE });
    const { results, diagnostics } = json('check', 'lab/a.ipynb');
    assert.deepEqual([results[0].inputs.h, results[0].inputs.f, diagnostics], [1.5e-3, 2e9, []]);
  });

  it('gives no number from a stack that is cut in two by a cell’s end', () => {
    const { results, diagnostics } = check(
      notebook(
        ['markdown', '@stackup\n@copper L1 t=1oz\n@core t=0.2mm er=4\n@copper L2 t=1oz'],
        ['markdown', '@core t=0.2mm er=4\n@copper L3 t=1oz'],
        ['markdown', '@trace layer=L2 w=0.2mm'],
      ),
    );
    assert.deepEqual([results[0].values, diagnostics[0].code], [undefined, 'no-stackup']);
  });

  it('names a damaged notebook only if it holds an annotation', () => {
    assert.equal(check(notebook(['markdown', STRIP]).slice(0, -20)).diagnostics[0].code, 'malformed');
    assert.deepEqual(check(notebook(['code', '@cache\ndef f(x=1): pass']).slice(0, -20)).diagnostics, []);
  });
});
