import type { SourceFile } from '../../board/formats/source';
import { readDesignRules } from '../../board/kicad-project/design-rules';
import { withMinimums } from '../../board/kicad-project/minimums';
import { readNetClasses } from '../../board/kicad-project/net-classes';
import { parsed } from '../../evaluate/document/sources';
import { warning } from '../../evaluate/line/remark';
import { contains, isError } from '../../notation/problem';
import { lines, problemLines } from '../../present/hover/html';
import { netClassHover } from '../../present/hover/net-class';
import { lookOf } from '../workspace/preferences';
import { Workspace } from '../workspace/workspace';
import { errorLine, type Card, type HoverRequest } from './card';

/** The hover of a net class in a `.kicad_pro`, whose board and custom rules lie beside it under the same name. */
export async function netClassAt(
  { document, offset, preferences }: HoverRequest,
  workspace: Workspace,
): Promise<Card | undefined> {
  const { classes } = readNetClasses(await workspace.textOf(document));
  const netClass = classes.find(({ span }) => contains(span, offset));
  if (!netClass) return undefined;
  const card = (html: string): Card => ({ html, span: netClass.span });
  const sibling = (extension: string): string => document.name.replace(/[^.]*$/, extension);
  const { files } = workspace;
  const read = async (name: string): Promise<SourceFile> => files.read(await files.resolve(document.id, name));

  const boardName = sibling('kicad_pcb');
  const board = await read(boardName).catch((error: Error) => error);
  if (board instanceof Error) {
    return card(errorLine(`The impedance needs this project’s board, and ${boardName} ${board.message}.`));
  }
  const { stackups = [], problems = [] } = parsed(board, boardName).reading ?? {};
  if (stackups.length === 0) return card(errorLine(`${boardName}: ${problems.find(isError)?.message}`));

  // Most projects have no custom rules.
  const custom = readDesignRules((await read(sibling('kicad_dru')).catch(() => ({ text: '' }))).text);
  const ignored = custom.problems.map(({ code, message }) =>
    warning(code, undefined, `Custom rules are left out. ${message}`),
  );
  const stackup = withMinimums(stackups[0], netClass.minimums);
  return card(netClassHover(netClass, custom.rules, stackup, lookOf(preferences)) + lines(problemLines(ignored)));
}
