import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../unit/cli/support';
import { BOARD, fence, read } from '../unit/sections/support';
import { eventually, launchEditor, type Editor } from './support';

const RELEASED = read('test/fixtures/released/tables/preset.md');
const FILES = {
  'hw/board.kicad_pcb': BOARD,
  'hw/board-impedance.md': 'Mine.\n',
  'released.md': RELEASED,
  'upgraded.md': RELEASED,
  'move.md': fence('@stackup main preset=JLC04161H-7628', '@trace RF layer=L1 z0=50 w=?', '@trace IN layer=L2 z0=50'),
};

describe('sections and comparisons in the editor', () => {
  let editor: Editor;
  before(async () => (editor = await launchEditor({ files: FILES })));
  after(() => editor?.close());
  afterEach(() => editor.page.keyboard.press('Escape'));

  const asked = (question: RegExp) => editor.quickInput.widget.getByPlaceholder(question).waitFor();
  const ticked = (count: number) => editor.quickInput.waitFor(`${count} Selected`);
  async function accept(question: RegExp, count?: number) {
    await asked(question);
    await (count === undefined ? editor.quickInput.rows.first().waitFor() : ticked(count));
    await editor.quickInput.accept();
  }
  const textMatching = (pattern: RegExp) =>
    eventually(async () => {
      const text = await editor.editorText();
      assert.match(text, pattern);
      return text;
    });
  const check = (name: string) =>
    spawnSync(process.execPath, [join(ROOT, 'dist/cli.js'), 'check', join(editor.workspace, name)]).status;
  const run = (id: string) => editor.inHost(({ commands }, command) => commands.executeCommand(command), id);

  it('starts the walkthrough with a section on a fab’s build, with no editor open', async () => {
    await run('workbench.action.closeAllEditors');
    await editor.openWalkthrough();
    await editor.page.getByRole('button', { name: 'New Impedance Section' }).click();
    await asked(/Which board/);
    // The walkthrough takes the focus like this when it redraws.
    await editor.page.getByRole('button', { name: 'New Impedance Section' }).focus();
    await editor.quickInput.pick('JLCPCB, 4 layers, 1.6 mm');
    await asked(/which build/);
    await editor.quickInput.type('JLC04161H-7628');
    await editor.quickInput.pick(/JLC04161H-7628\s*prepreg/);
    await accept(/Which impedances/, 3);
    await accept(/Which layers carry/, 2);
    await textMatching(/@stackup main preset=JLC04161H-7628\n[^]*\| SE50-L4 +\| L4 +\| L3 .* 0\.348 mm/);
    await run('workbench.action.revertAndCloseActiveEditor');
  });

  it('makes a document beside the open board, with the hover’s widths, and overwrites nothing', async () => {
    await editor.openFile('hw/board.kicad_pcb');
    const hovered = (await (await editor.hoverOver('F.Cu')).innerText()).replace(/\s/g, ' ');
    await editor.runCommand('Zline: New Impedance Section');
    await accept(/Which board/);
    await accept(/Which impedances/, 3);
    await accept(/Which layers carry/, 1);
    const text = await textMatching(/@stackup board from=board\.kicad_pcb\n[^]*Stackup: board, from board\.kicad_pcb/);
    const widths = text.match(/(?<=microstrip +\| )[\d.]+ mm/g)!;
    assert.match(hovered, new RegExp(widths.join('.*')));
    assert.equal(widths.length, 3);
    assert.equal(check('hw/board-impedance-2.md'), 0);
    assert.equal(readFileSync(join(editor.workspace, 'hw/board-impedance.md'), 'utf8'), 'Mine.\n');
  });

  it('adds a section with a typed target and chosen planes beside a released table, as one edit', async () => {
    await editor.openFile('released.md');
    await editor.runCommand('Zline: New Impedance Section');
    await editor.quickInput.pick('hw/board.kicad_pcb');
    await asked(/Which impedances/);
    await ticked(3);
    await editor.quickInput.type('120');
    await editor.quickInput.accept();
    await editor.quickInput.waitFor(/Other impedances/);
    await editor.quickInput.accept();
    await editor.quickInput.waitFor(/Say which 120 Ω is/);
    await editor.quickInput.type('120 diff 0.3mm');
    await editor.quickInput.waitFor(/Other impedances/);
    await editor.quickInput.accept();
    await asked(/Which layers carry/);
    await editor.quickInput.pick('B.Cu');
    await accept(/Which layers carry/, 2);
    await accept(/solid planes/, 2);
    const text = await textMatching(/from=hw\/board\.kicad_pcb planes=In1\.Cu,In2\.Cu[^]*zdiff=120 w=\? s=0\.3mm/);
    assert.ok(text.startsWith(RELEASED));
    await run('workbench.action.files.save');
    assert.equal(check('released.md'), 0);
    await run('undo');
    await eventually(async () => assert.equal(await editor.editorText(), RELEASED));
    await run('workbench.action.files.save');
  });

  it('puts a released table in words when it is refreshed', async () => {
    await editor.openFile('upgraded.md');
    await editor.runCommand('Zline: Insert Impedance Table');
    const text = await textMatching(/Stackup: fab, from preset JLC04161H-7628\.[^]*solder mask Dk 3\.8/);
    assert.doesNotMatch(text, /ermask/);
    await run('workbench.action.files.save');
  });

  it('compares the document’s traces on three builds, within the page’s width, and follows an edit', async () => {
    await editor.openFile('move.md', 3);
    await editor.runCommand('Zline: Compare Builds');
    await asked(/Compare main with/);
    assert.doesNotMatch((await editor.quickInput.items()).join(), /JLC0[68]/);
    await editor.quickInput.type('JLC04161H-3313');
    await editor.quickInput.pick(/JLC04161H-3313\s*prepreg/);
    // Enter takes a typed name too, though a longer one also matches.
    await editor.quickInput.type('JLC06161H-7628');
    await accept(/Compare main with/, 1);
    const shows = (pattern: RegExp) =>
      eventually(async () => {
        const page = await editor.webviewFrame('.builds');
        assert.match((await page.locator('body').innerText({ timeout: 3000 })).replace(/\s+/g, ' '), pattern);
        return page;
      });
    const page = await shows(
      /RF 50 Ω ±10 % · today 0\.348 mm wide needs 0\.348 mm 0\.348 mm gives 50\.0 Ω ✓.*needs 0\.155 mm 0\.348 mm gives 3\d\.\d Ω ✗.*no counterpart among 6/,
    );
    assert.equal(await page.locator('.builds svg').count(), 3);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth));
    await page.getByText('As Markdown').click();
    await page.locator('pre').click();
    assert.match(await page.evaluate(() => String(getSelection())), /^The traces on main[^]*\n\| RF +\| 50 Ω/);

    await editor.inHost(({ window, Range }) =>
      window.visibleTextEditors[0].edit((edit) => edit.replace(new Range(2, 27, 2, 28), '0.155mm')),
    );
    await shows(
      /today 0\.155 mm wide needs 0\.348 mm 0\.155 mm gives 71\.2 Ω ✗.*needs 0\.155 mm 0\.155 mm gives 49\.9 Ω ✓/,
    );
    await editor.inHost(({ workspace }) => workspace.saveAll());
    await run('workbench.action.closeAllEditors');
  });

  it('compares the usual targets from a board file', async () => {
    await editor.openFile('hw/board.kicad_pcb');
    await editor.runCommand('Zline: Compare Builds');
    await asked(/Compare board\.kicad_pcb with/);
    await editor.quickInput.type('pcbway-4');
    await accept(/Compare board/);
    const page = await editor.webviewFrame('.builds');
    assert.match(await page.locator('tbody').first().innerText(), /^SE50 50 Ω[^]*F\.Cu, ref In1\.Cu[^]*0\.284 mm/);
  });
});
