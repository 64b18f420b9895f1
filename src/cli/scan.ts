import type { Service } from '../service';
import { namedFile, UsageError } from './disk';
import { printAside, printOut, progressLine } from './output';
import { refuseUnlessPage, writePage } from './pages';

export async function scan(
  service: Service,
  path: string,
  { net: nets = [], json, output }: { net?: string[]; json?: boolean; output?: string },
): Promise<number> {
  if (output !== undefined) refuseUnlessPage(output);
  const file = namedFile(path);
  const progress = progressLine();
  const request = { file, nets, asJson: json, asHtml: output !== undefined };
  const found = await service.run('scanFile', request, { onProgress: ({ status }) => progress.show(status) });
  progress.clear();
  if ('objection' in found) throw new UsageError(found.objection);

  // The findings come first, so that the summary is what stays in sight.
  const exitCode = printOut({ ...found, text: undefined });
  printOut({ text: found.text, diagnostics: [] });
  if (output === undefined) return exitCode;
  if (found.html === undefined) printAside(`Nothing was written: ${path} cannot be scanned.`);
  else await writePage(output, found.html, [file.id, file.id.replace(/pcb$/i, 'pro')]);
  return exitCode;
}
