import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import { areFeaturesLoaded } from '../editor/support/bundles';
import { eventually, launchEditor, type Editor } from './support';

const board = (height: string): string =>
  `@stackup\n@copper Top t=35um\n@core t=${height} er=4.4\n@copper GND t=35um\n`;

const files = {
  'plain.md': '# Notes\n\nAsk @tracey about the core.\n',
  'typing.stackup': `${board('0.2104mm')}\n`,
  'source.stackup': board('0.2104mm'),
  'large.kicad_pcb': readFileSync('test/fixtures/stackup/board.kicad_pcb', 'utf8').replace(
    /\)\s*$/,
    `${'(via (at 1 2))\n'.repeat(50_000)})`,
  ),
  'linked.md': [
    '<!-- @stackup from=source.stackup -->',
    '```stackup\n@trace "<b>RF" layer=Top z0=50 w=?\n@trace layer=Nowhere w=1mm\n```',
    '```stackup\n@stackup other preset=OSHPark-4-layer\n```',
  ].join('\n\n'),
  'colours.md': [
    '```stackup\n@coax din=1mm dout=3mm er=2\n```',
    '<!-- @gcpw w=1mm -->',
    '- @cpw w=1mm',
    'See `@bend w=1mm` here.',
    '@step by step, in prose',
    '```text\n@gap w=1mm\n```',
    'The end.',
  ].join('\n\n'),
};

describe('editing', () => {
  let editor: Editor;
  const onScreen = (text: string | RegExp): Locator =>
    editor.page.locator('.editor-instance .view-line').filter({ hasText: text });
  const suggestion = (label: string): Locator =>
    editor.page.locator('.suggest-widget.visible .monaco-list-row').filter({ hasText: label }).first();
  const setHeight = (height: string): Promise<void> =>
    editor.inHost(async ({ Range, Uri, workspace, WorkspaceEdit }, text) => {
      const uri = Uri.joinPath(workspace.workspaceFolders![0].uri, 'source.stackup');
      const source = await workspace.openTextDocument(uri);
      const edit = new WorkspaceEdit();
      edit.replace(uri, new Range(0, 0, source.lineCount, 0), text);
      await workspace.applyEdit(edit);
      await source.save();
    }, board(height));

  before(async () => void (editor = await launchEditor({ files })));
  after(() => editor?.close());

  it('loads nothing for a file that does not concern it', async () => {
    await editor.inHost(async ({ extensions }) => void (await extensions.getExtension('zline.zline')!.activate()));
    await editor.openFile('plain.md', 4);
    await editor.page.keyboard.type('Write to me@example.org');
    await eventually(async () => assert.match(await editor.editorText(), /example\.org/));
    assert.equal(await editor.inHost(areFeaturesLoaded), false);
  });

  it('leads from @ to an answer, and writes it in by the quick fix', async () => {
    const { keyboard } = editor.page;
    await editor.openFile('typing.stackup', 6);
    await keyboard.type('@');
    await suggestion('@microstrip').waitFor();
    await keyboard.type('trace');
    await suggestion('Trace').getByText('@trace', { exact: true }).click();
    await suggestion('layer').click();
    await suggestion('Top').click();
    await keyboard.type(' z0=50 w=?');
    await onScreen(/@trace\slayer=Top\sz0=50\sw=\?\s*→\s0\.37\d\smm/).waitFor();
    assert.equal(await editor.inHost(areFeaturesLoaded), true);

    await keyboard.press('Control+.');
    await editor.page.locator('.action-widget').getByText('Write the solved value').waitFor();
    await keyboard.press('Enter');
    await onScreen(/w=0\.37\d+mm\s*50\.0\sΩ\s✓/).waitFor();
  });

  it('exports the drawing under the cursor', async () => {
    await editor.openFile('source.stackup', 2);
    await editor.runCommand('Zline: Export Drawing as SVG');
    await eventually(async () => assert.match(await editor.quickInput.value(), /main\.svg$/));
    await editor.quickInput.accept();
    await eventually(() => assert.match(readFileSync(join(editor.workspace, 'main.svg'), 'utf8'), /^<svg.*GND/));
  });

  it('exports the stackup of a large board, from far below it', async () => {
    await editor.openFile('large.kicad_pcb', 45_000);
    await editor.runCommand('Zline: Export Drawing as SVG');
    await eventually(async () => assert.match(await editor.quickInput.value(), /Board\.svg$/), 10_000);
    await editor.quickInput.accept();
    await eventually(() => assert.match(readFileSync(join(editor.workspace, 'Board.svg'), 'utf8'), /^<svg.*In1\.Cu/));
  });

  it('highlights annotations in Markdown, and neither prose nor examples', async () => {
    const colourOf = (text: string): Promise<string> =>
      onScreen(text)
        .first()
        .getByText(text)
        .last()
        .evaluate((token) => getComputedStyle(token).color);
    await editor.openFile('source.stackup');
    const kindColour = await colourOf('@core');
    await editor.openFile('colours.md');
    await eventually(async () => {
      for (const kind of ['@coax', '@gcpw', '@cpw', '@bend']) assert.equal(await colourOf(kind), kindColour, kind);
      for (const text of ['@step', '@gap', 'end.']) assert.notEqual(await colourOf(text), kindColour, text);
    });
  });

  it('keeps hints and the preview in step with the source file and the settings', async () => {
    const previewShows = (text: RegExp): Promise<void> =>
      eventually(async () => {
        const frame = await editor.webviewFrame('.zline svg');
        assert.match(await frame.locator('body').innerText({ timeout: 2000 }), text);
      });
    await editor.openFile('linked.md');
    await editor.runCommand('Markdown: Open Preview to the Side');
    await previewShows(/<b>RF.*w → 0\.37\d mm.*Assumes.*No copper layer is named.*Stackup other.*gives no Dk/s);

    await setHeight('1.6mm');
    await onScreen(/→\s3\.0\d\smm/).waitFor();
    await previewShows(/w → 3\.0\d mm/);

    await editor.setSetting('zline.lengthUnit', 'mil');
    await onScreen(/→\s1\d\d\smil/).waitFor();
    await previewShows(/w → 1\d\d mil/);
  });

  it('has a walkthrough that opens a sample', async () => {
    await editor.openWalkthrough();
    await editor.page.getByRole('button', { name: 'Open a Sample' }).click();
    await onScreen(/Zline\ssample/).waitFor();
  });
});
