import { widthOf, type Interval } from '../../../engine/geometry/trapezoid';
import { STEADY, type Cut, type Signal } from './cut';
import { GRAIN, snapped, snappedSize, USUAL_DETAIL, type Detail } from './detail';
import { drawnSignals } from './drawn-signals';
import { coversMiddle, edgesOutward, intervalsOf, type Frame } from './edges';
import {
  DEPTH_AS_DISTANCE,
  fadingWith,
  ofEdge,
  ofMask,
  SHIELDED,
  slopeOfEdge,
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

/** Where a cut grazes a round pad. Narrower copper acts much the same, and takes a far finer mesh. */
const SLIVER = 50e-6;
/** An opening in a layer, through which the next one is felt. */
interface Opening {
  width: number;
  influence: number;
}

/** One side of a layer. */
interface Flank {
  edges: number[];
  frame: Frame;
  /** −1 on the left, and 1 on the right. */
  sense: number;
  /** Whether the layer has copper across the signals' middle. */
  isCovered: boolean;
  /** The share of the field that reaches the layer. */
  weight: number;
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
    this.signals = drawnSignals(cut, neighbours, detail);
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
    const isCovered = coversMiddle(pieces, frame);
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
  private keptEdges(level: Level, { edges, frame, sense, isCovered, weight }: Flank, open: Opening[]): number[] {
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
    const [left, right] = [-1, 1].map((sense) =>
      edgesOutward(pieces, frame, sense).flatMap((edge) => {
        const distance = Math.max(edge, 0) + depth;
        const influence = ofMask(coat.t, distance, cut.height);
        if (influence < detail.negligible) return [];
        const scale = Math.abs(edge) + depth + coat.t;
        return [snapped(edge, detail.passing / 2, influence / scale, scale)];
      }),
    );
    return intervalsOf(left, right, frame, coversMiddle(pieces, frame));
  }
}
