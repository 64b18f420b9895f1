import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const ROOT = join(__dirname, '../../..');
export const STRIP = '@microstrip w=0.35mm h=0.2104mm t=35um er=4.4';
export const TABLE = 'Layer;Thickness [µm];Dk\nTop copper;35;\nCore;1500;4,5\nBottom copper;35;\n';

/** Gives each test of the calling suite an empty folder, and the built command line to run in it. */
export function inFreshFolder(nodeFlags: string[] = []) {
  let folder: string;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'zline-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  const pathOf = (name: string) => join(folder, name);
  function write(files: Record<string, string | Uint8Array>) {
    for (const [name, contents] of Object.entries(files)) {
      mkdirSync(dirname(pathOf(name)), { recursive: true });
      writeFileSync(pathOf(name), contents);
    }
  }
  const zline = (...args: string[]) =>
    spawnSync(process.execPath, [...nodeFlags, join(ROOT, 'dist/cli.js'), ...args], { cwd: folder, encoding: 'utf8' });
  const json = (...args: string[]) => JSON.parse(zline(...args, '--json').stdout);
  return { pathOf, write, zline, json };
}
