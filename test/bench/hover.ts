import { readFileSync } from 'node:fs';
import { launchEditor, type Editor } from '../ui/support';
import { documentOf } from './documents';
import { ms, report } from './figures';

const SEGMENT =
  '\t(segment\n\t\t(start 101.6 50.8)\n\t\t(end 104.14 53.34)\n\t\t(width 0.2)\n\t\t(layer "F.Cu")\n\t\t(net 12)\n\t)\n';
const board = readFileSync('test/fixtures/stackup/board.kicad_pcb', 'utf8');
const COPPER_LINE = board.split('\n').findIndex((line) => line.includes('(layer "F.Cu"'));

/** The time that each of several hovers takes to be answered, one after the other, from the moment the file is open. */
function hoverTimes(editor: Editor, name: string, lines: number[], expectsHover = true): Promise<number[]> {
  return editor.inHost(
    async ({ commands, Position, Uri, workspace }, asked) => {
      const { uri } = await workspace.openTextDocument(Uri.joinPath(workspace.workspaceFolders![0].uri, asked.name));
      const times: number[] = [];
      for (const line of asked.lines) {
        const start = performance.now();
        const hovers = await commands.executeCommand<unknown[]>(
          'vscode.executeHoverProvider',
          uri,
          new Position(line, 15),
        );
        if (asked.expectsHover && hovers.length === 0) throw new Error(`No hover on line ${line} of ${asked.name}.`);
        times.push(performance.now() - start);
      }
      return times;
    },
    { name, lines, expectsHover },
  );
}

export async function benchHover(): Promise<void> {
  const files = {
    'large.kicad_pcb': board.replace(/\)\s*$/, `${SEGMENT.repeat(40e6 / SEGMENT.length)})`),
    'small.kicad_pcb': board.replace('0.2 locked', '0.21'),
    'busy.stackup': documentOf(10_000, 4.1),
    'busy.md': documentOf(10_000, 4.3),
    'plain.md': documentOf(10_000, 4.3).replaceAll('@microstrip', 'a-plain-line'),
    'small.md': documentOf(1, 4.3),
    'calm.stackup': documentOf(50, 4.2),
  };
  const editor = await launchEditor({ files });
  try {
    await editor.inHost(({ extensions }) =>
      extensions
        .getExtension('zline.zline')!
        .activate()
        .then(() => true),
    );
    const [large] = await hoverTimes(editor, 'large.kicad_pcb', [COPPER_LINE]);
    const [small] = await hoverTimes(editor, 'small.kicad_pcb', [COPPER_LINE]);
    console.log('Hover in the editor');
    console.log(`  First ever, on a layer of a 40 MB board: ${ms(large)}; then on a 1 kB board: ${ms(small)}`);
    const everyLine = (count: number, step: number): number[] =>
      Array.from({ length: count }, (_, i) => 2 * i * step + 1);
    report('50 annotations', await hoverTimes(editor, 'calm.stackup', everyLine(50, 1)), ms);
    report('10,000, being checked', await hoverTimes(editor, 'busy.stackup', everyLine(100, 100)), ms);
    // The editor's own Markdown support answers hovers too. This starts it, so that neither row pays for that.
    await hoverTimes(editor, 'small.md', [1]);
    report('Markdown with none', await hoverTimes(editor, 'plain.md', everyLine(100, 100), false), ms);
    report('10,000 in Markdown', await hoverTimes(editor, 'busy.md', everyLine(100, 100)), ms);
  } finally {
    await editor.close();
  }
}
