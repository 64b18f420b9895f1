import type { Service } from '../service';
import { namedFile, UsageError } from './disk';
import { printOut } from './output';

export const FORMATS = ['text', 'markdown', 'csv', 'json'] as const;

/** Without a byte-order mark, Excel reads Ω and ± in the machine's own code page. */
const forExcel = (csv?: string): string | undefined =>
  csv === undefined || process.stdout.isTTY ? csv : `\ufeff${csv}`;

export async function stackup(
  service: Service,
  path: string,
  options: { format: (typeof FORMATS)[number]; json?: boolean },
): Promise<number> {
  const format = options.json ? 'json' : options.format;
  const listing = await service.run('stackupListing', { file: namedFile(path), format });
  if ('objection' in listing) throw new UsageError(listing.objection);
  return printOut(format === 'csv' ? { ...listing, text: forExcel(listing.text) } : listing);
}
