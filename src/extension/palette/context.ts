import type * as vscode from 'vscode';
import type { AtPlace, Input, JobName, Output, Source } from '../../service';
import { preferences } from '../settings';
import { Backend } from '../workspace/backend';
import { currentEditor } from '../workspace/current-editor';
import { endOfLine } from '../workspace/ranges';
import { insertHarmlessly, newDocument } from '../workspace/writing';

/** What every palette command shares. */
export interface Palette {
  backend: Backend;
  /** The last values typed. */
  memory: vscode.Memento;
  extensionUri: vscode.Uri;
}

/** Where a command was called. Results are calculated there, so that inserting one does not change it. */
export interface Spot {
  editor?: vscode.TextEditor;
  source?: Source;
  /** Runs a job with the place just below the cursor's line. */
  run<Name extends JobName>(
    name: Name,
    inputAt: (here: AtPlace) => Input<Name>,
    signal?: AbortSignal,
  ): Promise<Output<Name>>;
  insert(annotations: string[]): Promise<void>;
  /** The same place, with a `@trace` standing on this source. */
  on(source?: Source): Spot;
}

export function currentSpot({ backend }: Palette): Spot {
  const editor = currentEditor();
  return spotAt(backend, editor, editor?.selection.active);
}

function spotAt(backend: Backend, editor?: vscode.TextEditor, cursor?: vscode.Position, source?: Source): Spot {
  const document = editor?.document;
  const here = (): AtPlace => ({
    place: document && cursor && { document: backend.refer(document), offset: endOfLine(document, cursor) },
    cursor: document && cursor && backend.placeAt(document, cursor),
    preferences: preferences(),
    source,
  });
  return {
    editor,
    source,
    run: (name, inputAt, signal) => backend.settled(document, name, () => inputAt(here()), { signal }),
    async insert(annotations) {
      const offset = document && cursor ? document.offsetAt(cursor) : 0;
      await insertHarmlessly(backend, editor ?? (await newDocument()), [offset], annotations, source);
    },
    on: (other) => spotAt(backend, editor, cursor, other),
  };
}
