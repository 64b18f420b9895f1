import { signalsOf, type Conductor, type CrossSection } from '../geometry/cross-section';
import { band, extentOf, leanOf, RIGHT, SIDES, type Point, type Trapezoid } from '../geometry/trapezoid';
import { AIR, GROUND, isMetal, signalMaterial, type Boundary, type Domain, type Material } from './boundary';
import type { Scales } from './scales';

/** The line x = base + lean·(y − bottom). */
interface Wall {
  base: number;
  bottom: number;
  lean: number;
}

/** What lies between two walls and two heights. */
interface Block {
  left: Wall;
  right: Wall;
  bottom: number;
  top: number;
  material: Material;
}

/** The materials between two neighbouring levels: `fills[i]` lies left of `walls[i]`. */
interface Band {
  walls: Wall[];
  fills: Material[];
}

/** Where the domain starts on the left, and the distance within which two places are taken as one. */
interface Grain {
  start: number;
  tolerance: number;
}

/** Dielectric details below this share of the smallest dimension are closed up, which moves the result about as little. */
const NEGLIGIBLE = 1e-5;
/** Below this share of the whole size, coordinates differ only by rounding. */
const ROUNDING = 1e-11;
const AXIS: Wall = { base: 0, bottom: 0, lean: 0 };

const at = ({ base, bottom, lean }: Wall, y: number): number => (lean === 0 ? base : base + lean * (y - bottom));
const metalOf = (...materials: Material[]): Material | undefined => materials.find(isMetal);
const wallsOf = (blocks: Block[]): Wall[] =>
  blocks.flatMap(({ left, right }) => [left, right]).filter(({ base }) => Number.isFinite(base));

/** Every boundary of a centred section in the domain. Boundaries meet only at their ends, which then are exactly equal. */
export function outline(section: CrossSection, scales: Scales, { far, isHalf }: Domain): Boundary[] {
  const { smallest, thinnest, size, strongest } = scales;
  const tolerance = Math.max((NEGLIGIBLE * Math.min(smallest, thinnest)) / strongest, ROUNDING * size);
  const start = isHalf ? 0 : -far;
  const grain = { start, tolerance };
  const blocks = blocksOf(section, start);
  const levels = levelsOf(blocks, isHalf, tolerance);
  // The two endless bands are sampled clear of anything that was closed up.
  const heights = [levels[0] - 4 * tolerance, ...levels, levels[levels.length - 1] + 4 * tolerance];
  const bands = heights.slice(1).map((y, i) => bandAt(blocks, (heights[i] + y) / 2, grain));
  const sheets = blocks.filter(({ bottom, top, material }) => bottom === top && isMetal(material));

  const boundaries: Boundary[] = [];
  let rising = new Map<Wall, Boundary>();
  levels.forEach((y, level) => {
    const under = bands[level];
    const over = bands[level + 1];
    const here = sheets.filter(({ bottom }) => Math.abs(bottom - y) <= tolerance);
    const stops = stopsAt([...wallsOf(here), ...under.walls, ...over.walls], y, grain);
    const stopOf = (wall: Wall): number => stops.get(wall) ?? wall.base;
    const fill = (band: Band, x: number): Material => band.fills[band.walls.filter((wall) => stopOf(wall) < x).length];

    const xs = [...new Set([start, ...stops.values(), far])].filter((x) => x >= start && x <= far);
    xs.sort((a, b) => a - b);
    const junctions = new Set<number>();
    for (let i = 1; i < xs.length; i++) {
      const x = (xs[i - 1] + xs[i]) / 2;
      const left = fill(over, x);
      const right = fill(under, x);
      const isBuried = isMetal(left) || isMetal(right);
      const sheet = isBuried ? undefined : here.find((block) => block.left.base < x && x < block.right.base)?.material;
      if (left === right && sheet === undefined) continue;
      boundaries.push({ from: [xs[i - 1], y], to: [xs[i], y], left, right, metal: sheet ?? metalOf(left, right) });
      junctions.add(xs[i - 1]).add(xs[i]);
    }

    // A wall that nothing meets at this level goes on as one boundary.
    for (const [wall, boundary] of rising) boundary.to = [stopOf(wall), y];
    const arrived = rising;
    rising = new Map();
    over.walls.forEach((wall, i) => {
      const left = over.fills[i];
      const right = over.fills[i + 1];
      const from: Point = [stopOf(wall), y];
      let boundary = arrived.get(wall);
      if (boundary?.left !== left || boundary.right !== right || junctions.has(from[0])) {
        boundary = { from, to: from, left, right, metal: metalOf(left, right) };
        boundaries.push(boundary);
      }
      rising.set(wall, boundary);
    });
  });
  return boundaries;
}

