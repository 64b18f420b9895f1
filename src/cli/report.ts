import { stat, writeFile } from 'node:fs/promises';
import type { Service } from '../service';
import { namedFile, reasonFor, UsageError } from './disk';
import { printAside, printOut } from './output';

export async function report(service: Service, path: string, { output }: { output: string }): Promise<number> {
  if (!/\.html?$/i.test(output)) throw new UsageError(`A report is a web page, so ${output} must end in .html.`);
  const page = await service.run('reportPage', { file: namedFile(path) });
  if ('objection' in page) throw new UsageError(page.objection);
  if (await isAmong(output, page.sources)) {
    throw new UsageError(`The report is made from ${output}, so it is not written over it. Choose another name.`);
  }
  const exitCode = printOut(page);
  if (page.html === undefined) {
    printAside(`Nothing was written: ${path} has no annotation, and no stackup that can be read.`);
    return 1;
  }
  await writeFile(output, page.html).catch((error: unknown) =>
    Promise.reject(new UsageError(`Cannot write ${output}: the path ${reasonFor(error)}.`)),
  );
  printAside(`Wrote ${output}.`);
  return exitCode;
}

/** By the file itself, which a link or another letter case may also name. */
async function isAmong(path: string, others: string[]): Promise<boolean> {
  const [file, ...rest] = await Promise.all(
    [path, ...others].map((each) => stat(each, { bigint: true }).catch(() => undefined)),
  );
  return file !== undefined && rest.some((other) => other?.dev === file.dev && other.ino === file.ino);
}
