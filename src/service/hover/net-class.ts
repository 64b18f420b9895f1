import type { SourceFile } from '../../board/formats/source';
import { readDesignRules, type DesignRule } from '../../board/kicad-project/design-rules';
import { withMinimums } from '../../board/kicad-project/minimums';
import { readNetClasses, type NetClass } from '../../board/kicad-project/net-classes';
import type { Stackup } from '../../board/model';
import { parsed } from '../../evaluate/document/sources';
import { contains, isError, isObjection, type Objection } from '../../notation/problem';
import { lines, problemLines } from '../../present/hover/html';
import { netClassHover } from '../../present/hover/net-class';
import type { DocumentRef } from '../host';
import { lookOf } from '../workspace/preferences';
import { Workspace } from '../workspace/workspace';
import { errorLine, type Card, type HoverRequest } from './card';

/** What lies beside a `.kicad_pro` under the same name. */
export interface ProjectFiles {
  /** With the project's minimums as its limits. */
  stackup: Stackup;
  rules: DesignRule[];
  /** Its text is empty where there is no such file. */
  rulesFile: { name: string; text: string };
  warnings: string[];
}

export async function filesBeside(
  project: DocumentRef,
  { minimums }: NetClass,
  { files }: Workspace,
): Promise<ProjectFiles | Objection> {
  const sibling = (extension: string): string => project.name.replace(/[^.]*$/, extension);
  const read = async (name: string): Promise<SourceFile> => files.read(await files.resolve(project.id, name));

  const boardName = sibling('kicad_pcb');
  const board = await read(boardName).catch((error: Error) => error);
  if (board instanceof Error) {
    return { objection: `The impedance needs this project’s board, and ${boardName} ${board.message}.` };
  }
  const { stackups = [], problems = [] } = parsed(board, boardName).reading ?? {};
  if (stackups.length === 0) return { objection: `${boardName}: ${problems.find(isError)?.message}` };

  // Most projects have no custom rules.
  const name = sibling('kicad_dru');
  const { text } = await read(name).catch(() => ({ text: '' }));
  const custom = readDesignRules(text);
  return {
    stackup: withMinimums(stackups[0], minimums),
    rules: custom.rules,
    rulesFile: { name, text },
    warnings: custom.problems.map(({ message }) => `Custom rules are left out. ${message}`),
  };
}

/** The hover of a net class in a `.kicad_pro`. */
export async function netClassAt(request: HoverRequest, workspace: Workspace): Promise<Card | undefined> {
  const { document, offset, preferences } = request;
  const { classes } = readNetClasses(await workspace.textOf(document));
  const netClass = classes.find(({ span }) => contains(span, offset));
  if (!netClass) return undefined;
  const { span } = netClass;
  const beside = await filesBeside(document, netClass, workspace);
  if (isObjection(beside)) return { html: errorLine(beside.objection), span };
  const html = netClassHover(netClass, beside.rules, beside.stackup, lookOf(preferences), request);
  const warnings = problemLines(beside.warnings.map((message) => ({ severity: 'warning', message })));
  return { html: html + lines(warnings), span };
}
