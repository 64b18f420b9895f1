import * as vscode from 'vscode';
import type { Tie } from '../../service';
import type { DocumentRef } from '../../service/host';
import type { Anchor } from '../../service/protocol';
import { Backend } from '../workspace/backend';
import { openDocumentAt } from '../workspace/documents';

/** Follows a place in a document, or an annotation there, through edits. */
export class Link {
  /** Whether the offset can no longer be trusted, because the text around it was replaced or was out of sight. */
  private isAdrift = false;

  constructor(readonly anchor: Anchor) {}

  isIn(document: vscode.TextDocument): boolean {
    return document.uri.toString() === this.anchor.uri;
  }

  follow(changes: readonly vscode.TextDocumentContentChangeEvent[]): void {
    const { anchor } = this;
    for (const { rangeOffset: start, rangeLength, text } of changes) {
      const end = start + rangeLength;
      const length = anchor.texts.at(-1)?.length ?? 0;
      if (end <= anchor.offset) {
        anchor.offset += text.length - rangeLength;
      } else if (start < anchor.offset || (start === anchor.offset && end >= start + length)) {
        anchor.offset = Math.min(anchor.offset, start + text.length);
        this.isAdrift = true;
      }
    }
  }

  /** The file itself may have been renamed, or a folder above it. */
  followRename(from: vscode.Uri, to: vscode.Uri): void {
    const { anchor } = this;
    const old = from.toString();
    if (`${anchor.uri}/`.startsWith(`${old}/`)) anchor.uri = to.toString() + anchor.uri.slice(old.length);
  }

  /** A closed file can change unseen. An annotation with a twin has only its offset to go by. */
  loseSight(): void {
    this.isAdrift ||= this.anchor.isUnique;
  }

  /** The service has found the annotation at this offset of the document as it is now. */
  foundAt(offset: number): void {
    this.anchor.offset = offset;
    this.isAdrift = false;
  }

  tieTo(document: DocumentRef): Tie {
    return { document, anchor: { ...this.anchor }, isAdrift: this.isAdrift };
  }

  /** Absent if the document cannot be opened any more. */
  async open(): Promise<vscode.TextDocument | undefined> {
    const known = openDocumentAt(this.anchor.uri);
    // Opening an untitled address would make a new, empty file.
    if (known || this.anchor.uri.startsWith('untitled:')) return known;
    try {
      return await vscode.workspace.openTextDocument(vscode.Uri.parse(this.anchor.uri, true));
    } catch {
      return undefined;
    }
  }
}

/** A designer's link with its document at hand. */
export interface Linked {
  link: Link;
  document: vscode.TextDocument;
}

export async function opened(link?: Link): Promise<Linked | undefined> {
  const document = await link?.open();
  return link && document && { link, document };
}

/** The tie as it is now, so to be asked for anew with each job. */
export const tieOf = (linked: Linked | undefined, backend: Backend): Tie | undefined =>
  linked?.link.tieTo(backend.refer(linked.document));
