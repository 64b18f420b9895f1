import type * as vscode from 'vscode';
import type { Span } from '../../notation/problem';
import type { Located } from '../../service/editing/references';
import { mayConcernUs } from '../relevance';
import type { Reports } from '../workspace/reports';

/** A document's report for the length of one request. */
export interface Snapshot extends Located {
  /** Once this is true the report's offsets may point at other text, and the request must give nothing. */
  isStale(): boolean;
}

export async function snapshotOf(
  reports: Reports,
  document: vscode.TextDocument,
  token: vscode.CancellationToken,
): Promise<Snapshot | undefined> {
  if (!mayConcernUs(document)) return undefined;
  const { version, uri } = document;
  const isStale = (): boolean => token.isCancellationRequested || document.version !== version;
  const report = await reports.of(document);
  return isStale() ? undefined : { report, id: uri.toString(), files: reports.files, isStale };
}

export const spanOf = (document: vscode.TextDocument, { start, end }: vscode.Range): Span => ({
  start: document.offsetAt(start),
  end: document.offsetAt(end),
});
