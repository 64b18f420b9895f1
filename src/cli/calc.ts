import type { Service } from '../service';
import { printOut } from './output';

/** An annotation from the command line, whose words the shell may have split. cmd.exe passes single quotes on. */
export const annotationOf = (words: string[]): string => words.join(' ').replace(/^'(.*)'$/, '$1');

export const calc = async (service: Service, words: string[], { json }: { json?: boolean }): Promise<number> =>
  printOut(await service.run('calc', { annotation: annotationOf(words), asJson: json }));
