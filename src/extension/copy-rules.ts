import * as v from 'valibot';
import * as vscode from 'vscode';
import type { Output } from '../service';
import { plainMessage } from './plain-text';
import { Backend } from './workspace/backend';
import { openDocumentAt } from './workspace/documents';

/** Internal: it is not in the palette, and may change. */
export const COPY_RULES = 'zline.hover.copyRules';

const INDEX = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const PLACE = v.object({ uri: v.string(), line: INDEX, character: INDEX });

/** Copies the custom rules that bring the net class at a place to its target, and says what to do with them. */
export async function copyRules(backend: Backend, place: unknown): Promise<void> {
  try {
    const rules = await rulesAt(backend, place);
    await vscode.env.clipboard.writeText(rules.text);
    void confirm(rules);
  } catch (error) {
    void vscode.window.showErrorMessage(plainMessage(`Zline copied nothing. ${(error as Error).message}`));
  }
}

function rulesAt(backend: Backend, place: unknown): Promise<Output<'netClassRules'>> {
  if (!v.is(PLACE, place)) throw new Error('Hover a net class in a .kicad_pro, and follow its Copy link.');
  const document = openDocumentAt(place.uri);
  if (!document) throw new Error('The project file is no longer open.');
  const position = new vscode.Position(place.line, place.character);
  return backend.settled(document, 'netClassRules', () => backend.placeAt(document, position));
}

/** With a button, a notification is shown whole and not cut off after one line. */
async function confirm({ text, confirmation, cautions }: Output<'netClassRules'>): Promise<void> {
  const { showInformationMessage, showWarningMessage, showTextDocument } = vscode.window;
  const notify = cautions.length > 0 ? showWarningMessage : showInformationMessage;
  if (await notify(plainMessage([confirmation, ...cautions].join(' ')), 'Show Rules')) {
    await showTextDocument(await vscode.workspace.openTextDocument({ content: text }));
  }
}
