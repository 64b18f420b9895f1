import type { Stackup } from '../../board/model';
import type { Board } from '../../evaluate/document/boards';
import { Report } from '../../evaluate/document/report';
import { parsed, sourceId, type Files } from '../../evaluate/document/sources';
import { boardName } from '../../evaluate/document/trace';
import { fieldsOf, printAnnotation } from '../../notation/print';
import { isError } from '../../notation/problem';
import { quoted } from '../../notation/suggest';
import { LENGTH_UNITS } from '../../notation/values/units';
import { sourceName } from '../../present/export/table-notes';
import type { Fields } from '../../structures/keys';
import { withUnit } from '../designer/evaluation';
import type { DocumentRef } from '../host';
import { fileNameOf } from '../workspace/paths';
import type { Workspace } from '../workspace/workspace';

/** A file as it is saved. `name` chooses among its stackups, and `unit` is that of a table's bare thicknesses. */
export type FileBuild = { file: string; name?: string; unit?: string };
/** A `@stackup` of an open document: the `nth` of those with its name, which an edit elsewhere does not change. */
export type WrittenBuild = { document: DocumentRef; name?: string; nth: number };
export type BuildRef = { preset: string } | FileBuild | WrittenBuild;

/** A stackup that the user picked. */
export interface Build {
  stackup: Stackup;
  board: Board;
  /** The one that holds `board`. */
  report: Report;
  /** What the user knows it by. */
  title: string;
  /** The file that its layers come from. */
  file?: string;
  /** The keys of a `@stackup` that gives it, but for `from`. */
  fields: Fields;
}

/** Each kind is read as a `@stackup` line, so that it is the very stackup that a document would get. */
export async function loadBuild(ref: BuildRef, workspace: Workspace): Promise<Build> {
  if ('document' in ref) return writtenBuild(ref, workspace);
  if ('preset' in ref) return buildIn(Report.of(printAnnotation('stackup', { preset: ref.preset })));
  const { file, name, unit } = ref;
  const { files } = workspace;
  const fileName = fileNameOf(file);
  const nowhere = '';
  const toTheFile: Files = { ...files, resolve: async (id, path) => (id === nowhere ? file : files.resolve(id, path)) };
  const line = printAnnotation('stackup', { from: fileName, unit }, name);
  const build = buildIn(await Report.load(line, 'stackup', nowhere, toTheFile));
  return { ...build, file, title: name === undefined ? fileName : `${fileName}, ${name}` };
}

function buildIn(report: Report, board = report.boards[0]): Build {
  const { stackup, problems, text } = board;
  if (!stackup)
    throw new Error(problems.find(isError)?.message ?? `The stackup ${quoted(boardName(board))} has an error.`);
  const keys = [...text.own].filter(([key]) => key !== 'from');
  const fields = Object.fromEntries(keys.map(([key, setting]) => [key, withUnit(setting)]));
  return { stackup, board, report, title: titleOf(board), fields };
}

/** An imported stackup with no name of its own goes by its file. */
export const titleOf = (board: Board): string =>
  board.text.annotation.name ?? (board.text.own.has('from') ? sourceName(board) : undefined) ?? boardName(board);

export const namesakes = ({ boards }: Report, name?: string): Board[] =>
  boards.filter(({ text }) => text.annotation.name === name);

async function writtenBuild({ document, name, nth }: WrittenBuild, workspace: Workspace): Promise<Build> {
  const report = await workspace.reportOn(document);
  const board = namesakes(report, name).at(nth);
  if (!board) throw new Error(`${document.name} no longer has the stackup ${quoted(name ?? 'main')}.`);
  const { from } = fieldsOf(board.text.annotation);
  const build = buildIn(report, board);
  return { ...build, file: from && (await sourceId(workspace.files, document.id, from)) };
}

/** The names of a file's stackups, for the user to choose from. */
export async function namesInFile(
  { file, unit }: FileBuild,
  files: Files,
): Promise<{ names: string[] } | { needsUnit: true }> {
  const source = await files.read(file).catch((error: Error) => {
    throw new Error(`${quoted(fileNameOf(file))} ${error.message}.`);
  });
  const { outline, reading } = parsed(source, file, { unit: LENGTH_UNITS.get(unit ?? '') });
  if (!reading) return { names: outline.boards.map(({ annotation }) => annotation.name ?? 'main') };
  const needsUnit = !unit && reading.problems.some(({ code }) => code === 'unit-unknown');
  return needsUnit ? { needsUnit } : { names: reading.stackups.map(({ name }) => name) };
}
