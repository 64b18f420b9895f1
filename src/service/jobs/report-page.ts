import { readStackups } from '../../board/formats';
import { sourceFileOf, type SourceFile } from '../../board/formats/source';
import { Report } from '../../evaluate/document/report';
import type { Files } from '../../evaluate/document/sources';
import { boardName } from '../../evaluate/document/trace';
import { positionsIn } from '../../notation/positions';
import { isObjection, isProblem, type Objection, type Problem } from '../../notation/problem';
import { DEFAULT_DISPLAY } from '../../notation/show';
import { stackStyle } from '../../present/drawing/stack-style';
import { PALETTES } from '../../present/drawing/svg';
import { tableEntries, tableProblems } from '../../present/export/impedance-table';
import { diagnosticJson, type DiagnosticJson } from '../../present/export/json';
import { originText } from '../../present/publishing/origin';
import { reportHtml, type Contents } from '../../present/publishing/report';
import { layerRemarks, remarkOn } from '../../present/publishing/remarks';
import { titleOf } from '../../present/publishing/title';
import { netLineHtml } from '../../present/routed/net-line-html';
import type { DocumentRef } from '../host';
import { stackupsOf, tooFine, usualWidths, warningsOn } from '../publishing/board-file';
import { netLinesIn } from '../routed/net-lines';
import { documentsIn, type FileDocument, type NamedFile } from '../workspace/file-documents';
import type { JobContext } from '../workspace/job';
import { fileNameOf } from '../workspace/paths';

interface ReportRequest {
  file: NamedFile;
  /** The file's document, where that differs from what is saved. */
  unsaved?: DocumentRef;
}

interface ReportPage {
  /** Absent where there is nothing to report on. */
  html?: string;
  diagnostics: DiagnosticJson[];
  /** The ids of the files that it is made from, which must not be written over. */
  sources: string[];
}

/** One page on a document or a board file. It follows no setting. Unreadable, the file gives an objection. */
export async function reportPage(request: ReportRequest, context: JobContext): Promise<ReportPage | Objection> {
  const { file } = request;
  const sources = [file.id];
  const files: Files = {
    ...context.workspace.files,
    read(id) {
      sources.push(id);
      return context.workspace.files.read(id);
    },
  };
  const input = await inputOf(request, files, context);
  if (isObjection(input)) return input;

  const contents: Contents = {
    file: fileNameOf(file.id),
    stacks: [],
    lines: [],
    routed: [],
    table: [],
    diagnostics: [],
  };
  const annotated = input.documents.filter(({ contents }) => isProblem(contents) || hasAnythingToSay(contents));
  for (const document of annotated) await addDocument(contents, document, context);
  if (annotated.length === 0) await addBoardFile(contents, input.source(), file, files);
  if (contents.lines.length + contents.routed.length === 0) {
    const stackups = contents.stacks.flatMap(({ stackup }) => stackup ?? []);
    const at = annotated.at(-1)?.at ?? { file: file.name, position: positionsIn(input.source().text) };
    contents.table = (await context.task.each(stackups, usualWidths)).flat();
    contents.lines = contents.table.map((result) => ({ result }));
    contents.areWidthsUsual = true;
    contents.diagnostics.push(...contents.table.flatMap(tooFine).map((problem) => diagnosticJson(problem, at)));
  }
  const isEmpty = annotated.length + contents.stacks.length === 0;
  return { html: isEmpty ? undefined : reportHtml(contents), diagnostics: contents.diagnostics, sources };
}

const hasAnythingToSay = ({ entries, outline, boards, problems }: Report): boolean =>
  entries.length + outline.nets.length + boards.length + problems.length > 0;

/** A file as `check` reads it, and as `stackup` does. */
async function inputOf(
  { file, unsaved }: ReportRequest,
  files: Files,
  { workspace }: JobContext,
): Promise<{ documents: FileDocument[]; source(): SourceFile } | Objection> {
  if (unsaved) {
    const text = await workspace.textOf(unsaved);
    const contents = await Report.load(text, unsaved.dialect, file.id, files);
    return {
      documents: [{ contents, at: { file: file.name, position: positionsIn(text) } }],
      source: () => ({ text }),
    };
  }
  const read = await workspace.host.read(file.id).catch((error: Error) => error);
  if (read instanceof Error) return { objection: `${file.name} ${read.message}.` };
  const bytes = read.bytes ?? new Uint8Array();
  const documents: FileDocument[] = [];
  for await (const document of documentsIn(file, bytes, files)) documents.push(document);
  let source: SourceFile | undefined;
  return { documents, source: () => (source ??= sourceFileOf(bytes)) };
}

async function addDocument(page: Contents, { contents: report, at }: FileDocument, context: JobContext): Promise<void> {
  const addProblems = (problems: Problem[]): void => {
    const inOrder = problems.toSorted((a, b) => a.span.start - b.span.start);
    for (const problem of inOrder) page.diagnostics.push(diagnosticJson(problem, at));
  };
  if (isProblem(report)) return addProblems([report]);
  const { text, boards } = report.outline;
  await context.calculateAhead?.(report.designs(), () => undefined);
  const results = await context.task.each(report.entries, (entry) => report.result(entry));

  page.title ??= titleOf(report.outline);
  // A notebook's cell also has the stackups of those above.
  for (const board of report.boards.filter((each) => boards.includes(each.text))) {
    const { stackup, problems } = board;
    const remarks = [remarkOn(text, board.text.annotation.span), ...layerRemarks(text, board)];
    const style = stackStyle(DEFAULT_DISPLAY, board);
    page.stacks.push({ name: boardName(board), stackup, style, origin: originText(board), remarks, problems });
  }
  for (const result of results) {
    const { span } = result.entry.annotation;
    page.lines.push({ result, line: at.position(span.start).line, remark: remarkOn(text, span) });
  }
  for (const entry of tableEntries(report)) page.table.push(report.result(entry));
  const nets = await netLinesIn(report, context);
  page.routed.push(...nets.map((net) => netLineHtml(net, text, { display: DEFAULT_DISPLAY, palette: PALETTES.light })));
  addProblems([
    ...report.problems,
    ...tableProblems(report),
    ...[...results, ...nets].flatMap(({ problems }) => problems),
  ]);
}

async function addBoardFile(page: Contents, source: SourceFile, file: NamedFile, files: Files): Promise<void> {
  const reading = readStackups(source);
  const at = { file: file.name, position: positionsIn(source.text) };
  const style = stackStyle(DEFAULT_DISPLAY);
  for (const stackup of await stackupsOf(reading, file.id, files)) {
    page.stacks.push({ name: stackup.name, stackup, style, remarks: [], problems: warningsOn(stackup) });
  }
  const problems = [...reading.problems, ...reading.stackups.flatMap(warningsOn)];
  page.diagnostics.push(...problems.map((problem) => diagnosticJson(problem, at)));
}
