import * as vscode from 'vscode';
import type { Input, Output, Service } from '../../service';
import { plainLabel } from '../plain-text';
import { Backend } from '../workspace/backend';
import { isLive } from '../workspace/document-kinds';
import { chooseStackup, chooseUnit, type Source } from '../choosing/sources';

export type BuildRef = Input<'buildFacts'>;

/** A build that the user picked. */
export interface Chosen {
  /** Names it as it is now, also once its document has been edited or closed. */
  refer(): Promise<BuildRef>;
  /** The copper layer at the cursor, from 0 at the top. */
  layer?: number;
}

export type BuildItem = vscode.QuickPickItem & { source: Chosen };

const fixed = (ref: BuildRef): Chosen => ({ refer: async () => ref });

const isChosen = (source: Source | Chosen): source is Chosen => 'refer' in source;

/** The stackups of an editor's document, the one at the cursor first. With `asSaved` they are read from its file. */
export async function itemsInView(backend: Backend, editor?: vscode.TextEditor, asSaved = false): Promise<BuildItem[]> {
  if (!editor || !isLive(editor.document.uri)) return [];
  const { document } = editor;
  const found = await backend.settled(document, 'buildsAt', () => backend.placeAt(document, editor.selection.active));
  const hasFile = !document.isUntitled;
  const itemOf = ({ title, source, copperLayers, name, nth, layer }: Output<'buildsAt'>[number]): BuildItem[] => {
    if (nth === undefined && !hasFile) return [];
    const isBoardFile = nth === undefined || (asSaved && hasFile);
    const refer = async (): Promise<BuildRef> => {
      if (isBoardFile) return { file: document.uri.toString(), name: found.length > 1 ? (name ?? 'main') : undefined };
      const open = document.isClosed && hasFile ? await vscode.workspace.openTextDocument(document.uri) : document;
      if (open.isClosed) throw new Error('The document was closed.');
      return { document: backend.refer(open), name, nth };
    };
    const facts = [
      source !== title && source,
      copperLayers === undefined ? 'has an error' : `${copperLayers} layers`,
      isBoardFile ? document.isDirty && 'as last saved' : 'in this document',
    ];
    const description = plainLabel(facts.filter(Boolean).join(' · '));
    return [{ label: plainLabel(title), description, source: { refer, layer } }];
  };
  return found.flatMap(itemOf);
}

/** Asks what a file leaves open: the unit of a bare table, and which of several stackups. */
export async function settle(service: Service, title: string, source: Source | Chosen): Promise<Chosen | undefined> {
  if (!(source instanceof vscode.Uri)) return isChosen(source) ? source : fixed(source);
  const ref = await stackupIn(service, title, source.toString());
  return ref && fixed(ref);
}

async function stackupIn(service: Service, title: string, file: string, unit?: string): Promise<BuildRef | undefined> {
  const found = await service.run('buildsInFile', { file, unit });
  if ('needsUnit' in found) {
    const picked = await chooseUnit(title);
    return picked ? stackupIn(service, title, file, picked) : undefined;
  }
  if (found.names.length < 2) return { file, unit };
  const name = await chooseStackup(title, found.names);
  return name === undefined ? undefined : { file, unit, name };
}
