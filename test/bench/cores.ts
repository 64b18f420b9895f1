import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { temporaryFolder } from '../../scripts/lib/cleanup.mjs';
import { documentOf } from './documents';
import { median, ms, timed } from './figures';

const LINES = 10_000;

/** The built command line on one large file, as it runs and as if the machine had one core. */
function benchCores(): void {
  const { path } = temporaryFolder();
  const [file, oneCore] = ['large.stackup', 'one-core.cjs'].map((name) => join(path, name));
  writeFileSync(file, documentOf(LINES, 4.4));
  writeFileSync(oneCore, "require('node:os').availableParallelism = () => 1;");
  const check = (...flags: string[]) =>
    timed(() => spawnSync(process.execPath, [...flags, 'dist/cli.js', 'check', file]));
  const rounds = Array.from({ length: 3 }, () => [check('--require', oneCore), check()]);
  const [alone, shared] = [0, 1].map((way) => median(rounds.map((round) => round[way])));
  console.log(`zline check on ${LINES} annotations`);
  console.log(
    `  One thread: ${ms(alone)}; ${availableParallelism()} threads: ${ms(shared)}, ${(alone / shared).toFixed(2)} times as fast`,
  );
}

benchCores();
