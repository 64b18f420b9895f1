import { exceedsMarkdownLimit } from '../../notation/finding/markdown';
import type { FileFormat } from './format';
import { FORMATS, type Format } from './list';
import { withoutComments } from './table/markdown';
import type { Table } from './table/table';

/** As much of a text as is searched for the signs of its format. */
const HEAD = 64 * 1024;
const OWN_LAYERS = /^[ \t]*@(stackup|copper)\b/im;

export function formatOfText(text: string): FileFormat<Format> | undefined {
  const head = text.slice(0, HEAD).trimStart();
  return FORMATS.find((format) => format.text?.recognises(head));
}

export const formatOfBytes = (bytes: Uint8Array): FileFormat<Format> | undefined =>
  FORMATS.find((format) => format.binary?.recognises(bytes));

/** The design tool's format that a text is in, told from its head. Any other text may still hold a table. */
export const detectFormat = (text: string): Format | undefined => formatOfText(text)?.id;

/** The ways in which a text may hold a table of layers. A later one is tried only if those before find none. */
export function* tableFinders(text: string): Generator<[Format, () => Table[]]> {
  const isLong = exceedsMarkdownLimit(text);
  // Lines of annotations would pass for rows.
  const hasOwnLayers = OWN_LAYERS.test(text.slice(0, HEAD));
  let visible: string | undefined;
  const visibleText = (): string => (visible ??= withoutComments(text));
  for (const { id, shapes = [] } of FORMATS) {
    for (const { find, isMarkup, takesAnyLength } of shapes) {
      if (isLong && !takesAnyLength) continue;
      if (hasOwnLayers && !isMarkup) continue;
      const searched = isMarkup ? text : visibleText();
      yield [id, () => find(searched)];
    }
  }
}
