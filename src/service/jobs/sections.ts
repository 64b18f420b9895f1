import { copperLayers, type Layer } from '../../board/model';
import { depth } from '../../engine/geometry/trace';
import type { EntryResult } from '../../evaluate/document/entry-result';
import { defaultsAt } from '../../evaluate/document/outline';
import { Report } from '../../evaluate/document/report';
import type { Files } from '../../evaluate/document/sources';
import { boardName } from '../../evaluate/document/trace';
import { isAnswered, type Result } from '../../evaluate/line/result';
import { isError, type Objection } from '../../notation/problem';
import { replaced, type Replacement } from '../../notation/replacement';
import * as show from '../../notation/show';
import { listOf, quoted } from '../../notation/suggest';
import { markedTable } from '../../present/export/impedance-table';
import { findTables } from '../../present/export/table-markers';
import { markOf } from '../../present/text/summary';
import { loadBuild, namesInFile, type Build, type BuildRef, type FileBuild } from '../sections/builds';
import { fenceOf, freshName, planOf, stemOf, type Choices, type Plan } from '../sections/fence';
import { buildsInView, type BuildInView } from '../sections/in-view';
import { hasPlainReferences, planesToConfirm, usualLayers } from '../sections/layers';
import { blockAt, headingAt, placesFor, standsApart } from '../sections/placing';
import { distinctGoals, goalsOf, readGoals, widthFor, type Goal } from '../sections/targets';
import type { JobContext, Place } from '../workspace/job';
import { fileNameOf, pathTo } from '../workspace/paths';
import { displayOf, layerTargetsOf, type Preferences } from '../workspace/preferences';

export const buildsAt = (place: Place, { workspace }: JobContext): Promise<BuildInView[]> =>
  buildsInView(place, workspace);

export const buildsInFile = (ref: FileBuild, { workspace }: JobContext): ReturnType<typeof namesInFile> =>
  namesInFile(ref, workspace.files);

export interface BuildFacts {
  title: string;
  /** For the name of a new file. */
  stem: string;
  copperLayers: number;
  thickness: number;
  file?: string;
}

/** Also the way to learn early that a build cannot be read. */
export async function buildFacts(ref: BuildRef, { workspace }: JobContext): Promise<BuildFacts> {
  const build = await loadBuild(ref, workspace);
  const { title, file, stackup } = build;
  const size = { copperLayers: copperLayers(stackup).length, thickness: depth(stackup.layers) };
  return { title, file, stem: stemOf(build), ...size };
}

/** Those of the layer hover, which start ticked, and others that are common. */
export function offeredGoals(preferences: Preferences): (Goal & { isUsual: boolean })[] {
  const targets = layerTargetsOf(preferences);
  const usual = goalsOf(targets);
  const common = goalsOf({ ...targets, single: [50, 75], differential: [85, 90, 100] });
  const isUsual = ({ ohms, gap }: Goal): boolean => usual.some((goal) => goal.ohms === ohms && goal.gap === gap);
  return distinctGoals([...usual, ...common]).map((goal) => ({ ...goal, isUsual: isUsual(goal) }));
}

export const typedGoals = ({ text, preferences }: { text: string; preferences: Preferences }): Goal[] | Objection =>
  readGoals(text, layerTargetsOf(preferences).gap);

export interface LayerChoice {
  name: string;
  /** Its references, or why they are not known yet. */
  situation: string;
  /** Only where the references are plain. */
  widths?: string;
  isPlane: boolean;
  isUsual: boolean;
}

export async function layerChoices(
  { build, goals, preferences }: { build: BuildRef; goals: Goal[]; preferences: Preferences },
  { workspace, task }: JobContext,
): Promise<LayerChoice[]> {
  const { stackup } = await loadBuild(build, workspace);
  const usual = usualLayers(stackup);
  const widthText = (result: Result): string => {
    const w = result.answer?.inputs.w;
    const style = show.styleOf(displayOf(preferences), result.unit);
    const width = w === undefined ? 'none' : show.length(w, style);
    return `${result.name}: ${width}${markOf(result) === '✓' ? '' : ` ${markOf(result)}`}`;
  };
  return task.each(copperLayers(stackup), (layer, number) => {
    const name = layer.alias ? `${layer.name} (${layer.alias})` : layer.name;
    const choice = { name, isPlane: layer.plane === true, isUsual: usual.includes(number) };
    if (layer.plane) return { ...choice, situation: 'a plane' };
    if (!hasPlainReferences(stackup, number)) return { ...choice, situation: 'you choose its planes next' };
    const results = goals.map((goal) => widthFor(goal, stackup, layer));
    const references = results.find(({ origins }) => origins)?.origins?.site?.references ?? [];
    const situation = references.length > 0 ? `ref ${listOf(references.map(nameOf), 'and')}` : '';
    return { ...choice, situation, widths: results.map(widthText).join('  ·  ') };
  });
}

