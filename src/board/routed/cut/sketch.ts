import { widthOf, type Interval } from '../../../engine/geometry/trapezoid';
import { united } from '../plan/intervals';
import { STEADY, type Cut, type Signal } from './cut';
import {
  DEPTH_AS_DISTANCE,
  fadingWith,
  ofEdge,
  ofMask,
  SHIELDED,
  slopeOfEdge,
  slopeOfPairGap,
  slopeOfWidth,
  weightAtDepth,
  WHOLE_LAYER,
  WHOLE_PLANE,
} from './influence';
import type { Piece } from './pieces';
import type { Level, Strata } from './strata';

/** The copper at 0 V on one layer, and where its mask is open. */
export interface Row {
  level: Level;
  grounds: Interval[];
  openings: Interval[];
}

/**
 * A cut without the detail that cannot matter, and with its edges on a grid that is as coarse as each can bear. So
 * many cuts share one sketch, and one solve. Its x is zero midway across the signals.
 */
export interface Sketch {
  strata: Strata;
  /** The track, then any partner. */
  signals: Signal[];
  /** The track's own first. */
  rows: Row[];
  /** The solid planes that end it. */
  planes: Level[];
}

/** Shares of the impedance. */
export interface Detail {
  /** A feature of less influence is left out. */
  negligible: number;
  /** What a step of the grid may be worth, for an edge that runs along the track. */
  steady: number;
  /** The same for one that only passes: on the track's own layer, as at a pad or a bend, and on another. */
  passing: number;
  crossing: number;
}

/** Empirical. `npm run bench -- scan` measures what they cost. */
export const USUAL_DETAIL: Detail = { negligible: 0.0015, steady: 0.003, passing: 0.02, crossing: 0.015 };
export const CLOSE_DETAIL: Detail = { negligible: 0.001, steady: 0.002, passing: 0.01, crossing: 0.005 };
/** For a picture: the same copper, with every edge where it is. */
export const TRUE_SIZES: Detail = { ...CLOSE_DETAIL, steady: 0, passing: 0, crossing: 0 };
/** For a cut that has more detail than the solver takes. */
export const COARSE_DETAIL: Detail = { ...USUAL_DETAIL, negligible: 0.005 };
/** To measure the usual detail against. */
export const FULL_DETAIL: Detail = { negligible: 0.0001, steady: 0.00005, passing: 0.00005, crossing: 0.00005 };

/** Every step of a grid is this times a power of two, so that finer grids hold the coarser ones. */
const GRAIN = 0.1e-6;
/** Where a cut grazes a round pad. Narrower copper acts much the same, and takes a far finer mesh. */
const SLIVER = 50e-6;
/** A partner whose width is within this share of the track's is as wide. */
const AS_WIDE = 0.02;

/** To a step that is worth no more than `share` at this slope, and is at most `coarsest`. */
function snapped(length: number, share: number, slope: number, coarsest = Infinity): number {
  const step = GRAIN * 2 ** Math.max(0, Math.floor(Math.log2(Math.min(share / slope, coarsest) / GRAIN)));
  return step * Math.round(length / step);
}

/** For a length that must stay above zero. */
const snappedSize = (length: number, share: number, slope: number): number =>
  Math.max(GRAIN, snapped(length, share, slope, length));

/** An opening in a layer, through which the next one is felt. */
interface Opening {
  width: number;
  influence: number;
}

/** The signals' two outer edges, where they are and where the sketch has them. */
interface Frame {
  real: Interval;
  drawn: Interval;
}

/** `neighbours` are the cuts just before and after it on the same layer. */
export const sketchOf = (cut: Cut, neighbours: Cut[], detail = USUAL_DETAIL): Sketch =>
  new Sketcher(cut, neighbours, detail).sketch();

class Sketcher {
  private readonly signals: Signal[];

  constructor(
    private readonly cut: Cut,
    private readonly neighbours: Cut[],
    private readonly detail: Detail,
  ) {
    this.signals = this.drawnSignals();
  }

  sketch(): Sketch {
    const { cut, signals, detail } = this;
    const { strata, height } = cut;
    const rows = [this.rowOn(strata.own, 1).row];
    const planes: Level[] = [];
    for (const side of strata.sides) {
      let weight = 1;
      for (const [i, level] of side.entries()) {
        weight = Math.min(weight, weightAtDepth(level.depth, height));
        const hasSignal = signals.some((signal) => signal.level === level);
        const found = hasSignal || weight * WHOLE_LAYER >= detail.negligible ? this.rowOn(level, weight) : undefined;
        if (!found || found.open.length === 0) {
          planes.push(level);
          break;
        }
        rows.push(found.row);
        const beyond = (side[i + 1]?.depth ?? Infinity) - level.depth;
        const felt = found.open.reduce(
          (sum, { width, influence }) => sum + influence * fadingWith(width, 2 * beyond),
          0,
        );
        weight = Math.min(weight, felt / WHOLE_LAYER);
      }
    }
    return { strata, signals, rows, planes };
  }

