import { inMegabytes, LIMITS } from '../../../notation/limits';
import { FILE_START, refuse } from '../reading';

export function checkNesting(depth: number, offset: number): void {
  if (depth <= LIMITS.nesting) return;
  const message = `The file nests more than ${LIMITS.nesting} levels deep, which no design tool writes. Export it again.`;
  refuse({ start: offset, end: offset + 1 }, 'too-deep', message);
}

/** A tree takes up to a hundred times the memory of its text. */
export function checkTreeSize(length: number): void {
  if (length <= LIMITS.treeBytes) return;
  const message = `The part of this file that has to be read is larger than the limit of ${inMegabytes(LIMITS.treeBytes)}, which no design tool comes near. Export it again.`;
  refuse(FILE_START, 'limit', message);
}
