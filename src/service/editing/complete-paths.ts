import { sourceId } from '../../evaluate/document/sources';
import { printWord } from '../../notation/print';
import type { Draft } from './draft';
import type { Located } from './references';
import { sourcesIn, type Source } from './source-names';
import type { Suggestion, Suggestions } from './suggestion';

const QUOTE_AND_FOLDER = /^(["“„]?)([^"“”]*[\\/]|)[^"“”]*$/;
/** The closing quote of a later value is not this one's. */
const REST_IN_QUOTES = /^(?:[^"“”=]*["“”])?/;
const REST = /^[^\s,;]*/;
const ONLY_UPWARD = /^(\.\.[\\/])*$/;

/** The files and folders for `from=`. `typed` is the value up to the cursor. */
export async function completePath(located: Located, draft: Draft, typed: string): Promise<Suggestions | undefined> {
  const [whole, quote, folder] = QUOTE_AND_FOLDER.exec(typed) ?? [];
  if (whole === undefined) return undefined;
  const sources = await sourcesIn(located, folder);
  if (!sources) return undefined;

  const { files, id } = located;
  const idOf = (name: string): Promise<string | undefined> => sourceId(files, id, folder + name).catch(() => undefined);
  const offered: Source[] = [];
  for (const source of sources) {
    const isThisDocument = source.type !== 'folder' && (await idOf(source.name)) === id;
    if (!isThisDocument) offered.push(source);
  }
  const parent = ONLY_UPWARD.test(folder) ? await idOf('..') : undefined;
  if (parent !== undefined && parent !== (await idOf('.'))) offered.push({ name: '..', type: 'folder' });

  // The whole value is replaced, since a name with a space puts all of it in quotes.
  const rest = (quote ? REST_IN_QUOTES : REST).exec(draft.after)![0];
  return {
    span: { start: draft.offset - typed.length, end: draft.offset + rest.length },
    items: offered.map((source) => ({ ...suggestionOf(source, folder), filter: quote + folder + source.name })),
  };
}

function suggestionOf({ name, type }: Source, folder: string): Suggestion {
  const label = type === 'folder' ? `${name}/` : name;
  const text = printWord(folder.replaceAll('\\', '/') + label);
  if (type !== 'folder') return { type: 'file', label, text };
  const isQuoted = text.endsWith('"');
  return { type, label, continues: true, ...(isQuoted ? { text: text.slice(0, -1), closing: '"' } : { text }) };
}
