import { FILE_START } from '../../board/formats/reading';
import { MM } from '../../board/formats/values';
import { closestTo } from '../../board/routed/route';
import type { Point } from '../../engine/geometry/trapezoid';
import { planScan } from '../../evaluate/routed/board-scan';
import { scanNet, type NetResult } from '../../evaluate/routed/net-result';
import { askOfProject } from '../../evaluate/routed/selection';
import type { NetAsk, Subject } from '../../evaluate/routed/subject';
import type { Position } from '../../notation/positions';
import { infoAt, isObjection, type Problem } from '../../notation/problem';
import { styleOf } from '../../notation/show';
import { netViewOf, type NetView } from '../../present/routed/net-view';
import { pictureOf, type BoardPicture } from '../../present/routed/picture';
import { placeViewOf, type PlaceView } from '../../present/routed/place-view';
import { namedFindings, parted, restText, standingText } from '../../present/routed/scan';
import { worstNet } from '../../present/routed/summary';
import { basisText } from '../../present/routed/text';
import { legendOn, type Swatch } from '../../present/routed/tones';
import { netLinesIn } from '../routed/net-lines';
import { loadSubject, type Loaded } from '../routed/subjects';
import { pointAt, type JobContext, type Place } from '../workspace/job';
import { fileNameOf } from '../workspace/paths';
import { displayOf, lookOf, type Preferences } from '../workspace/preferences';

/** A problem in a board's file, which need not be open. */
export interface BoardProblem extends Pick<Problem, 'severity' | 'code' | 'message'> {
  start: Position;
  end: Position;
}

/** What the page shows before the first net. With no picture, the problems say why. */
export interface BoardHead {
  picture?: BoardPicture;
  legend: Swatch[];
  problems: BoardProblem[];
  basis: string;
}

export type ScanNews = { head: BoardHead } | { net: NetView; problems: BoardProblem[]; done: number; total: number };

export interface BoardRequest {
  /** The board's id. */
  board: string;
  /** What a `@net` asks, which for its nets takes the place of what the project does. */
  asks?: NetAsk[];
  preferences: Preferences;
}

const located = ({ severity, code, message, span }: Problem, { position }: Loaded): BoardProblem => ({
  severity,
  code,
  message,
  start: position(span.start),
  end: position(span.end),
});

async function load(id: string, context: Parameters<typeof loadSubject>[1]): Promise<Loaded> {
  const loaded = await loadSubject(id, context);
  if (isObjection(loaded)) throw new Error(`${fileNameOf(id)} ${loaded.objection}`);
  return loaded;
}

/** Reports the board and then each net as it is done, those with a target first. Gives how the whole stands. */
export async function boardView(
  { board: id, asks: given = [], preferences }: BoardRequest,
  context: JobContext<ScanNews>,
): Promise<{ standing: string; rest: string; problems: BoardProblem[] }> {
  const { task } = context;
  const loaded = await load(id, context);
  const { subject } = loaded;
  const plan = subject ? planScan(subject, []) : { asks: [], problems: [] };
  const first = given.filter(({ net }) => subject?.board.hasTracks(net));
  const asks = [...first, ...plan.asks.filter(({ net }) => !first.some((ask) => ask.net === net))];
  const legend = legendOn(/light/i.test(preferences.theme) ? 'light' : 'dark', asks);
  const problems = [...loaded.problems, ...plan.problems].map((problem) => located(problem, loaded));
  task.report({
    head: {
      picture: subject && pictureOf(subject.board.layout),
      legend,
      problems,
      basis: subject ? basisText({ subject }) : '',
    },
  });
  if (!subject) return { standing: '', rest: '', problems: [] };

  const style = styleOf(displayOf(preferences));
  const nets: NetResult[] = [];
  for (const ask of asks) {
    const result = await task.through(scanNet(subject, ask));
    nets.push(result);
    const found = ask.target ? namedFindings(result) : [];
    const net = netViewOf(result, subject.board.routeOf(ask.net), style);
    task.report({ net, problems: found.map((each) => located(each, loaded)), done: nets.length, total: asks.length });
  }
  const { leading, rest } = parted({ nets, isNamed: false });
  const others = restText(rest, leading.length > 0);
  const count = infoAt(FILE_START, 'untargeted-nets', `${others} The scan lists them.`);
  const hasFindings = rest.some(({ findings }) => findings.length > 0);
  return { standing: standingText(nets), rest: others, problems: hasFindings ? [located(count, loaded)] : [] };
}

/** A net at some distance along it, or else at its worst; or a point in millimetres, with the layers that are shown. */
export type PlaceWanted = { net: string; distance?: number } | { point: Point; reach: number; layers: string[] };

function trackNear(
  { board }: Subject,
  point: Point,
  reach: number,
  layers: string[],
): { net: string; distance: number } | undefined {
  const near = layers.flatMap((layer) => board.featuresOn(layer).near(point, reach));
  const nets = new Set(near.filter(({ kind, net }) => kind === 'track' && net !== '').map(({ net }) => net));
  const found = [...nets].map((net) => ({ net, ...closestTo(board.routeOf(net), point, layers) }));
  return found.filter(({ offset }) => offset <= reach).sort((a, b) => a.offset - b.offset)[0];
}

/** Undefined where there is no track. */
export async function boardPlace(
  { board: id, asks = [], preferences, pick, width }: BoardRequest & { pick: PlaceWanted; width: number },
  context: JobContext,
): Promise<PlaceView | undefined> {
  const { subject } = await load(id, context);
  if (!subject) return undefined;
  const place =
    'net' in pick ? pick : trackNear(subject, [pick.point[0] * MM, pick.point[1] * MM], pick.reach * MM, pick.layers);
  if (!place || !subject.board.hasTracks(place.net)) return undefined;
  const ask = asks.find(({ net }) => net === place.net) ?? askOfProject(subject, place.net);
  const result = await context.task.through(scanNet(subject, ask));
  const { palette, display } = lookOf(preferences);
  return placeViewOf(subject, result, place.distance ?? result.worst?.distance ?? 0, {
    width,
    palette,
    style: styleOf(display),
  });
}

/** The board of the `@net` at a place, what that asks, and its worst net. Undefined where there is none. */
export async function boardOfLine(
  { document, offset }: Place,
  context: JobContext,
): Promise<{ board: string; asks: NetAsk[]; net?: string } | undefined> {
  const report = await context.workspace.reportOn(document);
  const { board, nets = [] } = (await netLinesIn(report, context, pointAt(offset))).at(0) ?? {};
  return (
    board && {
      board: board.copperFile,
      asks: nets.map(({ ask }) => ask),
      net: nets.length > 0 ? worstNet(nets).ask.net : undefined,
    }
  );
}
