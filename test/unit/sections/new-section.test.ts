import assert from 'node:assert/strict';
import { replaced } from '../../../src/notation/replacement';
import type { Input } from '../../../src/service';
import { hoverRequest, PREFERENCES } from '../service/support';
import { FOUR_LAYERS } from '../support/evaluate';
import { BOARD, fence, read, serviceWith } from './support';

const FILES = {
  '/hw/board.kicad_pcb': BOARD,
  '/hw/my board #2.kicad_pcb': BOARD,
  '/hw/4mm.kicad_pcb': BOARD,
  '/hw/rail.kicad_pcb': BOARD.replace('"In2.Cu" signal', '"In2.Cu" signal "3V3"').replace(
    '"B.Cu" signal',
    '"B.Cu" power',
  ),
  '/hw/coarse.kicad_pcb': BOARD,
  '/hw/coarse.kicad_pro': JSON.stringify({ board: { design_settings: { rules: { min_clearance: 0.25 } } } }),
  '/hw/two.stackup': FOUR_LAYERS + FOUR_LAYERS.replace('main', 'flex').replaceAll('0.2104', '0.1'),
  '/hw/bare.csv': 'Layer,Thickness,Dk\nTop copper,1.4,\nCore,20,4\nBottom copper,1.4,\n',
};
const { service, open, problems, errors } = serviceWith(FILES);
const PRESET = { preset: 'JLC04161H-7628' };
const SIX = { preset: 'JLC06161H-7628' };
const GOALS = [{ ohms: 50 }, { ohms: 90, gap: '0.2mm' }, { ohms: 100, gap: '0.2mm' }];

/** `marked` has ‸ at the cursor, if that is not at its start. */
async function sectionIn(marked: string, request: Partial<Input<'newSection'>> = {}) {
  const text = marked.replace('‸', '');
  const into = { document: open('/doc.md', text), offset: Math.max(marked.indexOf('‸'), 0) };
  const { edit, warnings } = await service.run('newSection', {
    build: PRESET,
    goals: GOALS,
    layers: [0],
    into,
    ...request,
  });
  return { text: replaced(text, [edit]), added: edit.text, warnings };
}

