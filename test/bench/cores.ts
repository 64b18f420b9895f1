import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { temporaryFolder } from '../../scripts/lib/cleanup.mjs';
import { documentOf } from './documents';
import { median, ms, timed } from './figures';

const maskedPairs = (lines: number): string =>
  Array.from(
    { length: lines },
    (_, i) => `@microstrip zdiff=100 w=? s=${150 + i / 10}um h=0.2mm t=1oz er=4.4 mask=20um ermask=3.8\n`,
  ).join('');

/** The built command line on one large file, as it runs and as if the machine had one core. */
function benchCores(title: string, text: string): void {
  const { path } = temporaryFolder();
  const [file, oneCore] = ['large.stackup', 'one-core.cjs'].map((name) => join(path, name));
  writeFileSync(file, text);
  writeFileSync(oneCore, "require('node:os').availableParallelism = () => 1;");
  const check = (...flags: string[]) =>
    timed(() => execFileSync(process.execPath, [...flags, 'dist/cli.js', 'check', file], { stdio: 'pipe' }));
  const rounds = Array.from({ length: 3 }, () => [check('--require', oneCore), check()]);
  const [alone, shared] = [0, 1].map((way) => median(rounds.map((round) => round[way])));
  console.log(`zline check on ${title}`);
  console.log(
    `  One thread: ${ms(alone)}; ${availableParallelism()} threads: ${ms(shared)}, ${(alone / shared).toFixed(2)} times as fast`,
  );
}

benchCores('10,000 microstrips', documentOf(10_000, 4.4));
benchCores('1,000 widths of masked pairs', maskedPairs(1000));
