import { find, read } from 'cfb';
import { FILE_START, refuse } from '../reading';

// The container is that of [MS-CFB], Microsoft's Compound File Binary format.

const SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1];
const HEADER = { sectorShift: 30, firstDirectorySector: 48, firstDifatSector: 68, difat: 76, difatEntries: 109 };
const ENTRY = { size: 128, type: 66, links: [68, 72, 76] };

export const isCompoundFile = (bytes: Uint8Array): boolean => SIGNATURE.every((byte, index) => bytes[index] === byte);

/** One stream of the file, such as `/Board6/Data`. */
export function streamOf(bytes: Uint8Array, path: string): Uint8Array | undefined {
  if (hasLoop(bytes))
    refuse(FILE_START, 'malformed', 'The file is damaged: its index leads in a circle. Save it again.');
  const content = find(read(bytes, { type: 'buffer' }), path)?.content;
  return content && Uint8Array.from(content);
}

/** The library follows sectors and directory entries without looking back, and on a loop would use up all memory. */
function hasLoop(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const int = (offset: number): number =>
    offset >= 0 && offset + 4 <= bytes.length ? view.getInt32(offset, true) : -1;
  const size = view.getUint16(HEADER.sectorShift, true) === 12 ? 4096 : 512;
  const sectors = Math.ceil(bytes.length / size);
  const intsAt = (offset: number, count: number): number[] =>
    Array.from({ length: count }, (_, i) => int(offset + 4 * i));
  const intsIn = (sector: number): number[] => intsAt(sector < 0 ? -size : (sector + 1) * size, size / 4);

  const fatSectors = intsAt(HEADER.difat, HEADER.difatEntries);
  for (let at = int(HEADER.firstDifatSector); at >= 0 && fatSectors.length * (size / 4) < sectors;) {
    const entries = intsIn(at);
    at = entries.pop()!;
    fatSectors.push(...entries);
  }
  const next = fatSectors.flatMap(intsIn).slice(0, sectors - 1);
  if (!isForest(next.map((sector) => [sector]))) return true;

  const links: number[][] = [];
  for (let at = int(HEADER.firstDirectorySector); at >= 0 && at < next.length; at = next[at]) {
    for (let entry = (at + 1) * size; entry < (at + 2) * size; entry += ENTRY.size) {
      links.push(bytes[entry + ENTRY.type] ? ENTRY.links.map((link) => int(entry + link)) : []);
    }
  }
  return !isForest(links);
}

/** Whether every node is reached exactly once from those that nothing links to. */
function isForest(links: number[][]): boolean {
  const targets = links.map((own) => own.filter((target) => target >= 0 && target < links.length));
  const linked = new Set(targets.flat());
  const reached = [...links.keys()].filter((node) => !linked.has(node));
  for (let i = 0; i < reached.length && reached.length <= links.length; i++) reached.push(...targets[reached[i]]);
  return reached.length === links.length && linked.size === targets.flat().length;
}
