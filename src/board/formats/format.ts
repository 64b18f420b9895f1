import type { Draft } from './draft';
import type { Table } from './table/table';

/** What a reader finds: layers, or a table that may list some. */
export type Found = Draft | Table;

/** All that Zline knows of a kind of file. It has one or more of `text`, `binary` and `shapes`. */
export interface FileFormat<Id extends string = string> {
  id: Id;
  label: string;
  /** Messages name the tables together, as in "Markdown and CSV tables". */
  isTable?: boolean;
  /** How the lists of formats name it, if not by its label. Formats with equal names are listed once. */
  listedAs?: { brief: string; full: string };
  extensions: Extensions;
  /** In any letter case, what near the top of an open file is reason to load the readers. It may err towards yes. */
  clue?: RegExp;
  text?: TextReader;
  binary?: BinaryReader<unknown>;
  /** The ways in which a text may hold such a table, the plainest first. */
  shapes?: TableShape[];
}

/** Without the dot. They help to find a file; only its content decides how it is read. */
export interface Extensions {
  /** Import Stackup offers such a file, and opening one loads the readers. */
  own?: string[];
  /** Import Stackup offers such a file. */
  offered?: string[];
  /** Offered too, but searched apart, so that a great many XML or CSV files cannot crowd out a board. */
  common?: string[];
}

export interface TextReader {
  /** `head` has no leading space. Anchor at its start, so that a document which shows such a file is not taken for one. */
  recognises(head: string): boolean;
  read(text: string): Found[];
  /** Where the stackup comes first: whether the rest of the file can be left unread. */
  holdsWholeStackup?(head: string): boolean;
}

export interface BinaryReader<Contents> {
  recognises(bytes: Uint8Array): boolean;
  /** Takes out the part that matters, as plain data that a host can keep in place of the file. */
  unpack(bytes: Uint8Array): Contents;
  read(contents: Contents): Found[];
}

export interface TableShape {
  find(text: string): Table[];
  /** It gets the text with its comments, and also one that has annotations of its own. */
  isMarkup?: boolean;
  /** It is fast enough for a text that is too long to search as Markdown. */
  takesAnyLength?: boolean;
}
