import type { Board } from '../../evaluate/document/boards';

/** Where a stackup comes from, for readers elsewhere, to whom the folders of this machine mean nothing. */
export function originText({ text, origin }: Board): string | undefined {
  if (origin === undefined || !text.own.has('from')) return origin;
  const isAbsolute = /^([a-z]:)?[\\/]/i.test(origin);
  return `From ${isAbsolute ? origin.split(/[\\/]/).at(-1) : origin}`;
}
