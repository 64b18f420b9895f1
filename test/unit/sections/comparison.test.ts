import assert from 'node:assert/strict';
import MarkdownIt from 'markdown-it';
import type { Fit } from '../../../src/evaluate/line/comparison';
import { DEFAULT_DISPLAY } from '../../../src/notation/show';
import { remarksOn, rowsOf } from '../../../src/present/comparison/content';
import { comparisonMarkdown } from '../../../src/present/comparison/markdown';
import { comparisonOf } from '../../../src/service/jobs/comparison';
import type { BuildRef } from '../../../src/service/sections/builds';
import { Task } from '../../../src/service/workspace/task';
import { Workspace } from '../../../src/service/workspace/workspace';
import { PREFERENCES } from '../service/support';
import { assertClose } from '../support/close';
import { answered } from '../support/evaluate';
import { BOARD, serviceWith } from './support';

const { service, open, host } = serviceWith({ '/board.kicad_pcb': BOARD });
const TODAY = '@stackup main preset=JLC04161H-7628 planes=L2,L3\n';
const THIN = 'JLC04161H-3313';
const SIX = 'JLC06161H-3313';

const written = (text: string): BuildRef => ({ document: open('/doc.stackup', text), name: 'main', nth: 0 });

function compare(base: BuildRef, others: BuildRef[], layer?: number) {
  const context = { workspace: new Workspace(host), task: new Task<never>(() => undefined, false) };
  return comparisonOf({ base, others, layer, preferences: PREFERENCES }, context);
}

async function onto(other: BuildRef, keys: string, stack = TODAY) {
  const comparison = await compare(written(`${stack}@trace T ${keys}`), [other]);
  const [{ cells, facts }] = rowsOf(comparison, DEFAULT_DISPLAY);
  const [today, column] = comparison.columns;
  const remarks = remarksOn(column, comparison);
  return { today: today.fits[0] as Fit, fit: column.fits[0] as Fit, cell: cells[1], facts, ...remarks };
}

