import assert from 'node:assert/strict';
import { decodeText } from '../../../src/board/decode';

describe('decodeText', () => {
  const text = 'Top: 35 µm, εr 4.4 – 🙂';

  it('reads UTF-8 and UTF-16, with a byte-order mark or without', () => {
    for (const marked of [text, `\ufeff${text}`]) {
      const littleEndian = (): Buffer => Buffer.from(marked, 'utf16le');
      for (const bytes of [Buffer.from(marked), littleEndian(), littleEndian().swap16()])
        assert.equal(decodeText(bytes), text);
    }
  });

  it('falls back to Windows-1252', () => {
    assert.equal(decodeText(Buffer.from('35 \xb5m \x96 \x93x\x94 \xb5', 'latin1')), '35 µm – “x” µ');
  });

  it('keeps UTF-8 that has one stray byte', () => {
    assert.equal(decodeText(Buffer.concat([Buffer.of(0xe9), Buffer.from(text)])), `\ufffd${text}`);
  });

  it('drops a character that the end of a head cuts in two', () => {
    for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
      for (let length = 2; length < bytes.length; length++)
        assert.ok(text.startsWith(decodeText(bytes.subarray(0, length))));
    }
  });
});
