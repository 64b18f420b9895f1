import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { readStackups } from '../../../src/board/formats';
import { readDesignRules, readNetClasses } from '../../../src/board/kicad-project';
import { routings } from '../../../src/evaluate/line/net-class';
import { localService } from '../../../src/service/local';
import { ROOT } from '../cli/support';
import { hoverRequest, memoryHost } from '../service/support';

/** F.Cu, In2.Cu and B.Cu are for signals. */
const BOARD = readFileSync(join(ROOT, 'test/fixtures/stackup/board.kicad_pcb'), 'utf8');
const RF = { name: 'RF_50R', track_width: 0.2 };
const USB = { name: 'USB_90R', track_width: 0.15, diff_pair_width: 0.12, diff_pair_gap: 0.15 };

interface Setup {
  others?: object[];
  rules?: string;
  minimum?: number;
  profiles?: object[];
  board?: string;
}

/** A project whose first class is `entry`. */
function projectWith(entry: object, { others = [], rules = '', minimum, profiles, board = BOARD }: Setup = {}) {
  const text = JSON.stringify({
    net_settings: { classes: [entry, ...others] },
    board: { design_settings: { rules: { min_track_width: minimum } } },
    tuning_profiles: { tuning_profiles_impedance_geometric: profiles },
  });
  const { host, open } = memoryHost({ 'p.kicad_pcb': board, ...(rules && { 'p.kicad_dru': rules }) });
  const service = localService(host);
  const document = open('p.kicad_pro', text);
  const offset = text.indexOf('"name"');
  const copy = (at = offset) => service.run('netClassRules', { document, offset: at });
  const html = async () =>
    (await service.run('hover', { ...hoverRequest(document, text, offset), rulesLink: 'command:copy' }))!.html;
  const hover = async () =>
    (await html())
      .replace(/<[^>]*>|&nbsp;/g, ' ')
      .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)))
      .replace(/ +/g, ' ');
  async function pasted(index = 0) {
    const custom = readDesignRules(rules + (await copy()).text);
    assert.deepEqual(custom.problems, []);
    return routings(readNetClasses(text).classes[index], custom.rules, readStackups(board).stackups[0]);
  }
  return { copy, html, hover, pasted };
}

function assertOnTarget(all: ReturnType<typeof routings>, ohms: number) {
  assert.equal(all.length, 3);
  for (const { layer, results } of all) {
    const { impedance } = results[0].answer!;
    assert.ok(Math.abs(impedance / ohms - 1) < 0.003, `${layer.name} has ${impedance} Ω`);
  }
}

