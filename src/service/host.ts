import type { Dialect } from '../notation/finding/dialect';
import { inMegabytes, LIMITS } from '../notation/limits';
import type { Span } from '../notation/problem';

/** Names one version of an open document. The service asks the host for its text, so that a job stays small. */
export interface DocumentRef {
  /** Its address, which `from=` is relative to. */
  id: string;
  /** The end of its path. */
  name: string;
  languageId: string;
  dialect: Dialect;
  length: number;
  /** Differs whenever the text may. */
  version: string;
  /** Differs whenever a file that it names may. */
  sources: number;
  /** In a notebook, the cells before it. */
  above?: DocumentRef[];
}

/** A file as it is now. Its bytes are left out for one who has that stamp already. */
export interface FileContents {
  stamp: string;
  bytes?: Uint8Array;
}

export interface FolderEntry {
  name: string;
  isFolder: boolean;
}

/** All that the service needs of the world. Every argument and answer is plain data, so they may cross threads. */
export interface Host {
  /** Undefined once the document is closed, or no longer of that version. */
  text(document: DocumentRef, span: Span): Promise<string | undefined>;
  /** What an open document's file holds, if it has one. */
  saved(document: DocumentRef): Promise<Uint8Array | undefined>;
  /** The id of a file relative to another. Rejects, like `read`, with a message that follows the file's name. */
  resolve(id: string, relativePath: string): Promise<string>;
  read(id: string, knownStamp?: string): Promise<FileContents>;
  /** The files and folders in a folder, without those that `read` would not follow. */
  list(id: string): Promise<FolderEntry[]>;
}

/** For a host's `read`, before it reads anything. */
export function refuseIfTooLarge(bytes: number): void {
  if (bytes > LIMITS.sourceBytes) throw new Error(`is larger than the limit of ${inMegabytes(LIMITS.sourceBytes)}`);
}
