import type * as vscode from 'vscode';
import type { Input, Start } from '../../service';
import { preferences } from '../settings';
import { Backend } from './backend';
import { currentEditor } from './current-editor';

/** The annotation, layer, class or stackup that a calculation at a position starts from. */
export function startIn(
  document: vscode.TextDocument,
  positionNow: () => vscode.Position,
  backend: Backend,
  signal?: AbortSignal,
): Promise<Start> {
  const request = (): Input<'designerStart'> => ({
    ...backend.placeAt(document, positionNow()),
    preferences: preferences(),
  });
  return backend.settled(document, 'designerStart', request, { signal });
}

export async function startAtCursor(backend: Backend): Promise<Start | undefined> {
  const editor = currentEditor();
  return editor && startIn(editor.document, () => editor.selection.active, backend);
}
