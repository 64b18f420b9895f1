import { Report } from '../../evaluate/document/report';
import { contains } from '../../notation/problem';
import { layerHover, stackupHover } from '../../present/hover/layer';
import { lineHover } from '../../present/hover/line';
import { netHover } from '../../present/hover/net';
import { unannotatedLayerAt } from '../hover/board-layer';
import { errorLine, layerAt, type Card, type HoverRequest } from '../hover/card';
import { netClassAt } from '../hover/net-class';
import { netLinesIn } from '../routed/net-lines';
import { pointAt, type JobContext } from '../workspace/job';
import { layerTargetsOf, lookOf } from '../workspace/preferences';
import { Cancelled } from '../workspace/task';

export async function hover(request: HoverRequest, context: JobContext): Promise<Card | undefined> {
  const { workspace } = context;
  const { document, offset, line } = request;
  try {
    // Reading a whole board file for annotations is worth it only where there may be one.
    if (line.text.includes('@') || (line.text.includes('|') && document.dialect !== 'kicad')) {
      const report = await workspace.reportAround(document, pointAt(offset));
      const card = (await netAt(report, request, context)) ?? annotatedAt(report, request);
      if (card) return card;
    }
    return await (/\.kicad_pro$/i.test(document.name) ? netClassAt : unannotatedLayerAt)(request, workspace);
  } catch (fault) {
    if (fault instanceof Cancelled) throw fault;
    return { html: errorLine(`Zline failed here: ${(fault as Error).message}`), span: pointAt(offset) };
  }
}

async function netAt(report: Report, request: HoverRequest, context: JobContext): Promise<Card | undefined> {
  const { offset, boardLink, preferences } = request;
  const result = (await netLinesIn(report, context, pointAt(offset))).at(0);
  return (
    result && { html: netHover(result, offset, boardLink, lookOf(preferences)), span: result.item.annotation.span }
  );
}

function annotatedAt(report: Report, { offset, designerLink, preferences }: HoverRequest): Card | undefined {
  const look = lookOf(preferences);
  const entry = report.entryAt(offset);
  if (entry) return { html: lineHover(report.result(entry), offset, designerLink, look), span: entry.annotation.span };
  for (const { text, stackup, origin } of report.boards) {
    if (!stackup) continue;
    const copper = layerAt(stackup, offset);
    if (copper)
      return {
        html: layerHover(stackup, copper.layer, layerTargetsOf(preferences), look, designerLink),
        span: copper.span,
      };
    const span = [text, ...text.layers].map(({ annotation }) => annotation.span).find((each) => contains(each, offset));
    if (span) return { html: stackupHover(stackup, origin, look, designerLink), span };
  }
  return undefined;
}
