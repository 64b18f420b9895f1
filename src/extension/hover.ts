import * as vscode from 'vscode';
import type { CommandId, DesignerSubject } from './command-ids';
import { COPY_RULES, copyRules } from './copy-rules';
import { preferences } from './settings';
import { Backend } from './workspace/backend';
import { rangeOf } from './workspace/ranges';

/** The editor decodes a link's arguments twice, which would undo the escapes in an address. JSON can spell `%` otherwise. */
const commandLink = (command: CommandId | typeof COPY_RULES, argument: unknown): string =>
  `command:${command}?${encodeURIComponent(JSON.stringify([argument]).replaceAll('%', '\\u0025'))}`;

/** The commands that only a hover's links call. */
export const registerHoverCommands = (backend: Backend): vscode.Disposable =>
  vscode.commands.registerCommand(COPY_RULES, (place: unknown) => copyRules(backend, place));

export async function provideHover(
  backend: Backend,
  document: vscode.TextDocument,
  position: vscode.Position,
  token: vscode.CancellationToken,
): Promise<vscode.Hover | undefined> {
  const { line, character } = position;
  const subject: DesignerSubject = { uri: document.uri.toString(), line, character };
  const request = {
    ...backend.placeAt(document, position),
    line: { text: document.lineAt(line).text, number: line },
    designerLink: commandLink('zline.openDesigner', subject),
    rulesLink: commandLink(COPY_RULES, subject),
    boardLink: commandLink('zline.scanBoard', subject),
    preferences: preferences(),
  };
  const card = await backend.provide(document, 'hover', request, token).catch((error: Error) => error);
  if (!card) return undefined;
  if (card instanceof Error)
    return new vscode.Hover(new vscode.MarkdownString().appendText(`Zline failed here: ${card.message}`));
  const contents = new vscode.MarkdownString(card.html);
  contents.supportHtml = true;
  contents.isTrusted = { enabledCommands: ['zline.openDesigner', 'zline.scanBoard', COPY_RULES] };
  return new vscode.Hover(contents, rangeOf(document, card.span));
}
