import assert from 'node:assert/strict';
import { inFreshFolder, STRIP } from './support';

const MB = 2 ** 20;
const repeated = (text: string) => text.repeat((24 * MB) / text.length);

// Any reader that keeps an object for each line or value of 24 MB runs out of this heap.
describe('a large file, in a heap of 160 MB', () => {
  const { write, zline } = inFreshFolder(['--max-old-space-size=160']);

  const refused: Record<string, [text: () => string, cause: RegExp]> = {
    'job.gbrjob': [() => `{"Header":{},"GeneralSpecs":{},"MaterialStackup":[${repeated('[],')}1]}`, /limit of 4 MB/],
    'board.xml': [() => `<IPC-2581><Ecad><CadData>${repeated('<Layer name="a"/>')}`, /limit of 4 MB/],
    'board.kicad_pcb': [() => `(kicad_pcb (layers ${repeated('(a)')}))`, /limit of 4 MB/],
    'rows.csv': [() => `Layer,Thickness\n${repeated('Top copper,35um\nCore,1mm\n')}`, /at most 500 layers/],
    'empty.csv': [() => repeated('\n'), /too long to search/],
    'empty.md': [() => `${STRIP}${repeated('\n')}`, /16 MB or 200,000 lines/],
  };
  for (const [name, [text, cause]] of Object.entries(refused)) {
    it(`is refused as a stackup with its cause: ${name}`, () => {
      write({ [name]: text() });
      const { status, stdout, stderr } = zline('stackup', name);
      assert.equal(status, 1);
      assert.match(stdout + stderr, cause);
    });
  }

  it('is checked to its last line', () => {
    write({ 'a.c': `${repeated('\n')}// ${STRIP} z0=75` });
    assert.match(zline('check', 'a.c').stdout, new RegExp(`^a\\.c:${24 * MB + 1}:\\d+: error: Z₀ is 51\\.7 Ω`));
  });

  it('is named, and not passed over, if it is Markdown beyond the limit', () => {
    write({ 'a.md': `${repeated('\n')}${STRIP}` });
    const { status, stdout } = zline('check', 'a.md');
    assert.deepEqual([status, /16 MB or 200,000 lines/.test(stdout)], [1, true]);
  });
});
