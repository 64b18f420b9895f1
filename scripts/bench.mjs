import { join } from 'node:path';
import { build, bundle } from './bundling/build.mjs';
import { bundles } from './bundling/bundles.mjs';
import { compileKernel } from './bundling/kernel.mjs';
import { temporaryFolder } from './lib/cleanup.mjs';
import { main } from './lib/main.mjs';
import { fromRoot } from './lib/paths.mjs';
import { runNode, withTypeScript } from './lib/run.mjs';

const parts = {
  // Bundled as it ships: loaded module by module, the solver runs at half its speed.
  async engine() {
    const outfile = join(temporaryFolder().path, 'bench.cjs');
    await bundle({ ...bundles.cli, entryPoints: ['test/bench/engine.ts'], outfile });
    await runNode(['--expose-gc', outfile]);
  },
  async cli() {
    await build(['cli']);
    await runNode([...withTypeScript, fromRoot('test', 'bench', 'cores.ts')]);
  },
  async scan(board) {
    await build(['cli']);
    await runNode([...withTypeScript, fromRoot('test', 'bench', 'scan.ts'), ...(board ? [board] : [])]);
  },
  async spice() {
    await compileKernel();
    await runNode([...withTypeScript, fromRoot('test', 'bench', 'ngspice.ts')]);
  },
  async editor() {
    await build();
    await runNode([...withTypeScript, fromRoot('test', 'bench', 'editor.ts')]);
  },
};

await main(async (given) => {
  const board = given.find((each) => each.endsWith('.kicad_pcb'));
  const names = given.filter((each) => each !== board);
  const unknown = names.find((name) => !Object.hasOwn(parts, name));
  if (unknown) throw new Error(`No benchmark is named ${unknown}. Choose from ${Object.keys(parts).join(', ')}.`);
  for (const name of names.length > 0 ? names : Object.keys(parts)) await parts[name](board);
});
