import { readTableAt } from '../../board/formats';
import type { SourceFile } from '../../board/formats/source';
import { readDesignRules } from '../../board/kicad-project/design-rules';
import { withMinimums } from '../../board/kicad-project/minimums';
import { readNetClasses } from '../../board/kicad-project/net-classes';
import { copperLayers, type Layer, type Stackup } from '../../board/model';
import { Report } from '../../evaluate/document/report';
import { parsed, withLimitsBeside } from '../../evaluate/document/sources';
import { note, warning } from '../../evaluate/line/remark';
import { contains, isError, type Span } from '../../notation/problem';
import { lines, problemLines } from '../../present/hover/html';
import { layerHover, stackupHover } from '../../present/hover/layer';
import { lineHover } from '../../present/hover/line';
import { netClassHover } from '../../present/hover/net-class';
import { pointAt, type JobContext, type Place } from '../workspace/job';
import { layerTargetsOf, lookOf, type Preferences } from '../workspace/preferences';
import { Cancelled } from '../workspace/task';
import { Workspace } from '../workspace/workspace';

export interface HoverRequest extends Place {
  /** The hovered line, and its number from 0. */
  line: { text: string; number: number };
  /** The link that opens this place in the designer. */
  designerLink: string;
  preferences: Preferences;
}

/** A hover's HTML and the text that it is about. */
export interface Card {
  html: string;
  span: Span;
}

export async function hover(request: HoverRequest, { workspace }: JobContext): Promise<Card | undefined> {
  const { document, offset, line } = request;
  try {
    // Reading a whole board file for annotations is worth it only where there may be one.
    if (line.text.includes('@') || (line.text.includes('|') && document.dialect !== 'kicad')) {
      const card = annotatedAt(await workspace.reportAround(document, pointAt(offset)), request);
      if (card) return card;
    }
    return await (/\.kicad_pro$/i.test(document.name) ? netClassAt : unannotatedLayerAt)(request, workspace);
  } catch (fault) {
    if (fault instanceof Cancelled) throw fault;
    return { html: errorLine(`Zline failed here: ${(fault as Error).message}`), span: pointAt(offset) };
  }
}

const errorLine = (message: string): string => lines(problemLines([{ severity: 'error', message }]));

function layerAt(stackup: Stackup, offset: number): { layer: Layer; span: Span } | undefined {
  const places = copperLayers(stackup).flatMap((layer) => layer.spans.map((span) => ({ layer, span })));
  return places.find(({ span }) => contains(span, offset));
}

function annotatedAt(report: Report, { offset, designerLink, preferences }: HoverRequest): Card | undefined {
  const look = lookOf(preferences);
  const entry = report.entryAt(offset);
  if (entry) return { html: lineHover(report.result(entry), offset, designerLink, look), span: entry.annotation.span };
  for (const { text, stackup, origin } of report.boards) {
    if (!stackup) continue;
    const copper = layerAt(stackup, offset);
    if (copper)
      return { html: layerHover(stackup, copper.layer, layerTargetsOf(preferences), look), span: copper.span };
    const span = [text, ...text.layers].map(({ annotation }) => annotation.span).find((each) => contains(each, offset));
    if (span) return { html: stackupHover(stackup, origin, look), span };
  }
  return undefined;
}

/** A table that is plainly something else is none of our business. */
const SILENT = ['no-table', 'not-a-stackup'];
const NAMES_COPPER = /^\s*\(\d+\s+"?[\w.]+"?\s+(signal|power|mixed|jumper)\b|copper|\bcu\b(?!"?\))/i;
/** A KiCad board has listed its layers by this line. Further down, their names stand on every track. */
const END_OF_LAYERS = 200;

/** The hover of a copper layer in a board file or a table that carries no annotation. */
async function unannotatedLayerAt(request: HoverRequest, workspace: Workspace): Promise<Card | undefined> {
  const { document, offset, line, preferences } = request;
  const { dialect } = document;
  const isTableRow = line.text.includes('|') && (dialect === 'markdown' || dialect === 'plain');
  if (dialect === 'markdown' && !isTableRow) return undefined;
  const reading = isTableRow
    ? readTableAt(await workspace.textOf(document), offset)
    : await workspace.readingOf(document);
  if (!reading) return undefined;

  // Several stackups may share a layer's definition; the one whose own entry is hovered is meant.
  const hits = reading.stackups.flatMap((stackup) => {
    const place = layerAt(stackup, offset);
    return place ? [{ stackup, ...place }] : [];
  });
  const hit = hits.find(({ layer, span }) => span === layer.spans[0]) ?? hits[0];
  if (hit) {
    const stackup = await withLimitsBeside(hit.stackup, reading, document.id, workspace.files);
    const which =
      reading.stackups.length > 1 ? [note('which-stackup', undefined, `In the stackup ${stackup.name}.`)] : [];
    const html = layerHover(stackup, hit.layer, layerTargetsOf(preferences), lookOf(preferences));
    return { html: html + lines(problemLines(which)), span: hit.span };
  }

  const errors = reading.problems.filter((problem) => isError(problem) && !SILENT.includes(problem.code));
  const isAsked =
    reading.format === 'kicad'
      ? line.number < END_OF_LAYERS && NAMES_COPPER.test(line.text)
      : errors.some(({ code }) => code === 'unit-unknown') || NAMES_COPPER.test(line.text);
  return errors.length > 0 && isAsked ? { html: lines(problemLines(errors)), span: pointAt(offset) } : undefined;
}

/** The hover of a net class in a `.kicad_pro`, whose board and custom rules lie beside it under the same name. */
async function netClassAt(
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
