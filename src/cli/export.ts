import { writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { isAnswered } from '../evaluate/line/result';
import { isObjection } from '../notation/problem';
import { rlgcCsv } from '../present/export/rlgc';
import { exportObjection, readSweep, sweepWarnings } from '../present/export/sweep';
import { touchstone, touchstoneExtension, touchstoneObjection } from '../present/export/touchstone';
import { calculation } from './calc';
import { reasonFor, UsageError } from './disk';
import { counted, exitCodeFor, printAside, problemLine } from './output';

export async function exportLine(
  words: string[],
  { sweep, output }: { sweep: string; output: string },
): Promise<number> {
  const frequencies = readSweep(sweep);
  if (isObjection(frequencies)) throw new UsageError(frequencies.objection);
  const format = extname(output).slice(1).toLowerCase();
  if (!['s2p', 's4p', 'csv'].includes(format)) throw new UsageError('The output must end in .s2p, .s4p or .csv.');

  const { result, problems, at } = calculation(words);
  for (const problem of problems) printAside(problemLine(problem, at));
  if (!result || !isAnswered(result)) return 1;
  const objection = exportObjection(result) ?? (format === 'csv' ? undefined : touchstoneObjection(result));
  if (objection) {
    printAside(`error: ${objection}`);
    return 1;
  }
  if (format !== 'csv' && format !== touchstoneExtension(result)) {
    throw new UsageError(
      format === 's2p' ? 'A pair has four ports. Write it to .s4p.' : 'A single line has two ports. Write it to .s2p.',
    );
  }

  const text = [...(format === 'csv' ? rlgcCsv : touchstone)(result, frequencies)].join('');
  await writeFile(output, text).catch((error: unknown) =>
    Promise.reject(new UsageError(`Cannot write ${output}: the path ${reasonFor(error)}.`)),
  );
  for (const warning of sweepWarnings(result, frequencies.at(-1) ?? 0)) printAside(`warning: ${warning}`);
  printAside(`Wrote ${counted(frequencies.length, 'point')} to ${output}.`);
  return exitCodeFor(problems);
}
