import { LRUCache } from 'lru-cache';
import * as vscode from 'vscode';
import { refuseIfTooLarge, type FileContents, type FolderEntry } from '../../service/host';
import { folderOf } from './uris';

/** Reads what `from=` names through the editor, so remote and virtual workspaces work too. Ids are URIs. */
export class WorkspaceFiles implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when a file that was asked for is saved, created or deleted. */
  readonly onDidChange = this.changed.event;
  private readonly watchers = new LRUCache<string, vscode.Disposable>({
    max: 200,
    dispose: (watcher) => void watcher.dispose(),
  });
  /** How often each file was seen to change, which its time and size may not show. */
  private readonly noticed = new Map<string, number>();
  private folders?: vscode.Disposable;
  // Watchers can miss changes outside the workspace and on some file systems. A save in the editor is always seen, and
  // every source is looked at again when the user comes back from another program.
  private readonly fallbacks = vscode.Disposable.from(
    vscode.workspace.onDidSaveTextDocument(({ uri }) => this.notice(uri)),
    vscode.window.onDidChangeWindowState(({ focused }) => {
      if (focused && !this.hadFocus && this.watchers.size > 0) this.changed.fire();
      this.hadFocus = focused;
    }),
  );
  private hadFocus = vscode.window.state.focused;

  resolve(id: string, path: string): string {
    const folder = folderOf(vscode.Uri.parse(id));
    if (!folder) throw new Error('is relative to this file, which has not been saved yet');
    const isAbsolute = /^(\/|[a-z]:\/)/i.test(path);
    const uri = isAbsolute ? vscode.Uri.joinPath(folder.with({ path: '/' }), path) : vscode.Uri.joinPath(folder, path);
    if (!vscode.workspace.isTrusted && !vscode.workspace.getWorkspaceFolder(uri)) throw new Error(RESTRICTED);
    return uri.toString();
  }

  async read(id: string, knownStamp?: string): Promise<FileContents> {
    const uri = vscode.Uri.parse(id);
    this.watch(uri);
    const { type, size, mtime } = await explained(vscode.workspace.fs.stat(uri));
    if (type & vscode.FileType.Directory) throw new Error('is a folder');
    if (!vscode.workspace.isTrusted && (await passesThroughLink(uri))) throw new Error(LINKED);
    // The editor reports a device or a pipe as a file of no size, and reading one may never end.
    if (!(type & vscode.FileType.File) || size === 0) throw new Error('is empty, or not an ordinary file');
    refuseIfTooLarge(size);

    const stamp = `${mtime} ${size} ${this.noticed.get(id) ?? 0}`;
    return stamp === knownStamp ? { stamp } : { stamp, bytes: await explained(vscode.workspace.fs.readFile(uri)) };
  }

  async list(id: string): Promise<FolderEntry[]> {
    // Drops a closing slash, with which a link would pass for the folder that it leads to.
    const uri = vscode.Uri.joinPath(vscode.Uri.parse(id), '.');
    const { isTrusted } = vscode.workspace;
    const { File, Directory, SymbolicLink } = vscode.FileType;
    if (!isTrusted && (await passesThroughLink(uri))) throw new Error(LINKED);
    const entries = await explained(vscode.workspace.fs.readDirectory(uri));
    return entries
      .filter(([, type]) => type & (File | Directory) && (isTrusted || !(type & SymbolicLink)))
      .map(([name, type]) => ({ name, isFolder: Boolean(type & Directory) }));
  }

  private watch(uri: vscode.Uri): void {
    const id = uri.toString();
    if (this.watchers.get(id)) return;
    // A file's name may hold glob characters, so its whole folder is watched.
    this.watchers.set(id, this.watcher(new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*')));
    // That misses the folder itself, or one above it, being made, moved or deleted.
    this.folders ??= this.watcher('**', { ignoreChanges: true });
  }

  private watcher(pattern: vscode.GlobPattern, { ignoreChanges = false } = {}): vscode.Disposable {
    const watcher = vscode.workspace.createFileSystemWatcher(pattern, false, ignoreChanges);
    for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete])
      event((uri) => this.notice(uri));
    return watcher;
  }

  private notice(uri: vscode.Uri): void {
    // A path may be written in another letter case than the disk has it in.
    const changed = `${uri.toString().toLowerCase()}/`;
    const affected = [...this.watchers.keys()].filter((id) => `${id.toLowerCase()}/`.startsWith(changed));
    for (const id of affected) this.noticed.set(id, (this.noticed.get(id) ?? 0) + 1);
    if (affected.length > 0) this.changed.fire();
  }

  dispose(): void {
    this.watchers.clear();
    this.folders?.dispose();
    this.fallbacks.dispose();
    this.changed.dispose();
  }
}

const RESTRICTED = 'is outside the workspace, which Restricted Mode does not allow';
const LINKED = 'is reached through a link, which Restricted Mode does not follow';

async function explained<T>(operation: Thenable<T>): Promise<T> {
  try {
    return await operation;
  } catch (error) {
    const isMissing = error instanceof vscode.FileSystemError && error.code === 'FileNotFound';
    throw new Error(isMissing ? 'does not exist' : 'cannot be read', { cause: error });
  }
}

/** The editor cannot say where a link leads, so it may lead out of the workspace. */
async function passesThroughLink(uri: vscode.Uri): Promise<boolean> {
  const root = vscode.workspace.getWorkspaceFolder(uri)?.uri.path ?? '/';
  for (let at = uri; at.path.length > root.length; at = vscode.Uri.joinPath(at, '..')) {
    if ((await explained(vscode.workspace.fs.stat(at))).type & vscode.FileType.SymbolicLink) return true;
  }
  return false;
}
