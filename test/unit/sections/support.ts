import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { localService } from '../../../src/service/local';
import { ROOT } from '../cli/support';
import { memoryHost } from '../service/support';

export const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

/** Four layers, of which only In1.Cu is marked as a plane. */
export const BOARD = read('test/fixtures/stackup/board.kicad_pcb');

export const fence = (...lines: string[]) => ['```stackup', ...lines, '```', ''].join('\n');

export function serviceWith(files: Record<string, string> = {}) {
  const { host, open } = memoryHost(files);
  const service = localService(host);
  const problems = (text: string, id = '/doc.md') => service.run('problems', open(id, text));
  const errors = async (text: string, id?: string) =>
    (await problems(text, id)).filter(({ severity }) => severity === 'error').map(({ code }) => code);
  return { service, open, host, problems, errors };
}
