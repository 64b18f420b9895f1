import { LRUCache } from 'lru-cache';
import { decodeText } from '../../board/decode';
import { detectFormat, readStackups, type Reading } from '../../board/formats';
import { FILE_START } from '../../board/formats/reading';
import { headWithStackup } from '../../board/formats/source';
import { LayoutReader } from '../../board/routed/kicad/read';
import { RoutedBoard } from '../../board/routed/routed-board';
import { inMegabytes, LIMITS } from '../../notation/limits';
import { positionsIn, type Position } from '../../notation/positions';
import { errorAt, isProblem, type Problem } from '../../notation/problem';
import type { Host } from '../host';
import type { Task } from './task';

/** A KiCad board's file, read whole. */
export interface RoutedFile {
  /** Or what is wrong with the file. */
  board: RoutedBoard | Problem;
  reading: Reading;
  position(offset: number): Position;
}

/** A file, and the reader that is still at work on it. Whichever job needs it next reads on. */
interface Entry extends Omit<RoutedFile, 'board'> {
  stamp: string;
  size: number;
  state: LayoutReader | RoutedFile['board'];
}

/** Bytes of file. A board that is larger by itself is kept alone. */
const MOST_KEPT = 24 * 2 ** 20;
const NOT_A_BOARD = 'This is not a KiCad board. A scan reads the copper of a .kicad_pcb from KiCad 6 to 10.';

function entryOf(stamp: string, bytes: Uint8Array): Entry {
  const isTooLarge = bytes.length > LIMITS.routedBytes;
  const text = isTooLarge ? '' : decodeText(bytes);
  const head = headWithStackup((length) => text.slice(0, length), text.length);
  const isBoard = detectFormat(head) === 'kicad';
  const tooLarge = `The board is larger than ${inMegabytes(LIMITS.routedBytes)}, the limit for a scan. Take embedded 3D models out of it.`;
  const refusal = isTooLarge ? errorAt(FILE_START, 'limit', tooLarge) : errorAt(FILE_START, 'not-a-board', NOT_A_BOARD);
  return {
    stamp,
    size: bytes.length,
    state: isBoard ? new LayoutReader(text) : refusal,
    reading: isBoard ? readStackups(head) : { stackups: [], problems: [] },
    position: positionsIn(text),
  };
}

/** The boards whose copper has been read, each for as long as its file stays the same. */
export class RoutedFiles {
  private readonly known = new LRUCache<string, Entry>({
    maxSize: MOST_KEPT,
    sizeCalculation: ({ size }) => Math.min(size + 1, MOST_KEPT),
  });

  constructor(private readonly host: Host) {}

  /** Rejects like `Host.read`. */
  async read(id: string, task: Pick<Task, 'pause'>): Promise<RoutedFile> {
    const earlier = this.known.get(id);
    const { stamp, bytes } = await this.host.read(id, earlier?.stamp);
    const meanwhile = [this.known.get(id), earlier].find((each) => each?.stamp === stamp);
    const entry = meanwhile ?? entryOf(stamp, bytes ?? new Uint8Array());
    this.known.set(id, entry);
    while (entry.state instanceof LayoutReader) {
      const layout = entry.state.readSome();
      if (layout) entry.state = isProblem(layout) ? layout : new RoutedBoard(layout);
      await task.pause();
    }
    return { board: entry.state, reading: entry.reading, position: entry.position };
  }
}
