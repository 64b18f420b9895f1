import { readTableAt } from '../../board/formats';
import { withLimitsBeside } from '../../evaluate/document/sources';
import { note } from '../../evaluate/line/remark';
import { isError } from '../../notation/problem';
import { lines, problemLines } from '../../present/hover/html';
import { layerHover } from '../../present/hover/layer';
import { pointAt } from '../workspace/job';
import { layerTargetsOf, lookOf } from '../workspace/preferences';
import { Workspace } from '../workspace/workspace';
import { layerAt, type Card, type HoverRequest } from './card';

/** A table that is plainly something else is none of our business. */
const SILENT = ['no-table', 'not-a-stackup'];
const NAMES_COPPER = /^\s*\(\d+\s+"?[\w.]+"?\s+(signal|power|mixed|jumper)\b|copper|\bcu\b(?!"?\))/i;
/** A KiCad board has listed its layers by this line. Further down, their names stand on every track. */
const END_OF_LAYERS = 200;

/** The hover of a copper layer in a board file or a table that carries no annotation. */
export async function unannotatedLayerAt(request: HoverRequest, workspace: Workspace): Promise<Card | undefined> {
  const { document, offset, line, designerLink, preferences } = request;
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
    const html = layerHover(stackup, hit.layer, layerTargetsOf(preferences), lookOf(preferences), designerLink);
    return { html: html + lines(problemLines(which)), span: hit.span };
  }

  const errors = reading.problems.filter((problem) => isError(problem) && !SILENT.includes(problem.code));
  const isAsked =
    reading.format === 'kicad'
      ? line.number < END_OF_LAYERS && NAMES_COPPER.test(line.text)
      : errors.some(({ code }) => code === 'unit-unknown') || NAMES_COPPER.test(line.text);
  return errors.length > 0 && isAsked ? { html: lines(problemLines(errors)), span: pointAt(offset) } : undefined;
}
