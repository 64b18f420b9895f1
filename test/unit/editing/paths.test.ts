import assert from 'node:assert/strict';
import { replaced } from '../../../src/notation/replacement';
import { completePairs } from '../../../src/service/editing/complete-pairs';
import { documentAt } from './support';

const NAMES = ['main.kicad_pcb', 'main.kicad_pro', 'logo.png', 'fab.csv', 'notes.md', '.git/x.md', 'say "hi".csv'];
const PATHS = [...NAMES, 'my boards/rev a.PcbDoc', 'pcb/b.gbrjob', 'pcb/b c.gbrjob', '../up.stackup'];
const FILES = Object.fromEntries(PATHS.map((path) => [`/project/doc/${path}`.replace('doc/../', ''), '']));

async function suggest(marked: string) {
  const at = await documentAt(marked, '/project/doc/a.md', FILES);
  return completePairs(at, at.offset);
}

const labels = async (marked: string) => (await suggest(marked))?.items.map(({ label }) => label);

describe('completion of from=', () => {
  it('lists boards first, and neither the document itself nor what it cannot read or name', async () =>
    assert.deepEqual(await labels('@stackup from=‸'), [
      'main.kicad_pcb',
      'my boards/',
      'pcb/',
      'fab.csv',
      'notes.md',
      '../',
    ]));

  for (const [marked, label, expected] of [
    ['@stackup from=ma‸ er=4', 'main.kicad_pcb', '@stackup from=main.kicad_pcb‸ er=4'],
    ['@stackup from=‸', 'pcb/', '@stackup from=pcb/‸'],
    ['@stackup from=pcb\\‸old.csv', 'b.gbrjob', '@stackup from=pcb/b.gbrjob‸'],
    ['<!-- @stackup from=pcb/‸ -->', 'b c.gbrjob', '<!-- @stackup from="pcb/b c.gbrjob"‸ -->'],
    ['@stackup from=my‸', 'my boards/', '@stackup from="my boards/‸"'],
    ['@stackup from="my boards/‸" er=4', 'rev a.PcbDoc', '@stackup from="my boards/rev a.PcbDoc"‸ er=4'],
    ['@stackup from="‸ planes="L2"', 'fab.csv', '@stackup from=fab.csv‸ planes="L2"'],
    ['@stackup from=../‸', 'up.stackup', '@stackup from=../up.stackup‸'],
  ]) {
    it(`completes ${expected}`, async () => {
      const { span, items } = (await suggest(marked))!;
      const { text, closing = '' } = items.find((item) => item.label === label)!;
      assert.equal(replaced(marked.replace('‸', ''), [{ span, text: `${text}‸${closing}` }]), expected);
    });
  }

  it('offers nothing in a missing folder', async () => assert.equal(await labels('@stackup from=none/‸'), undefined));

  it('does not ask the host about a network path', async () => {
    for (const path of ['//server/', '\\\\server\\']) {
      const at = await documentAt(`@stackup from=${path}‸`);
      const asked: string[] = [];
      const list = async (folder: string) => (asked.push(folder), []);
      assert.deepEqual([await completePairs({ ...at, list }, at.offset), asked], [undefined, []]);
    }
  });
});
