import { detached, type Stackup } from '../../board/model';
import { Report } from '../../evaluate/document/report';
import { loadImports, parsed, type Files } from '../../evaluate/document/sources';
import type { Reading } from '../../board/formats';
import { isError, type Objection, type Problem } from '../../notation/problem';
import type { BoardFile, Context } from '../designer/context';
import type { DocumentRef } from '../host';
import { stackupsOf } from '../publishing/board-file';
import { fileNameOf, pathTo } from '../workspace/paths';
import { Workspace } from '../workspace/workspace';

function orObjection(stackups: Stackup[], problems: Problem[], id: string): Stackup[] | Objection {
  if (stackups.length > 0) return stackups.map(detached);
  return { objection: `${fileNameOf(id)}: ${problems.find(isError)?.message ?? 'It holds no stackup.'}` };
}

async function stackupsRead(reading: Reading, id: string, files: Files): Promise<Stackup[] | Objection> {
  return orObjection(await stackupsOf(reading, id, files), reading.problems, id);
}

/** What `from=` would find in a file. */
export async function savedStackups(id: string, files: Files): Promise<Stackup[] | Objection> {
  const file = await files.read(id).catch((error: Error) => error);
  if (file instanceof Error) return { objection: `${fileNameOf(id)} ${file.message}.` };
  const { outline, reading } = parsed(file, id);
  if (reading) return stackupsRead(reading, id, files);
  const report = new Report(outline, await loadImports(outline, id, files));
  const stackups = report.boards.flatMap(({ stackup }) => stackup ?? []);
  return orObjection(stackups, report.problems, id);
}

/** The open document is taken as it is on screen, as its hovers take it. */
async function boardFile(id: string, document: DocumentRef | undefined, workspace: Workspace): Promise<BoardFile> {
  const { files } = workspace;
  const name = fileNameOf(id);
  const isOpen = document?.id === id;
  const reading = isOpen ? await workspace.readingOf(document) : undefined;
  const stackups = await (reading ? stackupsRead(reading, id, files) : savedStackups(id, files));
  // A table cannot be named by the document that it is in, and has to be written out there.
  if (isOpen && ['markdown', 'plain'].includes(document.dialect)) return { name, stackups };
  return { name, stackups, path: document ? await pathTo(files, document.id, id) : name };
}

/** A context in `document` that has these files at hand. */
export async function withBoardFiles<C extends Context>(
  context: C,
  ids: (string | undefined)[],
  document: DocumentRef | undefined,
  workspace: Workspace,
): Promise<C> {
  const boardFiles = new Map<string, BoardFile>();
  for (const id of new Set(ids)) {
    if (id !== undefined) boardFiles.set(id, await boardFile(id, document, workspace));
  }
  return { ...context, boardFiles };
}