describe('a net class that misses its target', () => {
  it('shows the width on each layer that its rules then set, and that meets the target', async () => {
    const project = projectWith(RF);
    const after = await project.pasted();
    assertOnTarget(after, 50);
    assert.deepEqual(
      [...(await project.hover()).matchAll(/→ (\S+) mm/g)].map(([, width]) => width),
      after.map(({ geometry }) => (geometry.width! * 1000).toPrecision(3)),
    );
  });

  it('is copied as a whole file of ASCII, with what each rule gives and assumes', async () => {
    const { text, confirmation, cautions } = await projectWith(RF).copy();
    assert.match(text, /^\(version 1\)\n[ -~\t\n]*$/);
    assert.match(
      text,
      /\n# F\.Cu, ref In1\.Cu: (0\.34\d) mm gives 50\.0 ohm\. Before, 0\.2 mm gives .* outside .*\n# Assumes mask Dk 3\.8.*\n\(rule "RF_50R on F\.Cu"\n\t\(layer "F\.Cu"\)\n\t\(condition "A\.NetClass == 'RF_50R'"\)\n\t\(constraint track_width \(opt \1mm\)\)\)\n/,
    );
    assert.match(text, /# Warning: In2\.Cu is not marked as a plane/);
    assert.match(confirmation, /^Copied 3 rules for RF_50R\. Paste them at the end of p\.kicad_dru/);
    assert.deepEqual(cautions, []);
  });

  it('keeps a pair’s gap on each layer, wins over earlier rules, and leaves single tracks alone', async () => {
    const rules = `(version 1)\n(rule old (layer inner) (condition "A.inDiffPair('*')") (constraint track_width (opt 0.5mm)) (constraint diff_pair_gap (opt 7mil)))`;
    const project = projectWith(USB, { rules });
    const after = await project.pasted();
    assertOnTarget(after, 90);
    assert.deepEqual(
      after.map(({ geometry: { gap, width } }) => [gap, width]),
      [0.15e-3, 0.1778e-3, 0.15e-3].map((gap) => [gap, 0.15e-3]),
    );
    // The file has its version already, and its last line has no end.
    assert.match((await project.copy()).text, /^\n# Net class/);
  });

  it('uses KiCad’s own name for a renamed layer', async () => {
    const board = BOARD.replace('(0 "F.Cu" signal)', '(0 "F.Cu" signal "Top")');
    assert.match((await projectWith(RF, { board }).copy()).text, /\(layer "F\.Cu"\)/);
  });

  it('is sized over the planes that its tuning profile names', async () => {
    const layer_entries = [{ signal_layer: 'B.Cu', width: 900_000, top_reference_layer: 'In2.Cu' }];
    const profiles = [{ profile_name: 'RF', type: 0, target_impedance: 50, layer_entries }];
    const project = projectWith({ name: 'Default', track_width: 0.2, tuning_profile: 'RF' }, { profiles });
    assertOnTarget(await project.pasted(), 50);
    const { text, cautions } = await project.copy();
    assert.match(text, /# B\.Cu, ref In2\.Cu: /);
    assert.deepEqual(cautions, ['Tuning profile "RF" needs the new width too on B.Cu.']);
    assert.match(text, /"A\.hasExactNetclass\('Default'\)"/);
  });

  it('warns of a width below the project’s minimum, and says where that minimum misses', async () => {
    const project = projectWith({ ...RF, track_width: 1 }, { minimum: 0.6 });
    const warning = /KiCad routes no less than the project.s minimum, 0\.6 mm, which misses the target on F\.Cu\./;
    assert.match(await project.hover(), warning);
    assert.match(await project.hover(), /F\.Cu [^→]*→ 0\.34\d mm ⚠/);
    const { text, cautions } = await project.copy();
    assert.match(text, warning);
    assert.match(cautions.join(), warning);
    assert.match(await projectWith({ ...RF, track_width: 1 }, { minimum: 0.36 }).hover(), /is within the tolerance/);
  });

  it('warns of an earlier rule that forbids the width, and does not lift it', async () => {
    const rules = '(version 1)\n(rule "fab" (layer outer) (constraint track_width (max 0.3mm)))\n';
    const project = projectWith(RF, { rules });
    const { text, cautions } = await project.copy();
    assert.deepEqual(cautions, ['Rule "fab" does not allow the new width on F.Cu and B.Cu.']);
    assert.ok((await project.hover()).includes(cautions[0]));
    assert.doesNotMatch(text, /\((min|max) /);
  });

  it('says so where no width reaches the target, and writes no rule there', async () => {
    const tight = { name: 'LVDS_150R', diff_pair_width: 0.2, diff_pair_gap: 0.02 };
    const nowhere = projectWith(tight);
    assert.match(await nowhere.hover(), /No width gives 150 Ω at a gap of 20 µm on F\.Cu, In2\.Cu and B\.Cu.*→ none/);
    assert.doesNotMatch(await nowhere.hover(), /Copy/);
    await assert.rejects(nowhere.copy(), /No width gives 150 Ω/);

    const rules = '(version 1)\n(rule wide (layer "B.Cu") (constraint diff_pair_gap (opt 0.5mm)))\n';
    const { text, confirmation } = await projectWith(tight, { rules }).copy();
    assert.deepEqual(text.match(/\(layer .*/g), ['(layer "B.Cu")']);
    assert.match(confirmation, /^Copied 1 rule for/);
  });

  for (const name of [
    `50R Bob's "RF" \\`,
    '50R ${X} (a) # b\n(rule c)',
    '50Ω  ＲＦ ',
    '50R “a” ‘b’ *',
    '50R [x](command:y) <b>z</b>',
  ]) {
    it(`keeps the name ${JSON.stringify(name)} as text, and sizes no other class`, async () => {
      const project = projectWith({ ...RF, name }, { others: [{ ...RF, name: `${name}2` }] });
      assertOnTarget(await project.pasted(), 50);
      assert.ok((await project.pasted(1)).every(({ geometry }) => geometry.rule === undefined));
      const { text } = await project.copy();
      assert.equal(readDesignRules(text).rules.length, 3);
      assert.doesNotMatch(text, /\$\{/);
      const rendered = new MarkdownIt({ html: true }).render(await project.html());
      assert.deepEqual(rendered.match(/href="[^"]*"|<b>z/g), [
        'href="command:zline.openDesigner"',
        'href="command:copy"',
      ]);
    });
  }

  it('refuses a name that KiCad cannot tell from another', async () => {
    const project = projectWith(RF, { others: [{ name: 'rf_50r' }] });
    await assert.rejects(project.copy(), /would also apply to "rf_50r"/);
  });
});

describe('a net class that misses no target', () => {
  it('links to the designer, and has no widths and nothing to copy', async () => {
    const board = BOARD.replace('"In2.Cu" signal', '"In2.Cu" power');
    for (const entry of [
      { ...RF, track_width: 0.35 },
      { ...RF, name: 'Power' },
    ]) {
      const project = projectWith(entry, { board });
      assert.match(await project.hover(), /Open in designer/);
      assert.doesNotMatch(await project.hover(), /→|Copy/);
      await assert.rejects(project.copy(), /misses no target/);
      await assert.rejects(project.copy(0), /no net class at that place in p\.kicad_pro/);
    }
  });
});
