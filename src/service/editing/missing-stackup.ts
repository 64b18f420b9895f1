import { DEFAULT_PRESET, findPreset } from '../../board/presets';
import type { Entry } from '../../evaluate/document/items';
import { Report } from '../../evaluate/document/report';
import { boardFor, boardName } from '../../evaluate/document/trace';
import { printAnnotation, setValue } from '../../notation/print';
import { isObjection, type Problem, type Span } from '../../notation/problem';
import { replaced, type Replacement } from '../../notation/replacement';
import { layered } from '../../notation/settings';
import { quoted } from '../../notation/suggest';
import type { Fields } from '../../structures/keys';
import { wholeLines, type Action } from './actions';
import { lineAt } from './draft';
import { areJoined, holdsComments, insertAnnotations, type Destination } from './insertion';
import type { Located } from './references';
import type { Rewrite } from './rewrite';
import { sourcesIn } from './source-names';

const MOST_CHOICES = 8;

/** Ways to give the first `@trace` of a selection the stackup that it lacks. Only the user knows which is the board. */
export async function stackupChoices(located: Located, destination: Destination, selection: Span): Promise<Action[]> {
  const { report } = located;
  for (const entry of report.entriesIn(wholeLines(report, selection))) {
    const problem = lackOfStackup(report, entry);
    if (!problem) continue;
    const choices = [...writtenStackups(report, entry), ...(await newStackups(located, destination, entry))];
    return choices.map((choice) => ({ ...choice, problem }));
  }
  return [];
}

function lackOfStackup(report: Report, entry: Entry): Problem | undefined {
  const meaning = report.meaning(entry);
  return Array.isArray(meaning) ? meaning.find(({ code }) => code === 'no-stackup') : undefined;
}

const nameWanted = ({ defaults, own }: Entry): string | undefined => layered(defaults, own).get('stackup')?.value?.word;

function writtenStackups({ boards }: Report, { annotation }: Entry): Rewrite[] {
  const nameable = boards.slice(0, MOST_CHOICES).filter((board) => boardFor(boards, 0, boardName(board)) === board);
  return nameable.map((board) => {
    const name = boardName(board);
    const where = board.text.annotation.span.start > annotation.span.start ? 'further down' : 'above';
    return { title: `Use the stackup ${quoted(name)}, ${where}`, edits: [setValue(annotation, 'stackup', name)] };
  });
}

async function newStackups(located: Located, destination: Destination, entry: Entry): Promise<Rewrite[]> {
  const { report } = located;
  // Below another stackup, a new one would take over that one's traces.
  const hasOneAbove = !isObjection(boardFor(report.boards, entry.annotation.span.start));
  if (hasOneAbove || !holdsComments(destination)) return [];

  const beside = (await sourcesIn(located, '')) ?? [];
  const boardFiles = beside.filter(({ type }) => type === 'board' || type === 'table').slice(0, MOST_CHOICES);
  const sources: [title: string, fields: Fields][] = [
    ...boardFiles.map(({ name }): [string, Fields] => [`Add a stackup from ${name}`, { from: name }]),
    [
      `Add the preset ${DEFAULT_PRESET}, if you order that build (${findPreset(DEFAULT_PRESET)?.family})`,
      { preset: DEFAULT_PRESET },
    ],
  ];

  const name = nameWanted(entry) ?? freeName(report);
  const first = report.entries.find((other) => lackOfStackup(report, other) && nameWanted(other) === nameWanted(entry));
  const choices: Rewrite[] = [];
  for (const [title, fields] of sources) {
    const edit = insertAbove(destination, first ?? entry, printAnnotation('stackup', fields, name));
    if (edit && (await givesStackup(located, edit, name))) choices.push({ title, edits: [edit] });
  }
  return choices;
}

/** A second stackup of one name would break the lines that name the first. */
function freeName({ boards }: Report): string {
  const taken = new Set(boards.map((board) => boardName(board).toLowerCase()));
  let name = 'main';
  for (let number = 2; taken.has(name); number++) name = `board${number}`;
  return name;
}

function insertAbove(destination: Destination, { annotation }: Entry, added: string): Replacement | undefined {
  const { text } = destination;
  const { start, line } = firstOfUnbreakable(destination, annotation.span.start);
  const indent = /^[ \t]*/.exec(line)![0];
  // An insertion goes on the cursor's line if that is blank, so it is shown a text with such a line.
  const cursor = start + indent.length;
  const opened = `${text.slice(0, start)}${indent}\n${text.slice(start)}`;
  const edit = insertAnnotations({ ...destination, text: opened }, cursor, [added]);
  return edit.span.start === cursor ? { span: { start, end: start }, text: `${indent}${edit.text}\n` } : undefined;
}

/** The line at an offset, or the first of the table or continued line that it is in. */
function firstOfUnbreakable({ text, dialect }: Destination, offset: number): { start: number; line: string } {
  let first = lineAt(text, offset);
  while (first.start > 0) {
    const above = lineAt(text, first.start - (text.endsWith('\r\n', first.start) ? 2 : 1));
    if (!areJoined(above.line, first.line, dialect)) break;
    first = above;
  }
  return first;
}

/** A file may be named like a board and hold none, and an annotation may not count where it lands. */
async function givesStackup({ report, id, files }: Located, edit: Replacement, name: string): Promise<boolean> {
  const { text, dialect } = report.outline;
  const { boards } = await Report.load(replaced(text, [edit]), dialect, id, files, report.inheritance);
  const board = boardFor(boards, 0, name);
  return !isObjection(board) && board.stackup !== undefined;
}
