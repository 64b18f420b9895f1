import { decodeCodePage } from './code-pages';

/** Bytes examined for the zero bytes that give UTF-16 away. */
const SAMPLE_BYTES = 4096;

/** The text of a file, or of its head, without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Encoding(bytes);
  // Streaming holds back a character that the end of a head cuts in two, instead of failing on it.
  if (utf16) return new TextDecoder(utf16).decode(bytes, { stream: true });
  return asUtf8(bytes) ?? decodeCodePage(bytes);
}

function asUtf8(bytes: Uint8Array): string | undefined {
  const utf8 = new TextDecoder('utf-8').decode(withoutCutCharacter(bytes));
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return marked || isMostlyIntact(utf8) ? utf8 : undefined;
}

/** A code page hardly ever forms valid UTF-8, so one stray byte must not garble every µ in the file. */
function isMostlyIntact(utf8: string): boolean {
  if (!utf8.includes('\ufffd')) return true;
  let balance = 0;
  for (let i = 0; i < utf8.length; i++) {
    const code = utf8.charCodeAt(i);
    if (code > 0x7f) balance += code === 0xfffd ? -1 : 1;
  }
  return balance >= 0;
}

function utf16Encoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const length = Math.min(bytes.length, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= length / 20) return undefined;
  if (odd > 4 * even) return 'utf-16le';
  return even > 4 * odd ? 'utf-16be' : undefined;
}

function withoutCutCharacter(bytes: Uint8Array): Uint8Array {
  for (let present = 1; present <= Math.min(3, bytes.length); present++) {
    const byte = bytes[bytes.length - present];
    if (byte >= 0x80 && byte < 0xc0) continue;
    const needed = byte > 0xf4 || byte < 0xc2 ? 1 : byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
    return needed > present ? bytes.subarray(0, bytes.length - present) : bytes;
  }
  return bytes;
}