const nameOf = ({ name }: Layer): string => name;

export async function planesToAsk(
  { build, layers }: { build: BuildRef; layers: number[] },
  { workspace }: JobContext,
): Promise<number[] | undefined> {
  return planesToConfirm((await loadBuild(build, workspace)).stackup, layers);
}

export interface SectionRequest extends Choices {
  build: BuildRef;
  /** A place in an open document, or the address that a new one will have. */
  into: Place | { id: string };
}

export interface Section {
  edit: Replacement;
  /** What the user should hear at once. */
  warnings: string[];
}

/** The edit that adds a heading, a `stackup` fence and its table, where they change no other line and no other table. */
export async function newSection(request: SectionRequest, { workspace, task }: JobContext): Promise<Section> {
  const { into } = request;
  const { files } = workspace;
  const build = await loadBuild(request.build, workspace);
  const plan = planOf(build, { ...request, goals: distinctGoals(request.goals) });
  if (plan.traces.length === 0) throw new Error('A section needs an impedance and a layer.');
  for (const { expected, layer } of plan.traces) refuseIfFailed(expected, layer);

  const [id, cursor] = 'id' in into ? [into.id, 0] : [into.document.id, into.offset];
  const before = 'id' in into ? Report.of('', 'markdown') : await workspace.reportOn(into.document);
  const { text } = before.outline;
  const name = await nameIn(before, build, files);
  const from = await pathFrom(id, build, files);
  const reportWith = (edit: Replacement): Promise<Report> =>
    Report.load(replaced(text, [edit]), 'markdown', id, files, before.inheritance);

  for (const offset of placesFor(before, cursor)) {
    const fence = fenceOf(plan, { name, from, defaults: defaultsAt(before.outline, offset) });
    const section = (table: string): Replacement =>
      blockAt(text, offset, [headingAt(text, offset, name), fence, table].join('\n\n'));
    const after = await reportWith(section(markedTable([], [], name)));
    const isTableFound = findTables(after).tables.length === findTables(before).tables.length + 1;
    if (!isTableFound || !standsApart(before, after, offset, plan.traces.length)) continue;

    const index = before.entriesBefore(offset);
    const entries = after.entries.slice(index, index + plan.traces.length);
    const results = await task.each(entries, (entry) => after.result(entry));
    const sourceError = after.boards.find((board) => boardName(board) === name)?.problems.find(isError);
    if (sourceError) throw new Error(`${sourceError.message} Nothing was written.`);
    results.forEach((result, i) => refuseIfFailed(result, plan.traces[i].layer));
    return { edit: section(markedTable(results, after.boards, name)), warnings: warningsAbout(results, plan) };
  }
  throw new Error('A section would change what other lines of this document mean, so nothing was written.');
}

function refuseIfFailed({ name, problems }: Result, layer: Layer): void {
  const error = problems.find(isError);
  if (error) throw new Error(`${name} on ${layer.name}: ${error.message} Nothing was written.`);
}

async function pathFrom(id: string, { file }: Build, files: Files): Promise<string | undefined> {
  if (file === undefined) return undefined;
  const path = await pathTo(files, id, file);
  if (path === undefined) {
    throw new Error(
      `No path leads from this document to ${quoted(fileNameOf(file))}. Save the document near it first.`,
    );
  }
  return path;
}

/** Where a file holds several stackups, it is the name that chooses. */
async function nameIn(report: Report, build: Build, files: Files): Promise<string> {
  const { file, fields, board } = build;
  const found = file === undefined ? undefined : await namesInFile({ file, unit: fields.unit }, files);
  if (!found || 'needsUnit' in found || found.names.length < 2) return freshName(build, report);
  const name = boardName(board);
  if (report.boards.some((other) => boardName(other).toLowerCase() === name.toLowerCase())) {
    throw new Error(`This document already has a stackup named ${quoted(name)}, the name that chooses it in its file.`);
  }
  return name;
}

function warningsAbout(results: EntryResult[], { traces }: Plan): string[] {
  const namesOf = new Map<string, string[]>();
  const add = (message: string, name = ''): unknown => namesOf.get(message)?.push(name) ?? namesOf.set(message, [name]);
  results.filter(isAnswered).forEach(({ name, problems, answer }, i) => {
    for (const { severity, message } of problems) if (severity === 'warning') add(message, name);
    const alone = traces[i].expected.answer?.inputs.w ?? 0;
    const isMoved = Math.abs((answer.inputs.w ?? 0) / alone - 1) > 1e-4;
    if (isMoved) add('The @defaults above apply here too, so the width differs from that in the layer’s hover.', name);
  });
  return [...namesOf].map(([message, names]) =>
    names.length === results.length ? message : `${listOf(names, 'and')}: ${message}`,
  );
}
