import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import { eventually, launchEditor, type Editor } from './support';

const COPPER = ['F.Cu', ...[1, 2, 3, 4, 5, 6].map((n) => `In${n}.Cu`), 'B.Cu'];
const PLY = '(layer "dielectric" (type "prepreg") (thickness 0.18) (epsilon_r 4.2))';
const EIGHT_LAYERS = `(kicad_pcb (version 20241229)
  (layers
${COPPER.map((name, i) => `    (${i} "${name}" signal)`).join('\n')})
  (setup (stackup
${COPPER.map((name) => `    (layer "${name}" (type "copper") (thickness 0.035))`).join(`\n    ${PLY}\n`)})))`;
const PROJECT = {
  net_settings: { classes: [{ name: 'USB_90R', diff_pair_width: 0.1, diff_pair_gap: 0.2 }] },
};
const NAME = 'rev #2 100%/eight';
const FILES = {
  [`${NAME}.kicad_pcb`]: EIGHT_LAYERS,
  [`${NAME}.kicad_pro`]: JSON.stringify(PROJECT, undefined, 2),
  'preset.stackup': '@stackup preset=JLC08161H-7628\n',
  'written.stackup': '@stackup\n@copper Top t=35um\n@core t=0.2mm er=4.4\n@copper Bottom t=35um\n',
};

describe('board hovers and matches in the editor', () => {
  let editor: Editor;
  before(async () => (editor = await launchEditor({ files: FILES })));
  after(() => editor?.close());

  const clipboard = () => editor.inHost(({ env }) => env.clipboard.readText());
  const toast = (text: string | RegExp) => editor.page.locator('.notifications-toasts').getByText(text).waitFor();

  /** The link with these words, which must show with no scrolling. */
  async function linkInSight(hover: Locator, words: RegExp): Promise<Locator> {
    const link = hover.locator('a', { hasText: words });
    const [outer, inner] = [(await hover.boundingBox())!, (await link.boundingBox())!];
    assert.ok(inner.y + inner.height <= outer.y + outer.height && inner.x + inner.width <= outer.x + outer.width);
    return link;
  }

  for (const [file, text, line] of [
    [`${NAME}.kicad_pcb`, 'In3.Cu', 5],
    [`${NAME}.kicad_pro`, 'USB_90R', 4],
    ['preset.stackup', '@stackup', 0],
    ['written.stackup', 'Top', 1],
  ] as const) {
    it(`links ${text} in ${file} to the designer at its place`, async () => {
      await editor.openFile(file);
      const link = await linkInSight(await editor.hoverOver(text), /Open\sin\sdesigner/);
      const [command, query] = (await link.getAttribute('data-href'))!.split('?');
      const [place] = JSON.parse(decodeURIComponent(query));
      assert.equal(command, 'command:zline.openDesigner');
      assert.ok(decodeURIComponent(place.uri).endsWith(file), place.uri);
      assert.equal(place.line, line);
    });
  }

  it('shows the widths that a class needs, and copies rules that bring it to its target', async () => {
    await editor.openFile(`${NAME}.kicad_pro`);
    const hover = await editor.hoverOver('USB_90R');
    const widths = [...(await hover.innerText()).matchAll(/→\s(\S+)\smm/g)].map(([, width]) => Number(width));
    assert.equal(widths.length, 8);
    await (await linkInSight(hover, /^Copy/)).click();
    await toast('Copied 8 rules for USB_90R. Paste them at the end of eight.kicad_dru');
    const rules = await clipboard();
    assert.deepEqual(
      [...rules.matchAll(/track_width \(opt (\S+)mm/g)].map(([, width]) => Number(width)),
      widths,
    );
    await editor.page.getByRole('button', { name: 'Show Rules' }).click();
    await eventually(async () => assert.equal(await editor.editorText(), rules));

    writeFileSync(join(editor.workspace, `${NAME}.kicad_dru`), rules);
    await editor.openFile(`${NAME}.kicad_pro`);
    await eventually(async () => {
      const after = await (await editor.hoverOver('USB_90R')).innerText();
      assert.equal(after.match(/(89\.9|90\.[01])\sΩ\sdiff\s✓/g)?.length, 8, after);
      assert.doesNotMatch(after, /→|Copy/);
    });
  });

  it('copies nothing for a link that names no place', async () => {
    await editor.inHost(async ({ commands, env }) => {
      await env.clipboard.writeText('mine');
      await commands.executeCommand('zline.hover.copyRules', { uri: 'x', line: -1 });
    });
    await toast(/Zline copied nothing\. Hover a net class/);
    assert.equal(await clipboard(), 'mine');
    await editor.runCommand('Notifications: Clear All Notifications');
  });

  for (const [command, choice, legend] of [
    ['Design Stub Match', 'Shorted stub', /From load to stub[^]*len = [^]*Stub[^]*VSWR of 1\.000\. The tee/],
    ['Design Quarter-Wave Transformer', '', /Line at the load[^]*Quarter-wave section[^]*VSWR of 1\.0\d\d\. The steps/],
  ] as const) {
    it(`shows the Smith chart of ${command}, in the colours of the theme`, async () => {
      const { quickInput } = editor;
      await editor.setTheme('dark');
      await editor.openFile('preset.stackup');
      await editor.runCommand(`Zline: ${command}`);
      if (choice) await quickInput.pick(choice);
      await quickInput.pick('L1 of stackup');
      for (const prompt of [/^The substrate/, /^Frequency/, /to match to/, /analyses to/]) {
        await quickInput.waitFor(prompt);
        if (prompt.test('analyses to')) await quickInput.type('30-j12');
        await quickInput.accept();
      }
      await quickInput.pick('Show Smith chart');

      const sheet = () => editor.webviewFrame('figure svg');
      const colour = async () =>
        (await sheet()).locator('[data-path]').first().getAttribute('stroke', { timeout: 2000 });
      const dark = await eventually(colour);
      const page = await sheet();
      assert.equal(await page.locator('[data-path]').count(), 2);
      assert.match(await page.locator('figure').innerText(), /Load 30\.0 − j12\.0 Ω[^]*Input (49|50)\.\d/);
      assert.match(await page.locator('section').innerText(), legend);
      assert.match(await page.locator('section').innerText(), /Assumes .*mask/);
      await editor.setTheme('light');
      await eventually(async () => assert.notEqual(await colour(), dark));
      await editor.inHost(({ window }) => window.tabGroups.close(window.tabGroups.all.slice(1)));
    });
  }
});