describe('comparing builds', () => {
  /** Today's line, the other build, and the line as one would write it there, but for its width. */
  const CASES = [
    ['layer=L1 z0=50 w=?', THIN, 'layer=L1 z0=50'],
    ['layer=L4 zdiff=90 w=0.28mm s=? etch=12um f=5GHz', THIN, 'layer=L4 zdiff=90 s=S etch=12um f=5GHz'],
    ['layer=L1 z0=50 w=0.35mm wtop=0.33mm mask=0', THIN, 'layer=L1 z0=50 etch=20um mask=0'],
    ['layer=L1 z0=50 w=0.3mm mask=0 cover=0.1mm er2=3', THIN, 'layer=L1 z0=50 mask=0 cover=0.1mm er2=3'],
    ['layer=L1 z0=50 w=? h=0.3mm±10% material=RO4350B t=2oz mask=10um', THIN, 'layer=L1 z0=50'],
    ['layer=L1 z0=50 w=0.3mm h=?', THIN, 'layer=L1 z0=50'],
    ['layer=L2 ref=L1,L3 z0=50 w=? h2=0.3mm er2=3', THIN, 'layer=L2 ref=L1,L3 z0=50'],
    ['layer=L4 z0=50 w=?', SIX, 'layer=L6 z0=50'],
    ['layer=L4 ref=L2 g=0.3mm z0=50 w=?', SIX, 'layer=L6 ref=L4 g=0.3mm z0=50'],
    ['layer=L4 z0=50 w=?', 'OSHPark-2-layer', 'layer=L2 z0=50'],
  ];
  for (const [keys, preset, there] of CASES) {
    it(`gives for ${keys} on ${preset} what the line gives when written there`, async () => {
      const { today, fit } = await onto({ preset }, keys);
      const { w, s } = today.kept.answer!.inputs;
      const line = `@stackup preset=${preset}\n@trace ${there.replace('s=S', `s=${s}m`)}`;
      assertClose(fit.needed.answer!.inputs.w!, answered(`${line} w=?`).answer.inputs.w!, 1e-6, 'The width');
      assertClose(fit.kept.answer!.impedance, answered(`${line} w=${w}m`).answer.impedance, 1e-6, 'The impedance');
    });
  }

  it('marks today’s width against the line’s own tolerance, with the digits that show a near miss', async () => {
    const gives = async (keys: string) => {
      const { cell } = await onto({ preset: 'PCBWay-4-layer' }, `layer=L1 w=? ${keys}`);
      return 'gives' in cell && `${cell.gives.text} ${cell.gives.mark}`;
    };
    assert.equal(await gives('z0=50±15%'), '45.0 Ω ✓');
    assert.match(String(await gives('z0=50')), /^44\.9\d+ Ω ✗$/);
  });

  it('says which of a line’s own figures it leaves out', async () => {
    const { warnings, notes } = await onto({ preset: THIN }, 'layer=L1 z0=50 h=0.3mm material=RO4350B');
    assert.deepEqual(warnings, ['T: This build’s own figures are used in place of the line’s h= and material=.']);
    assert.doesNotMatch(notes.join(), /RO4350B|in place of/);
  });

  it('gives no figure where a layer or a reference has no counterpart', async () => {
    const refusals: [string, string, RegExp][] = [
      [SIX, 'layer=L2 ref=L1,L3', /An inner layer of 4 has no counterpart among 6/],
      [SIX, 'layer=L1 ref=L4', /The reference L4 has no counterpart/],
      ['OSHPark-2-layer', 'layer=L1 ref=L3', /The reference L3 has no counterpart/],
      [THIN, 'layer=L9', /has an error on today’s build/],
    ];
    for (const [preset, keys, cause] of refusals) {
      const { cell } = await onto({ preset }, `${keys} z0=50`);
      assert.match('objection' in cell ? cell.objection : '', cause);
    }
  });

  it('warns where the other build marks other planes, and holds it to its own fab’s limits', async () => {
    const board = await onto({ file: '/board.kicad_pcb' }, 'layer=L4 z0=50');
    assert.match(board.warnings.join(), /T: This build marks its planes differently at In2\.Cu/);
    const fine = await onto({ preset: 'OSHPark-4-layer' }, 'layer=L1 z0=85 w=0.1mm', `${TODAY}@defaults minw=50um\n`);
    assert.match(fine.warnings.join(), /below OSH Park’s narrowest trace/);
    assert.doesNotMatch(fine.warnings.join(), /minw=/);
  });

  it('holds a line with no target to today’s impedance', async () => {
    const { facts, fit } = await onto({ preset: THIN }, 'layer=L1 w=0.2mm');
    assert.deepEqual(facts, ['no target: held to 64.6 Ω']);
    assertClose(fit.needed.answer!.impedance, 64.6, 1e-4, 'The impedance');
  });

  it('takes only the traces of its stackup, and the usual targets where there are none', async () => {
    const names = async (base: BuildRef, layer?: number) =>
      (await compare(base, [], layer)).traces.map(({ name, origins }) => `${name} ${origins?.site?.layer.name}`);
    const two = `${TODAY}@stackup b preset=${THIN}\n@trace B layer=L1 z0=50\n@trace A stackup=main layer=L1 z0=50`;
    assert.deepEqual(await names(written(two)), ['A L1']);
    assert.deepEqual(await names({ file: '/board.kicad_pcb' }), ['SE50 F.Cu', 'DIFF90 F.Cu', 'DIFF100 F.Cu']);
    assert.deepEqual((await names({ preset: THIN }, 3))[0], 'SE50 L4');
    assert.deepEqual((await names({ preset: THIN }))[3], 'SE50-L4 L4');
    await assert.rejects(names(written('@stackup other')), /no longer has the stackup “main”/);
  });

  it('keeps names as text, on the page and in Markdown', async () => {
    const name = '<img src=x> [a](b) | *c*';
    const text = `@stackup "${name}" preset=${THIN}\n@trace "${name}" layer=L1 z0=50 h=0.2mm`;
    const request = { base: { ...written(text), name }, others: [{ preset: SIX }], preferences: PREFERENCES };
    assert.doesNotMatch(await service.run('comparisonPage', request), /<img/);
    const markdown = new MarkdownIt({ html: true });
    const html = markdown.render(comparisonMarkdown(await compare(request.base, request.others), DEFAULT_DISPLAY));
    assert.ok(html.includes(`<td>${markdown.utils.escapeHtml(name)}</td>`));
    assert.doesNotMatch(html, /<(img|a|em)\b/);
  });
});
