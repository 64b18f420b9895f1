import type * as vscode from 'vscode';
import type { Input, JobName, Output } from '../../service';
import { preferences } from '../settings';
import { Backend } from '../workspace/backend';
import { currentEditor } from '../workspace/current-editor';
import { endOfLine } from '../workspace/ranges';
import { insertHarmlessly, openAsNewFile } from '../workspace/writing';

/** What every palette command shares. */
export interface Palette {
  backend: Backend;
  /** The last values typed. */
  memory: vscode.Memento;
  extensionUri: vscode.Uri;
}

type AtPlace = Pick<Input<'calculateLine'>, 'place' | 'preferences'>;

/** Where a command was called. Results are calculated there, so that inserting one does not change it. */
export interface Spot {
  editor?: vscode.TextEditor;
  /** Runs a job with the place just below the cursor's line. */
  run<Name extends JobName>(
    name: Name,
    inputAt: (here: AtPlace) => Input<Name>,
    signal?: AbortSignal,
  ): Promise<Output<Name>>;
  insert(annotations: string[]): Promise<void>;
}

export function currentSpot({ backend }: Palette): Spot {
  const editor = currentEditor();
  const cursor = editor?.selection.active;
  const document = editor?.document;
  const here = (): AtPlace => ({
    place: document && cursor && { document: backend.refer(document), offset: endOfLine(document, cursor) },
    preferences: preferences(),
  });
  return {
    editor,
    run: (name, inputAt, signal) => backend.settled(document, name, () => inputAt(here()), { signal }),
    insert: (annotations) =>
      editor && cursor
        ? insertHarmlessly(backend, editor, [editor.document.offsetAt(cursor)], annotations)
        : openAsNewFile(annotations),
  };
}
