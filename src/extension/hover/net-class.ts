import type * as vscode from 'vscode';
import { readDesignRules, readNetClasses, withMinimums } from '../../board/kicad-project';
import { parsed, type Files } from '../../evaluate/document/sources';
import { contains, isError } from '../../notation/problem';
import type { Look } from '../../present/drawing/look';
import { lines, problemLines } from '../../present/hover/html';
import { netClassHover } from '../../present/hover/net-class';
import { fileName } from '../workspace/uris';
import type { Card } from '.';

/** The hover of a net class in a `.kicad_pro`, whose board and custom rules lie beside it under the same name. */
export async function netClassAt(
  files: Files,
  document: vscode.TextDocument,
  offset: number,
  look: Look,
): Promise<Card | undefined> {
  const netClass = readNetClasses(document.getText()).classes.find(({ span }) => contains(span, offset));
  if (!netClass) return undefined;
  const card = (html: string): Card => ({ html, span: netClass.span });
  const refusal = (message: string): Card => card(lines(problemLines([{ severity: 'error', message }])));
  const sibling = (extension: string): string => fileName(document.uri).replace(/[^.]*$/, extension);
  const read = async (name: string): ReturnType<Files['read']> =>
    files.read(files.resolve(document.uri.toString(), name));

  const boardName = sibling('kicad_pcb');
  const board = await read(boardName).catch((error: Error) => error);
  if (board instanceof Error)
    return refusal(`The impedance needs this project’s board, and ${boardName} ${board.message}.`);
  const { stackups = [], problems = [] } = parsed(board, boardName).reading ?? {};
  if (stackups.length === 0) return refusal(`${boardName}: ${problems.find(isError)?.message}`);

  // Most projects have no custom rules.
  const custom = readDesignRules((await read(sibling('kicad_dru')).catch(() => ({ text: '' }))).text);
  const ignored = custom.problems.map(({ message }) => ({
    severity: 'warning' as const,
    message: `Custom rules are left out. ${message}`,
  }));
  const stackup = withMinimums(stackups[0], netClass.minimums);
  return card(netClassHover(netClass, custom.rules, stackup, look) + lines(problemLines(ignored)));
}
