import { fieldPicture } from '../../src/engine/field/picture';
import { stripline } from '../unit/field/conformal';
import { drivesOf, sectionOf, solvedModes, type Row } from '../unit/field/modes';
import { errorOf, impedance, referenceCases, rowOf } from '../unit/field/reference';
import { runAtlc } from './atlc';
import { median, megabytes, ms, percent, report } from './figures';

/** Each section's median time over several rounds, after as many to warm up. */
function timeEach(sections: Row[], rounds: number, work: (section: Row) => unknown): number[] {
  const times = sections.map((): number[] => []);
  for (let round = -rounds; round < rounds; round++) {
    sections.forEach((section, i) => {
      const start = performance.now();
      work(section);
      if (round >= 0) times[i].push(performance.now() - start);
    });
  }
  return times.map(median);
}

/** What one solve allocates, garbage included. A collection during a try hides some, so the most of several counts. */
function allocatedBy(section: Row): number {
  const used = (): number => {
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const tries = Array.from({ length: 5 }, () => {
    const before = used();
    solvedModes(section);
    return used() - before;
  });
  return Math.max(...tries);
}

function draw(section: Row): unknown {
  const reach = 2 * (section.w + (section.s ?? 0) + (section.g ?? 0)) + section.below[0].t;
  return fieldPicture(sectionOf(section), drivesOf(section)[0], {
    left: -reach,
    right: reach,
    bottom: -reach / 2,
    top: reach / 2,
  });
}

function compareWithAtlc(): void {
  const atlc = runAtlc();
  if (!atlc) return console.log('  atlc is not installed, so there is no comparison with it');
  const section = rowOf(`@stripline w=${atlc.ratio}mm b=1mm er=1`);
  const [time] = timeEach([section], 101, solvedModes);
  const error = (z0: number): string => percent(Math.abs(z0 / stripline(atlc.ratio, 1) - 1));
  console.log('  Thin 50 Ω stripline, against the exact value');
  console.log(`    atlc   ${ms(atlc.ms).padEnd(12)}error ${error(atlc.z0)}`);
  console.log(`    Zline  ${ms(time).padEnd(12)}error ${error(impedance(solvedModes(section)[0]))}`);
  console.log(`    ${Math.round(atlc.ms / time)} times as fast`);
}

export async function benchSolver(): Promise<void> {
  const cases = referenceCases('sections');
  const sections = cases.map(({ annotation }) => rowOf(annotation));
  console.log(`Field solver, warm, on ${cases.length} reference sections`);
  report('Solve', timeEach(sections, 7, solvedModes), ms);
  report(
    'Solve with loss shares',
    timeEach(sections, 5, (section) => solvedModes(section)[0].shares),
    ms,
  );
  report('Solve and field picture', timeEach(sections, 1, draw), ms);
  report(
    'Error in Z and εeff',
    cases.map((reference, i) => errorOf(reference, solvedModes(sections[i]))),
    percent,
  );
  report('Memory allocated', sections.map(allocatedBy), megabytes);
  compareWithAtlc();
}
