import { resolve } from 'node:path';
import { sourceFileOf, type SourceFile } from '../board/formats';
import { copperLayers, type Stackup } from '../board/model';
import { stackupWarnings } from '../evaluate/document/boards';
import { Report } from '../evaluate/document/report';
import { loadImports, parsed, withLimitsBeside } from '../evaluate/document/sources';
import { BELOW_FAB_LIMIT } from '../evaluate/line/fab-limits';
import { DEFAULT_TARGETS, widthsOn } from '../evaluate/line/layer-widths';
import { isAnswered, type Result } from '../evaluate/line/result';
import { positionsIn } from '../notation/positions';
import type { Problem } from '../notation/problem';
import { exact, givenLength } from '../notation/show';
import { asCsv, asMarkdown, asText, tableCells, tableEntries, tableRow } from '../present/export/impedance-table';
import { diagnosticJson, stackupJson } from '../present/export/json';
import { escapeMarkdown } from '../present/text/markup';
import { disk, readArgument } from './disk';
import { exitCodeFor, print, printAside, printJson, problemLine } from './output';

export const FORMATS = ['text', 'markdown', 'csv', 'json'] as const;
type Format = (typeof FORMATS)[number];

interface Contents {
  stackups: Stackup[];
  /** The file's own lines, if it has any. */
  results: Result[];
  problems: Problem[];
}

async function contentsOf(source: SourceFile, id: string): Promise<Contents> {
  const { outline, reading } = parsed(source, id);
  if (reading) {
    const warnings = reading.stackups.flatMap((stackup) =>
      stackupWarnings(stackup, stackup.layers.find(({ spans }) => spans.length > 0)?.spans[0] ?? { start: 0, end: 0 }),
    );
    const stackups = await Promise.all(reading.stackups.map((each) => withLimitsBeside(each, reading, id, disk)));
    return { stackups, results: [], problems: [...reading.problems, ...warnings] };
  }
  const report = new Report(outline, await loadImports(outline, id, disk));
  const results = tableEntries(report).map((entry) => report.result(entry));
  const problems = [...report.problems, ...results.flatMap((result) => result.problems)];
  return { stackups: report.boards.flatMap(({ stackup }) => stackup ?? []), results, problems };
}

/** The usual targets on every layer that is not a plane and can reach them. */
const usualWidths = (stackup: Stackup): Result[] =>
  copperLayers(stackup)
    .filter((layer) => !layer.plane)
    .flatMap((layer) => [...widthsOn(stackup, layer, DEFAULT_TARGETS)].filter(isAnswered));

/** A usual width has no annotation for its warning to stand on, so the warning names it. */
function tooFine({ name, origins, problems }: Result): Problem[] {
  const layer = origins?.site?.layer;
  return problems
    .filter(({ code }) => code === BELOW_FAB_LIMIT)
    .map((problem) => ({
      ...problem,
      span: layer?.spans.at(0) ?? { start: 0, end: 0 },
      message: `${name} on ${layer?.name}: ${problem.message}`,
    }));
}

function layerCells({ layers }: Stackup): string[][] {
  const rows = layers.map(({ name, type, role, plane, t, er, tand, assumed }) => [
    name,
    plane ? 'copper, plane' : (role ?? type),
    givenLength(t, { unit: 'mm', digits: 4 }),
    er === undefined ? '' : exact(er),
    tand === undefined ? '' : exact(tand),
    assumed.join(', '),
  ]);
  return [['Layer', 'Type', 'Thickness', 'Dk', 'Df', 'Assumed'], ...rows];
}

/** Without a byte-order mark, Excel reads Ω and ± in the machine's own code page. */
const forExcel = (csv: string): string => (process.stdout.isTTY ? csv : `\ufeff${csv}`);

export async function stackup(file: string, options: { format: Format; json?: boolean }): Promise<number> {
  const format = options.json ? 'json' : options.format;
  const source = sourceFileOf(await readArgument(file));
  const { stackups, results, problems } = await contentsOf(source, resolve(file));
  const at = { file, position: positionsIn(source.text) };
  const tables = results.length > 0 ? [results] : stackups.map(usualWidths);
  if (results.length === 0) problems.push(...tables.flat().flatMap(tooFine));
  const nameOf = (result: Result): string | undefined => result.origins?.site?.stackup.name;

  if (format === 'json') {
    const table = tables.flat().map((result) => ({ stackup: nameOf(result), ...tableRow(result) }));
    printJson({
      stackups: stackups.map(stackupJson),
      table,
      diagnostics: problems.map((each) => diagnosticJson(each, at)),
    });
    return exitCodeFor(problems);
  }
  if (format === 'csv') {
    const all = tables.flat();
    const column = ['Stackup', ...all.map((result) => nameOf(result) ?? '')];
    const cells = tableCells(all).map((row, i) => (stackups.length > 1 ? [column[i], ...row] : row));
    if (stackups.length > 0) print(forExcel(asCsv(cells)));
  } else {
    const render = format === 'text' ? asText : asMarkdown;
    const title = (name: string): string =>
      format === 'text' ? `Stackup ${name}` : `## Stackup ${escapeMarkdown(name)}`;
    const table = (rows: Result[] = []): string[] => (rows.length > 0 ? [render(tableCells(rows))] : []);
    const blocks = stackups.flatMap((each, i) => [
      title(each.name),
      render(layerCells(each)),
      ...(results.length > 0 ? [] : table(tables[i])),
    ]);
    if (blocks.length > 0) print([...blocks, ...table(results)].join('\n\n'));
  }
  for (const problem of problems) printAside(problemLine(problem, at));
  return exitCodeFor(problems);
}
