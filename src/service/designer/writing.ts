import { printStackup } from '../../board/written';
import type { Board } from '../../evaluate/document/boards';
import type { Report } from '../../evaluate/document/report';
import { boardName } from '../../evaluate/document/trace';
import { printAnnotation } from '../../notation/print';
import { isObjection } from '../../notation/problem';
import { chosenBoard, type Context } from './context';
import { printForm, type Sketch } from './form';
import { freeName } from './naming';

/** A form as it would be written in one document. */
export interface Writing {
  annotation: string;
  /** The lines that bring its preset or its board. There are none if the document has that already. */
  stackup: string[];
}

/** How a source is brought into a document. */
interface Import {
  name: string;
  isSameAs(board: Board): boolean;
  linesFor(name: string): string[];
}

function plainImport(name: string, key: 'preset' | 'from', value: string): Import {
  const isSameAs = ({ stackup, text: { own } }: Board): boolean =>
    stackup !== undefined && own.size === 1 && own.get(key)?.value?.word?.replace(/^\.\//, '') === value;
  return { name, isSameAs, linesFor: (given) => [printAnnotation('stackup', { [key]: value }, given)] };
}

function importOf(form: Sketch, context: Context): Import | undefined {
  if (form.preset !== undefined) return plainImport(form.preset, 'preset', form.preset);
  const chosen = chosenBoard(form, context);
  if (!chosen) return undefined;
  const { stackup, path, choices } = chosen;
  const stem = chosen.name.replace(/\.\w+$/, '');
  if (isObjection(stackup)) return { ...plainImport(stem, 'from', path ?? chosen.name), isSameAs: () => false };

  // Among several stackups in one file, the name is what chooses.
  const name = choices.length > 0 ? stackup.name : stem;
  if (path === undefined) {
    return { name, isSameAs: () => false, linesFor: (given) => printStackup({ ...stackup, name: given }) };
  }
  const plain = plainImport(name, 'from', path);
  const isChosen = (board: Board): boolean => choices.length === 0 || boardName(board) === name;
  return { ...plain, isSameAs: (board) => plain.isSameAs(board) && isChosen(board) };
}

const bearersOf = (name: string, { boards }: Report): Board[] =>
  boards.filter((board) => boardName(board).toLowerCase() === name.toLowerCase());

export function writingOf(form: Sketch, context: Context): Writing {
  const source = form.kind === 'trace' ? importOf(form, context) : undefined;
  if (!source) return { annotation: printForm(form), stackup: [] };
  const { report } = context;
  const existing = report.boards.find(
    (board) => source.isSameAs(board) && bearersOf(boardName(board), report).length === 1,
  );
  const name = existing ? boardName(existing) : freeName(source.name, report.boards.map(boardName));
  return {
    annotation: printForm({ ...form, fields: { ...form.fields, stackup: name } }),
    stackup: existing ? [] : source.linesFor(name),
  };
}
