import type { Stackup } from '../../board/model';
import type { Entry } from '../../evaluate/document/items';
import { Report } from '../../evaluate/document/report';
import { isObjection, type Objection } from '../../notation/problem';
import type { Source } from './form';

/** A file that a form may stand on. */
export interface BoardFile {
  /** The end of its path. */
  name: string;
  /** What `from=` must say in the context's document. Absent where it cannot name the file. */
  path?: string;
  stackups: Stackup[] | Objection;
}

/** The place in a document whose defaults and stackups a form takes. */
export interface Context {
  report: Report;
  offset: number;
  /** The annotation there that the form was loaded from. */
  entry?: Entry;
  /** By id. Files are read beforehand, so that evaluating a form never waits. */
  boardFiles?: ReadonlyMap<string, BoardFile>;
  /** The workspace's boards, to choose from. */
  offered?: { file: string; label: string }[];
}

export const NO_CONTEXT: Context = { report: Report.of(''), offset: 0 };

export interface ChosenBoard extends Omit<BoardFile, 'stackups'> {
  stackup: Stackup | Objection;
  /** The names of the file's stackups, if it has several. */
  choices: string[];
}

export function chosenBoard({ board }: Source, { boardFiles }: Context): ChosenBoard | undefined {
  const file = board && boardFiles?.get(board.file);
  if (!file) return undefined;
  const { name, path, stackups } = file;
  if (isObjection(stackups)) return { name, path, stackup: stackups, choices: [] };
  if (stackups.length === 1) return { name, path, stackup: stackups[0], choices: [] };
  const objection = `${name} holds ${stackups.length} stackups. Choose one as the build.`;
  const stackup = stackups.find((each) => each.name === board.name) ?? { objection };
  return { name, path, stackup, choices: stackups.map((each) => each.name) };
}