const widthsIn = (section: string) => [...section.matchAll(/(?:strip|line) +\| ([\d.]+ m(?:m|il))/g)].map(([, w]) => w);
const headingsIn = (text: string) => text.match(/^#+ .*/gm);

describe('a new impedance section', () => {
  it('has a heading, a named stackup and its table, with the widths of the layer’s hover', async () => {
    const { text } = await sectionIn('', { build: { file: '/hw/board.kicad_pcb' } });
    const lines = fence(
      '@stackup board from=hw/board.kicad_pcb',
      '',
      '@trace SE50    layer=F.Cu z0=50 w=?',
      '@trace DIFF90  layer=F.Cu zdiff=90 w=? s=0.2mm',
      '@trace DIFF100 layer=F.Cu zdiff=100 w=? s=0.2mm',
    );
    assert.ok(text.startsWith(`# Controlled impedance\n\n${lines}\n<!-- zline:impedance-table board -->`), text);
    assert.deepEqual(await errors(text), []);
    const request = hoverRequest(open('/hw/board.kicad_pcb', BOARD), BOARD, BOARD.indexOf('F.Cu'));
    const { html } = (await service.run('hover', request))!;
    assert.equal(widthsIn(text).length, 3);
    assert.match(html.replace(/\s|&nbsp;/g, ' '), new RegExp(widthsIn(text).join('.*')));
  });

  it('takes any file name, a table with no unit, and one of a file’s several stackups', async () => {
    const builds = {
      '@stackup my-board-2 from="hw/my board #2.kicad_pcb"': { file: '/hw/my board #2.kicad_pcb' },
      '@stackup main from=hw/4mm.kicad_pcb': { file: '/hw/4mm.kicad_pcb' },
      '@stackup bare from=hw/bare.csv unit=mil': { file: '/hw/bare.csv', unit: 'mil' },
      '@stackup flex from=hw/two.stackup': { file: '/hw/two.stackup', name: 'flex' },
    };
    for (const [line, build] of Object.entries(builds)) {
      const { text } = await sectionIn('', { build });
      assert.ok(text.includes(`${line}\n`), text);
      assert.deepEqual(await errors(text), []);
    }
    assert.deepEqual(await service.run('buildsInFile', { file: '/hw/bare.csv' }), { needsUnit: true });
    assert.deepEqual(await service.run('buildsInFile', { file: '/hw/two.stackup' }), { names: ['main', 'flex'] });
    await assert.rejects(
      sectionIn(fence(FOUR_LAYERS), { build: { file: '/hw/two.stackup', name: 'main' } }),
      /already has a stackup named “main”/,
    );
  });

  it('gets a name and a table of its own, and leaves the tables before it as they are', async () => {
    for (const name of ['preset', 'written', 'lines', 'two-stackups']) {
      const released = read(`test/fixtures/released/tables/${name}.md`);
      const first = await sectionIn(released);
      const second = await sectionIn(first.text, { build: SIX });
      assert.ok(second.text.startsWith(released));
      assert.deepEqual(await errors(second.text), [], name);
      assert.deepEqual([widthsIn(first.added).length, widthsIn(second.added).length], [3, 3]);
      assert.match(second.added, /## Controlled impedance: (main-\d)\n[^]*@stackup \1 [^]*impedance-table \1 /);
    }
  });

  it('goes on a blank line at the cursor, else before the next heading', async () => {
    const places = {
      '# T\n\nText\n‸\n## A\n': ['# T', '## Controlled impedance', '## A'],
      '# T\n\n## A\n\nTe‸xt\n\n### B\n\n## C': ['# T', '## A', '### Controlled impedance', '### B', '## C'],
      '---\n‸\n# remark\n---\n# T': ['# remark', '## Controlled impedance', '# T'],
      '## A\n\n```c\n‸\n# x\n```': ['## A', '# x', '## Controlled impedance'],
    };
    for (const [marked, headings] of Object.entries(places)) {
      const { text } = await sectionIn(marked);
      assert.deepEqual(headingsIn(text), headings);
      assert.doesNotMatch(text, /\n\n\n/);
      assert.deepEqual(await errors(text), []);
    }
    assert.match((await sectionIn('- one\n‸\n  more\n')).text, /^- one\n\n {2}more\n\n## /);
  });

  it('never takes over a trace below it, even one with an error or on an equal stackup', async () => {
    const below = '‸\n\n## Traces\n\n- @trace OLD layer=L1 z0=50\n';
    for (const above of [fence('@stackup old preset=JLC04161H-7628'), '']) {
      const { text, added } = await sectionIn(above + below);
      assert.ok(text.endsWith(added) && !added.includes('OLD'), text);
    }
    await assert.rejects(sectionIn('```c\nnever closed'), /nothing was written/);
  });

  it('sets aside the defaults that would move its widths, and says so where it cannot', async () => {
    const plain = widthsIn((await sectionIn('')).added);
    const defaults = '@defaults stackup=old etch=30um f=20GHz ref=L3 model=closed s=0.1mm zdiff=85 h=1mm er=3';
    const { text, added, warnings } = await sectionIn(fence('@stackup old preset=PCBWay-4-layer', defaults));
    assert.deepEqual([widthsIn(added), warnings, await problems(text)], [plain, [], []]);
    assert.match((await sectionIn(fence('@defaults g=0.1mm'))).warnings.join(), /@defaults above apply here too/);
  });

  it('starts from the document’s own stackup, with its keys or its layers', async () => {
    const stacks = {
      '@stackup a from=hw/board.kicad_pcb er=4.1 planes=L2,L3':
        /@stackup board from=hw\/board.kicad_pcb er=4.1 planes=L2,L3/,
      [FOUR_LAYERS.replace('main', 'a')]: /@stackup a-2\n@mask [^]*@copper L2 t=15.2um plane/,
    };
    for (const [stack, written] of Object.entries(stacks)) {
      const build = { document: open('/source.md', fence(stack)), name: 'a', nth: 0 };
      const { text, added } = await sectionIn(fence(stack), { build });
      assert.match(added, written);
      assert.deepEqual(await problems(text), []);
    }
  });

  it('warns of a gap or a width below the fab’s limit, and refuses a target out of reach', async () => {
    const coarse = await sectionIn('', { build: { file: '/hw/coarse.kicad_pcb' } });
    assert.match(coarse.warnings.join(), /DIFF90 and DIFF100: s = 0.200 mm is below the KiCad project’s narrowest gap/);
    assert.match((await sectionIn('', { goals: [{ ohms: 95 }] })).warnings.join(), /below JLCPCB’s narrowest trace/);
    await assert.rejects(sectionIn('', { goals: [{ ohms: 900 }] }), /900 Ω on L1: No w gives 900 Ω.*Nothing was/);
  });
});

describe('the questions of a new section', () => {
  const choices = (build: Input<'buildFacts'>) =>
    service.run('layerChoices', { build, goals: GOALS, preferences: PREFERENCES });
  const ticked = async (build: Input<'buildFacts'>) =>
    (await choices(build)).filter(({ isUsual }) => isUsual).map(({ name }) => name);
  const planes = (build: Input<'buildFacts'>, ...layers: number[]) => service.run('planesToAsk', { build, layers });
  const marking = (list: string) => ({
    document: open(`/${list}.stackup`, `@stackup preset=JLC06161H-7628 planes=${list}`),
    nth: 0,
  });

  it('tick the layers whose planes are beyond doubt, and give no width for the others', async () => {
    assert.deepEqual(await ticked(SIX), ['L1', 'L6']);
    assert.deepEqual(await ticked(marking('L2,L4,L5')), ['L1', 'L3', 'L6']);
    assert.deepEqual(await ticked({ preset: 'OSHPark-2-layer' }), ['L1']);
    assert.deepEqual(await ticked({ file: '/hw/board.kicad_pcb' }), ['F.Cu']);
    assert.deepEqual(await ticked({ file: '/hw/rail.kicad_pcb' }), ['F.Cu']);
    assert.equal((await choices(SIX))[2].widths, undefined);
  });

  it('ask for the planes only where they are in doubt', async () => {
    assert.equal(await planes(SIX, 0, 5), undefined);
    assert.deepEqual(await planes(SIX, 0, 2), [1, 3]);
    assert.deepEqual(await planes(SIX, 2, 3), [1, 4]);
    assert.deepEqual(await planes(marking('L2,L5'), 2), [1, 4]);
    assert.deepEqual(await planes({ file: '/hw/rail.kicad_pcb' }, 2), [1, 3]);
    assert.deepEqual(await planes({ file: '/hw/board.kicad_pcb' }, 3), [1, 2]);
    const { text } = await sectionIn('', { build: SIX, layers: [2, 3], planes: [1, 4] });
    assert.match(text, /planes=L2,L5\n[^]*\| SE50-L3 +\| L3 +\| L2, L5 [^]*Assumed on L3: L4 cleared of copper/);
  });

  it('take typed impedances only with their kind', async () => {
    const typed = (text: string) => service.run('typedGoals', { text, preferences: PREFERENCES });
    assert.deepEqual(await typed('37.5 ohm single, 85Ω diff; 100 differential gap 5mil'), [
      { ohms: 37.5 },
      { ohms: 85, gap: '0.2mm' },
      { ohms: 100, gap: '5mil' },
    ]);
    const refused = {
      '85': /“85 single” or “85 diff”/,
      '37,5 single': /Say which 37 Ω is/,
      '100 diff 5': /unit/,
      '100 diff 0mm': /The gap must be/,
      '0 single': /An impedance must be/,
      '50 single 1mm': /is not like/,
      '': /Type an impedance/,
    };
    for (const [text, cause] of Object.entries(refused)) assert.match(JSON.stringify(await typed(text)), cause);
  });

  it('offer the stackup and the layer at the cursor first', async () => {
    const text = fence('@stackup a preset=PCBWay-4-layer') + fence('@stackup b', '@trace stackup=a layer=L1 z0=50');
    const firstAt = async (id: string, within: string, offset: number) =>
      (await service.run('buildsAt', { document: open(id, within), offset }))[0];
    const offsets = [0, text.lastIndexOf('```stackup'), text.indexOf('@trace'), text.length];
    const titles = [];
    for (const offset of offsets) titles.push((await firstAt('/doc.md', text, offset)).title);
    assert.deepEqual(titles, ['a', 'b', 'a', 'b']);
    assert.equal((await firstAt('/hw/board.kicad_pcb', BOARD, BOARD.indexOf('In2.Cu'))).layer, 2);
  });
});