  private drawnSignals(): Signal[] {
    const { cut, neighbours, detail } = this;
    const { own, partner, height } = cut;
    const { width: routed } = cut.spot.track;
    const shareFor = (size: (each: Cut) => number | undefined): number =>
      neighbours.some((each) => Math.abs((size(each) ?? Infinity) - size(cut)!) <= STEADY)
        ? detail.steady
        : detail.passing;
    const drawnWidth = (signal: Signal, of: (each: Cut) => Signal | undefined, slope: number): number => {
      const width = widthOf(signal.span);
      if (Math.abs(width / routed - 1) <= AS_WIDE) return snapped(routed, 0, 1);
      return snappedSize(
        width,
        shareFor((each) => of(each) && widthOf(of(each)!.span)),
        slope,
      );
    };
    const width = drawnWidth(own, (each) => each.own, slopeOfWidth(widthOf(own.span)));
    if (!partner) return [{ level: own.level, span: [-width / 2, width / 2] }];

    const other = drawnWidth(partner, (each) => each.partner, slopeOfWidth(widthOf(partner.span)) / 2);
    const sense = partner.span[0] + partner.span[1] > own.span[0] + own.span[1] ? 1 : -1;
    const gapIn = ({ own: { span }, partner: beside }: Cut): number | undefined =>
      beside && (sense > 0 ? beside.span[0] - span[1] : span[0] - beside.span[1]);
    const gap = gapIn(cut)!;
    const { depth } = partner.level;
    const slope = slopeOfPairGap(Math.max(gap, 0) + depth, height);
    const drawnGap = depth > 0 ? snapped(gap, shareFor(gapIn), slope) : snappedSize(gap, shareFor(gapIn), slope);
    const first = Math.min(0, width + drawnGap);
    const half = (Math.max(width, width + drawnGap + other) - first) / 2;
    const spanFrom = (start: number, size: number): Interval => {
      const from = start - first - half;
      return sense > 0 ? [from, from + size] : [-from - size, -from];
    };
    return [
      { level: own.level, span: spanFrom(0, width) },
      { level: partner.level, span: spanFrom(width + drawnGap, other) },
    ];
  }

  /** That of the signals on a layer, or of all where it has none. */
  private frameOn(level: Level): Frame {
    const { cut, signals } = this;
    const hull = (all: Signal[]): Interval => {
      const here = all.some((signal) => signal.level === level) ? all.filter((signal) => signal.level === level) : all;
      return [Math.min(here[0].span[0], here.at(-1)!.span[0]), Math.max(here[0].span[1], here.at(-1)!.span[1])];
    };
    return { real: hull(cut.partner ? [cut.own, cut.partner] : [cut.own]), drawn: hull(signals) };
  }

  private rowOn(level: Level, weight: number): { row: Row; open: Opening[] } {
    const frame = this.frameOn(level);
    const pieces = this.cut.groundsOn(level);
    const middle = (frame.real[0] + frame.real[1]) / 2;
    const isCovered = pieces.some(({ from, to }) => from <= middle && to > middle);
    const open: Opening[] = [];
    const [left, right] = [-1, 1].map((sense) => {
      const edges = edgesOutward(pieces, frame, sense);
      return this.keptEdges(level, { edges, frame, sense, isCovered, weight }, open);
    });
    if (!isCovered) {
      const width = (left[0] ?? Infinity) + widthOf(frame.drawn) + (right[0] ?? Infinity);
      const influence = weight * WHOLE_PLANE * fadingWith(Math.max(width, GRAIN), 2 * level.depth);
      open.push({ width: Math.max(width, GRAIN), influence });
    }
    const grounds = intervalsOf(left, right, frame, isCovered);
    return { row: { level, grounds, openings: this.openingsOver(level, frame) }, open };
  }

