/** The characters of Windows-1252 at 0x80 to 0x9f. Some runtimes decode that range as Latin-1 controls. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const SAMPLE_BYTES = 64 * 1024;
const CHUNK_BYTES = 1024 * 1024;
const MICROMETRES = String.raw`\d ?μm|[(（[]μm`;

/** Bytes do not say which code page they are in, but a stackup's own words come out right in only one. */
const CODE_PAGES: [label: string, words: RegExp][] = [
  ['gbk', new RegExp(`厚度|介电|芯板|半固化|铜箔|阻抗|${MICROMETRES}`)],
  ['big5', new RegExp(`厚度|介電|銅箔|阻抗|${MICROMETRES}`)],
  ['shift_jis', new RegExp(`厚さ|厚み|板厚|誘電|銅箔|${MICROMETRES}`)],
  ['euc-kr', new RegExp(`두께|유전율|${MICROMETRES}`)],
  ['windows-1251', /толщина|препрег/i],
  [
    'windows-1253',
    new RegExp(String.raw`(?<!\p{L})εr(?:[ =:]*\d{1,2}[.,]\d| *[|;,\t\r\n])|tan ?δ|${MICROMETRES}`, 'u'),
  ],
];

function decodedAs(label: string, bytes: Uint8Array): string {
  try {
    return new TextDecoder(label).decode(bytes);
  } catch {
    // A build of Node without full ICU lacks most code pages.
    return '';
  }
}

/** The text of a file that is not Unicode: Windows-1252, unless its words say otherwise. */
export function decodeCodePage(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const label = CODE_PAGES.find(([each, words]) => words.test(decodedAs(each, sample)))?.[0];
  const decoder = new TextDecoder(label ?? 'windows-1252');
  // Node's decoders fail on a very large input.
  const chunks: string[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    const chunk = decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true });
    chunks.push(label ? chunk : withoutControls(chunk));
  }
  return chunks.join('');
}

const withoutControls = (text: string): string =>
  text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