/** All that reaches right of `start`. Where two overlap, the earlier is there. */
function blocksOf(section: CrossSection, start: number): Block[] {
  const { conductors, regions, slabs } = section;
  const signals = signalsOf(section);
  const materialOf = (conductor: Conductor): Material =>
    conductor.role === 'ground' ? GROUND : signalMaterial(signals.indexOf(conductor));
  const bodies: (readonly [Trapezoid, Material])[] = [
    ...conductors.map((conductor) => [conductor, materialOf(conductor)] as const),
    ...regions.flatMap(({ shapes }, i) => shapes.map((shape) => [shape, slabs.length + i] as const)),
    ...slabs.map(({ bottom, top }, i) => [band(bottom, top), i] as const),
  ];
  return bodies
    .filter(([shape]) => extentOf(shape)[RIGHT] > start)
    .map(([shape, material]) => {
      const { bottom, top, base } = shape;
      const [left, right] = SIDES.map((side) => ({ base: base[side], bottom, lean: leanOf(shape, side) }));
      return { left, right, bottom, top, material };
    });
}

/** Every height at which something starts, ends or meets, ascending. */
function levelsOf(blocks: Block[], isHalf: boolean, tolerance: number): number[] {
  const bounded = blocks.filter((block) => wallsOf([block]).length > 0);
  const meetings = bounded.flatMap((block, i) => [
    ...(isHalf ? crossings(block, [AXIS]) : []),
    ...bounded
      .slice(0, i)
      .flatMap((other) => crossings(block, wallsOf([other])).filter((y) => y > other.bottom && y < other.top)),
  ]);
  // Of levels that all but coincide the first stays, so metal never moves.
  const levels: number[] = [];
  for (const y of [...blocks.flatMap(({ bottom, top }) => [bottom, top]), ...meetings]) {
    if (Number.isFinite(y) && levels.every((other) => Math.abs(y - other) > tolerance)) levels.push(y);
  }
  return levels.sort((a, b) => a - b);
}

/** The heights at which a block's walls cross these. */
function crossings(block: Block, others: Wall[]): number[] {
  const { bottom, top } = block;
  return wallsOf([block])
    .flatMap((wall) => others.map((other) => bottom + (at(other, bottom) - wall.base) / (wall.lean - other.lean)))
    .filter((y) => y > bottom && y < top);
}

function bandAt(blocks: Block[], y: number, grain: Grain): Band {
  const present = blocks.filter(({ bottom, top }) => y > bottom && y < top);
  const walls = wallsOf(present);
  const stops = stopsAt(walls, y, grain);
  const stopOf = (wall: Wall): number => stops.get(wall) ?? wall.base;
  const candidates = walls
    .filter((wall) => stopOf(wall) === at(wall, y) && at(wall, y) > grain.start)
    .sort((a, b) => at(a, y) - at(b, y));
  const rightOf = (x: number): Material =>
    present.find(({ left, right }) => stopOf(left) <= x && x < stopOf(right))?.material ?? AIR;

  const band: Band = { walls: [], fills: [rightOf(grain.start)] };
  for (const wall of candidates) {
    const fill = rightOf(at(wall, y));
    if (fill === band.fills[band.walls.length]) continue;
    band.walls.push(wall);
    band.fills.push(fill);
  }
  return band;
}

/** Where each wall crosses a height. One that all but meets an earlier wall, or the domain's start, is put exactly there. */
function stopsAt(walls: Wall[], y: number, { start, tolerance }: Grain): Map<Wall, number> {
  const stops = new Map<Wall, number>();
  for (const wall of walls) {
    const x = at(wall, y);
    const reach = tolerance * (1 + 2 * Math.abs(wall.lean));
    stops.set(wall, [start, ...stops.values()].find((other) => Math.abs(x - other) <= reach) ?? x);
  }
  return stops;
}