  /** Walks outward over the edges on one side of a layer. Gives those that matter, on their grids. */
  private keptEdges(
    level: Level,
    {
      edges,
      frame,
      sense,
      isCovered,
      weight,
    }: { edges: number[]; frame: Frame; sense: number; isCovered: boolean; weight: number },
    open: Opening[],
  ): number[] {
    const { cut, detail } = this;
    const hasSignal = this.signals.some((signal) => signal.level === level);
    const depth = hasSignal ? 0 : level.depth;
    const height = Math.max(cut.height, depth);
    const apart = (edge: number): number => Math.max(edge, 0) + DEPTH_AS_DISTANCE * depth;
    // Under the track an edge counts for more than beside it.
    const slopeAt = (edge: number): number => (edge < depth ? 1.5 : 1) * slopeOfEdge(apart(edge), height);
    const shareAt = (edge: number): number => {
      const x = frame.real[sense > 0 ? 1 : 0] + sense * edge;
      const hasEdge = ({ from, to }: Piece): boolean => Math.abs(from - x) <= STEADY || Math.abs(to - x) <= STEADY;
      if (this.neighbours.some((each) => each.groundsOn(level).some(hasEdge))) return detail.steady;
      return hasSignal ? detail.passing : detail.crossing;
    };

    const kept: number[] = [];
    let reached = 0;
    const keep = (edge: number, slope: number, least = 0): void => {
      const last = kept.at(-1);
      if (last === undefined && !hasSignal) kept.push(snapped(edge, shareAt(edge), slope, apart(edge)));
      else kept.push((last ?? 0) + snappedSize(Math.max(edge - reached, least), shareAt(edge), slope));
      reached = edge;
    };

    let share = weight;
    if (!isCovered) {
      if (edges.length === 0 || share * ofEdge(apart(edges[0]), height) < detail.negligible) return kept;
      keep(edges[0], share * slopeAt(edges[0]));
      share *= SHIELDED.byNeighbour;
    }
    for (let i = isCovered ? 0 : 1; i < edges.length; i += 2) {
      const start = edges[i];
      const end = edges[i + 1] ?? Infinity;
      const fading = fadingWith(end - start, apart(start));
      const influence = share * fading * ofEdge(apart(start), height);
      if (influence < detail.negligible) continue;
      keep(start, share * fading * slopeAt(start), SLIVER);
      open.push({ width: end - start, influence });
      if (end === Infinity || (hasSignal && share * ofEdge(apart(end), height) < detail.negligible)) break;
      keep(end, (2 * influence * (1 - Math.sqrt(fading))) / (end - start));
      share *= SHIELDED.byOpening;
    }
    return kept;
  }

  private openingsOver(level: Level, frame: Frame): Interval[] {
    const { cut, detail } = this;
    const { coat, depth } = level;
    const pieces = cut.openingsOver(level);
    if (!coat || pieces.length === 0) return [];
    const middle = (frame.real[0] + frame.real[1]) / 2;
    const [left, right] = [-1, 1].map((sense) =>
      edgesOutward(pieces, frame, sense).flatMap((edge) => {
        const distance = Math.max(edge, 0) + depth;
        const influence = ofMask(coat.t, distance, cut.height);
        if (influence < detail.negligible) return [];
        const scale = Math.abs(edge) + depth + coat.t;
        return [snapped(edge, detail.passing / 2, influence / scale, scale)];
      }),
    );
    return intervalsOf(
      left,
      right,
      frame,
      pieces.some(({ from, to }) => from <= middle && to > middle),
    );
  }
}

/** The edges on one side of the signals' middle, nearest first, as distances beyond the signals' own edge there. */
function edgesOutward(pieces: Piece[], { real }: Frame, sense: number): number[] {
  const middle = (real[0] + real[1]) / 2;
  const edges: number[] = [];
  for (const { from, to } of pieces) {
    for (const x of [from, to]) {
      if (Number.isFinite(x) && x > middle === sense > 0) edges.push(sense > 0 ? x - real[1] : real[0] - x);
    }
  }
  return sense > 0 ? edges : edges.reverse();
}

/** The reverse of `edgesOutward`, for both sides. */
function intervalsOf(left: number[], right: number[], { drawn }: Frame, isMiddleCovered: boolean): Interval[] {
  const stops = [...left.map((edge) => drawn[0] - edge).reverse(), ...right.map((edge) => drawn[1] + edge)];
  if (isMiddleCovered === (left.length % 2 === 0)) stops.unshift(-Infinity);
  if (stops.length % 2 === 1) stops.push(Infinity);
  const intervals: Interval[] = [];
  for (let i = 0; i < stops.length; i += 2)
    if (stops[i + 1] - stops[i] > GRAIN / 2) intervals.push([stops[i], stops[i + 1]]);
  return united(intervals, GRAIN / 2);
}
