import * as vscode from 'vscode';
import {
  Cancelled,
  connect,
  type Input,
  type JobName,
  type Output,
  type Place,
  type RunOptions,
  type Service,
  type StartWorker,
} from '../../service';
import type { DocumentRef, Host } from '../../service/host';
import { cellAt, isCell } from './document-kinds';
import { openDocuments, referenceTo } from './documents';
import { WorkspaceFiles } from './files';

/** The service, fed with the editor's documents and files. */
export class Backend implements vscode.Disposable {
  readonly service: Service;
  private readonly files = new WorkspaceFiles();
  private sources = 0;
  private readonly referred = new WeakSet<vscode.TextDocument>();
  private readonly invalidated = new vscode.EventEmitter<void>();
  /** Fires when results may have changed without an edit: a `from=` file or a notebook's cell changed, or the workspace became trusted. */
  readonly onDidInvalidate = this.invalidated.event;
  private readonly subscriptions = vscode.Disposable.from(
    this.files,
    this.invalidated,
    this.files.onDidChange(() => this.invalidate()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => this.invalidate()),
    vscode.workspace.onDidOpenNotebookDocument(() => this.invalidated.fire()),
    vscode.workspace.onDidChangeNotebookDocument(
      ({ contentChanges }) => contentChanges.length > 0 && this.invalidated.fire(),
    ),
    vscode.workspace.onDidChangeTextDocument(({ document }) => isCell(document.uri) && this.invalidated.fire()),
    vscode.workspace.onDidCloseTextDocument((document) => this.forget(document)),
  );

  constructor(startWorker: StartWorker) {
    const { files } = this;
    const host: Host = {
      ...openDocuments,
      resolve: async (id, path) => files.resolve(id, path),
      read: (id, knownStamp) => files.read(id, knownStamp),
      list: (id) => files.list(id),
    };
    this.service = connect(host, startWorker);
  }

  /** Names the document's text as it is now. */
  refer(document: vscode.TextDocument): DocumentRef {
    for (const cell of cellAt(document.uri)?.notebook.getCells() ?? []) this.referred.add(cell.document);
    this.referred.add(document);
    return referenceTo(document, this.sources);
  }

  placeAt(document: vscode.TextDocument, position: vscode.Position): Place {
    return { document: this.refer(document), offset: document.offsetAt(position) };
  }

  /** For a provider: the job's answer, or nothing once that is unwanted or its offsets may point at other text. */
  async provide<Name extends JobName>(
    document: vscode.TextDocument,
    name: Name,
    input: Input<Name>,
    token: vscode.CancellationToken,
  ): Promise<Output<Name> | undefined> {
    return (await this.attempt(document, () => this.service.run(name, input, { signal: signalOf(token) })))?.value;
  }

  /** For a command that writes: the job's answer, unless the document changes meanwhile. */
  async beforeWriting<Name extends JobName>(
    document: vscode.TextDocument | undefined,
    name: Name,
    input: Input<Name>,
  ): Promise<Output<Name>> {
    const outcome = await this.attempt(document, () => this.service.run(name, input));
    if (!outcome) throw new Error('The document changed meanwhile, so nothing was written.');
    return outcome.value;
  }

  /** The job's answer once the document has stopped changing under it. `inputNow` is asked anew for each try. */
  async settled<Name extends JobName>(
    document: vscode.TextDocument | undefined,
    name: Name,
    inputNow: () => Input<Name>,
    options?: RunOptions<Name>,
  ): Promise<Output<Name>> {
    const run = (): Promise<Output<Name>> => this.service.run(name, inputNow(), options);
    if (!document) return run();
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const outcome = await this.attempt(document, run);
      if (outcome) return outcome.value;
      if (options?.signal?.aborted) throw new Cancelled();
      if (document.isClosed) throw new Error('The document was closed meanwhile.');
    }
    throw new Error('The document keeps changing. Try again when it is still.');
  }

  private async attempt<T>(
    document: vscode.TextDocument | undefined,
    run: () => Promise<T>,
  ): Promise<{ value: T } | undefined> {
    const version = document?.version;
    try {
      const value = await run();
      return document?.version === version ? { value } : undefined;
    } catch (error) {
      if (error instanceof Cancelled) return undefined;
      throw error;
    }
  }

  private forget(document: vscode.TextDocument): void {
    if (this.referred.has(document)) this.service.run('forget', document.uri.toString()).catch(() => undefined);
  }

  private invalidate(): void {
    this.sources++;
    this.invalidated.fire();
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.service.dispose();
  }
}

/** Far more than anybody types during one job, and an end for a job that can never be answered. */
const MOST_TRIES = 100;

export function signalOf(token: vscode.CancellationToken): AbortSignal {
  const controller = new AbortController();
  if (token.isCancellationRequested) controller.abort();
  token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}
