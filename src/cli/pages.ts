import { stat, writeFile } from 'node:fs/promises';
import { reasonFor, UsageError } from './disk';
import { printAside } from './output';

export function refuseUnlessPage(output: string): void {
  if (!/\.html?$/i.test(output)) throw new UsageError(`A report is a web page, so ${output} must end in .html.`);
}

/** Never over one of the files that it is made from. */
export async function writePage(output: string, html: string, sources: string[]): Promise<void> {
  if (await isAmong(output, sources)) {
    throw new UsageError(`The report is made from ${output}, so it is not written over it. Choose another name.`);
  }
  await writeFile(output, html).catch((error: unknown) =>
    Promise.reject(new UsageError(`Cannot write ${output}: the path ${reasonFor(error)}.`)),
  );
  printAside(`Wrote ${output}.`);
}

/** By the file itself, which a link or another letter case may also name. */
async function isAmong(path: string, others: string[]): Promise<boolean> {
  const [file, ...rest] = await Promise.all(
    [path, ...others].map((each) => stat(each, { bigint: true }).catch(() => undefined)),
  );
  return file !== undefined && rest.some((other) => other?.dev === file.dev && other.ino === file.ino);
}
