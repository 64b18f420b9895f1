import type { Service } from '../service';
import { namedFile, UsageError } from './disk';
import { printAside, printOut } from './output';
import { refuseUnlessPage, writePage } from './pages';

export async function report(service: Service, path: string, { output }: { output: string }): Promise<number> {
  refuseUnlessPage(output);
  const page = await service.run('reportPage', { file: namedFile(path) });
  if ('objection' in page) throw new UsageError(page.objection);
  const exitCode = printOut(page);
  if (page.html === undefined) {
    printAside(`Nothing was written: ${path} has no annotation, and no stackup that can be read.`);
    return 1;
  }
  await writePage(output, page.html, page.sources);
  return exitCode;
}
