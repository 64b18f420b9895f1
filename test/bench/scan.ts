import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { temporaryFolder } from '../../scripts/lib/cleanup.mjs';
import { readStackups } from '../../src/board/formats';
import { FULL_DETAIL } from '../../src/board/routed/cut/detail';
import { sketchOf } from '../../src/board/routed/cut/sketch';
import { RoutedBoard } from '../../src/board/routed/routed-board';
import { planScan } from '../../src/evaluate/routed/board-scan';
import { exactImpedanceOf, solvedCount } from '../../src/evaluate/routed/impedance';
import { runsOf } from '../../src/evaluate/routed/runs';
import { impedanceKeyOf } from '../../src/evaluate/routed/statistics';
import { cutAt } from '../../src/evaluate/routed/subject';
import { layoutOf } from '../unit/routed/support';
import { median, megabytes, ms, percent, report } from './figures';
import { tiled } from './tiled-board';

const SAMPLES = 300;

const given = process.argv[2] ?? 'examples/routed/dongle.kicad_pcb';
const [board, project] = [given, given.replace(/pcb$/, 'pro')].map((name) => readFileSync(name, 'utf8'));
const { path: folder } = temporaryFolder();

function written(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const USAGE = written('usage.cjs', "process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())));");

/** The built command line, from a cold start: the median of some runs. */
function measured(title: string, runs: number, ...args: string[]) {
  const rounds = Array.from({ length: runs }, () => {
    const start = performance.now();
    const { stdout, stderr } = spawnSync(process.execPath, ['--require', USAGE, 'dist/cli.js', ...args, '--json'], {
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    });
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split('\n').at(-1)!);
    return { wall: performance.now() - start, cpu: (userCPUTime + systemCPUTime) / 1000, bytes: 1024 * maxRSS, stdout };
  });
  const [wall, cpu, bytes] = (['wall', 'cpu', 'bytes'] as const).map((key) =>
    median(rounds.map((round) => round[key])),
  );
  console.log(`  ${title.padEnd(44)}${ms(wall).padEnd(11)}CPU ${ms(cpu).padEnd(11)}${megabytes(bytes)}`);
  return { cpu, bytes, json: JSON.parse(rounds[0].stdout) };
}

function benchCommand(): void {
  const once = written('once.kicad_pcb', board);
  written('once.kicad_pro', project);
  const larger = tiled(board, project, 10);
  written('tenfold.kicad_pro', larger.project);
  console.log(`zline on ${basename(given)}, ${megabytes(board.length)}`);
  measured('Baseline: calc, one line', 5, 'calc', '@microstrip w=0.35mm h=0.2mm t=1oz er=4.4');
  const whole = measured('scan', 3, 'scan', once);
  const [longest] = whole.json.nets.filter(({ check }) => check).sort((a, b) => b.length - a.length);
  const pattern = [...longest.net]
    .map((sign, i) => (sign === (longest.partner ?? longest.net)[i] ? sign : '?'))
    .join('');
  const document = written('net.stackup', `@stackup from=once.kicad_pcb\n@net net="${pattern}"\n`);
  measured(`check, one @net: ${pattern}`, 5, 'check', document);
  const tenfold = measured('scan, ten times the copper', 1, 'scan', written('tenfold.kicad_pcb', larger.board));
  const metres = ({ nets }) => nets.reduce((sum, { length }) => sum + length, 0).toFixed(1);
  console.log(
    `  ${whole.json.nets.length} nets of ${metres(whole.json)} m, then ${tenfold.json.nets.length} of ${metres(tenfold.json)} m`,
  );
  console.log(
    `  Ten times the copper: ${(tenfold.cpu / whole.cpu).toFixed(1)} times the CPU, ${(tenfold.bytes / whole.bytes).toFixed(1)} times the memory`,
  );
}

/** Runs, evenly taken, against their own cuts with every edge in place and on the solver's full mesh. */
function benchAccuracy(isClose: boolean): void {
  const subject = {
    board: new RoutedBoard(layoutOf(board)),
    stackup: readStackups(board.slice(0, 200_000)).stackups[0],
  };
  const before = solvedCount();
  const all = planScan(subject, []).asks.flatMap((plain) => {
    const ask = { ...plain, isClose };
    const work = runsOf(subject, ask);
    for (let step = work.next(); ; step = work.next()) if (step.done) return step.value.map((run) => ({ ask, run }));
  });
  const errors = all
    .filter((_, i) => i % Math.ceil(all.length / SAMPLES) === 0)
    .flatMap(({ ask, run }) => {
      if (!run.impedance) return [];
      const exact = exactImpedanceOf(
        sketchOf(cutAt(subject, ask, run.cutAt), [], FULL_DETAIL),
        0,
        ask.partner !== undefined,
      );
      const key = impedanceKeyOf(ask);
      return 'refusal' in exact ? [] : [Math.abs(run.impedance[key]! / exact[key]! - 1)];
    });
  console.log(
    `Every net cut as one ${isClose ? 'with a' : 'with no'} target: ${all.length} runs, ${solvedCount() - before} further solves`,
  );
  report(`Error of ${errors.length} runs`, errors, percent);
}

benchCommand();
benchAccuracy(false);
benchAccuracy(true);
