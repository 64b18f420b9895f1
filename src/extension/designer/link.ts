import * as vscode from 'vscode';
import type { Entry } from '../../evaluate/document/items';
import type { Report } from '../../evaluate/document/report';
import type { Context } from '../../service/designer/evaluation';
import type { Anchor, LinkView } from '../../service/protocol';
import type { Reports } from '../workspace/reports';

/** A link's place in its document as that is now. */
export interface Located extends Context {
  document: vscode.TextDocument;
  version: number;
  status: Exclude<LinkView['status'], 'same' | 'differs'> | 'intact';
  /** The annotation, also if it was edited. */
  entry?: Entry;
}

/** The report on a document, once that has stopped changing under it. */
export async function currentReport(reports: Reports, document: vscode.TextDocument): Promise<Report> {
  const { version } = document;
  const report = await reports.of(document);
  return document.version === version ? report : currentReport(reports, document);
}

const REMEMBERED_TEXTS = 20;

/** Follows a place in a document, or an annotation there, through edits. */
export class Link {
  /** Whether the offset can no longer be trusted, because the text around it was replaced or was out of sight. */
  private isAdrift = false;

  private constructor(readonly anchor: Anchor) {}

  static toPlace({ uri }: vscode.TextDocument, offset: number): Link {
    return new Link({ uri: uri.toString(), offset, texts: [], isUnique: false });
  }

  /** `earlier` is the link to what the entry was before the designer rewrote it. */
  static toEntry({ uri }: vscode.TextDocument, report: Report, { annotation }: Entry, earlier?: Link): Link {
    const { text, span } = annotation;
    const isUnique = report.entries.filter((other) => other.annotation.text === text).length === 1;
    const texts = [...(earlier?.anchor.texts ?? []), text].slice(-REMEMBERED_TEXTS);
    return new Link({ uri: uri.toString(), offset: span.start, texts, isUnique });
  }

  static restored(anchor: Anchor): Link {
    const link = new Link(anchor);
    link.loseSight();
    return link;
  }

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

  /** Absent if the document cannot be opened any more. */
  async locate(reports: Reports): Promise<Located | undefined> {
    const document = await this.open();
    if (!document) return undefined;
    const report = await currentReport(reports, document);
    const { anchor } = this;
    const found = { document, version: document.version, report };
    if (anchor.texts.length === 0) return { ...found, offset: anchor.offset, status: 'placed' };

    const isThere = ({ annotation }: Entry): boolean => annotation.span.start === anchor.offset;
    if (anchor.isUnique && (this.isAdrift || !report.entries.some(isThere))) {
      const alike = report.entries.filter(({ annotation }) => annotation.text === anchor.texts.at(-1));
      if (alike.length === 1) [anchor.offset, this.isAdrift] = [alike[0].annotation.span.start, false];
    }
    const entry = report.entries.find(isThere);
    if (!entry || this.isAdrift) return { ...found, offset: anchor.offset, status: 'gone' };
    const status = anchor.texts.includes(entry.annotation.text) ? 'intact' : 'edited';
    return { ...found, offset: anchor.offset, status, entry };
  }

  private async open(): Promise<vscode.TextDocument | undefined> {
    const known = vscode.workspace.textDocuments.find((document) => this.isIn(document));
    // Opening an untitled address would make a new, empty file.
    if (known || this.anchor.uri.startsWith('untitled:')) return known;
    try {
      return await vscode.workspace.openTextDocument(vscode.Uri.parse(this.anchor.uri, true));
    } catch {
      return undefined;
    }
  }
}
