import { unzipSync } from 'fflate';
import { inMegabytes, LIMITS } from '../../../notation/limits';
import { decodeText } from '../../decode';
import { FILE_START, refuse } from '../reading';

const SIGNATURE = [0x50, 0x4b, 0x03, 0x04];
/** Deflate stores what it cannot shrink at a little over its own size. */
const MOST_GROWTH = 2;

export const isZip = (bytes: Uint8Array): boolean => SIGNATURE.every((byte, index) => bytes[index] === byte);

/** The text of one file in an archive, by its path in any letter case. Nothing else is unpacked. */
export function zippedText(bytes: Uint8Array, path: string): string | undefined {
  const files = unzipSync(bytes, {
    filter: ({ name, size, originalSize }) => {
      if (name.replaceAll('\\', '/').toLowerCase() !== path.toLowerCase()) return false;
      if (originalSize <= LIMITS.treeBytes && size <= MOST_GROWTH * LIMITS.treeBytes) return true;
      const message = `A part of this workbook is larger than the limit of ${inMegabytes(LIMITS.treeBytes)}. Save the stackup in a workbook of its own.`;
      return refuse(FILE_START, 'limit', message);
    },
  });
  const content = Object.values(files).at(0);
  return content && decodeText(content);
}
