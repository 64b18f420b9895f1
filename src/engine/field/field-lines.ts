import type { Point } from '../geometry/trapezoid';
import { isMetal, isSignal, signalMaterial, type Boundary, type Material } from './boundary';
import type { Field } from './potential';

const SAMPLES_PER_ELEMENT = 6;
const MAX_STEPS = 400;
/** Radians that a line may turn in one step. */
const MAX_TURN = 0.12;
/** Of the longest step. */
const STEP_SHARES = { first: 1 / 16, shortest: 1 / 256 };

/** A seed starts this share of its element's length outside the metal. */
const HAIR = 1e-4;

/** A short stretch of a signal's surface, a hair outside it. */
export interface Patch {
  from: Point;
  to: Point;
  /** The electric flux that leaves through it, which is negative where the field enters. */
  flux: number;
  angle: number;
}

/** As much of a signal's surface as lies in the domain, anticlockwise around `centre`. */
export function surfaceOf({ layout, fieldAt }: Field, signal: number, centre: Point): Patch[] {
  const patches: Patch[] = [];
  for (const { x, y, dx, dy, length, nx, ny, atCorner, boundary } of layout.elements) {
    if (boundary.metal !== signalMaterial(signal)) continue;
    for (const side of [1, -1]) {
      const material = side > 0 ? boundary.left : boundary.right;
      if (isMetal(material)) continue;
      const lift = HAIR * side * length;
      const along = (i: number): number => (i / SAMPLES_PER_ELEMENT) ** (atCorner ? 2 : 1);
      const pointAt = (i: number): Point => [x + along(i) * dx + lift * nx, y + along(i) * dy + lift * ny];
      for (let i = 0; i < SAMPLES_PER_ELEMENT; i++) {
        const middle = pointAt(i + 0.5);
        const [ex, ey] = fieldAt(...middle);
        const flux = layout.permittivity(material) * side * (ex * nx + ey * ny) * length * (along(i + 1) - along(i));
        const anticlockwise = side * (dy * nx - dx * ny) > 0;
        const [from, to] = anticlockwise ? [pointAt(i), pointAt(i + 1)] : [pointAt(i + 1), pointAt(i)];
        patches.push({ from, to, flux, angle: Math.atan2(middle[1] - centre[1], middle[0] - centre[0]) });
      }
    }
  }
  return patches.sort((a, b) => a.angle - b.angle);
}

/** Where a field line starts, and whether it runs with the field or against it. */
export interface Seed {
  point: Point;
  direction: number;
}

/** Seeds along a surface, with `spacing` of flux between neighbours. */
export function seedsOn(surface: Patch[], spacing: number): Seed[] {
  const seeds: Seed[] = [];
  let due = spacing / 2;
  for (const { from, to, flux } of surface) {
    const size = Math.abs(flux);
    for (; due < size; due += spacing) seeds.push({ point: between(from, to, due / size), direction: Math.sign(flux) });
    due -= size;
  }
  return seeds;
}

export const between = (from: Point, to: Point, share: number): Point => [
  from[0] + share * (to[0] - from[0]),
  from[1] + share * (to[1] - from[1]),
];

/** Follows the field to metal or to the axis of a half domain, or until `longestStep` is zero. */
export function fieldLine(
  field: Field,
  { point: seed, direction }: Seed,
  longestStep: (point: Point) => number,
): { points: Point[]; endsOnSignal: boolean } {
  const { isHalf } = field.layout;
  const boundaries = [...new Set(field.layout.elements.map(({ boundary }) => boundary))];
  const directionAt = (x: number, y: number): Point => {
    const [ex, ey] = field.fieldAt(x, y);
    const strength = direction * (Math.hypot(ex, ey) || 1);
    return [ex / strength, ey / strength];
  };

  const line = [seed];
  let point = seed;
  let heading = directionAt(...seed);
  let step = longestStep(seed) * STEP_SHARES.first;
  for (let tries = 0; tries < MAX_STEPS && step > 0; tries++) {
    const ahead = ([ux, uy]: Point, distance: number): Point => [point[0] + distance * ux, point[1] + distance * uy];
    // The field jumps at a boundary, so it is never sampled beyond one.
    const free = step * (firstHit(boundaries, isHalf, point, ahead(heading, step))?.share ?? 1);
    const middle = directionAt(...ahead(heading, free / 2));
    const turn = 2 * Math.hypot(middle[0] - heading[0], middle[1] - heading[1]);
    if (turn > 2 * MAX_TURN && step > longestStep(point) * STEP_SHARES.shortest) {
      step = free / 3;
      continue;
    }
    const target = ahead(middle, Math.min(step, 1.1 * free));
    const hit = firstHit(boundaries, isHalf, point, target);
    const reached = between(point, target, hit?.share ?? 1);
    line.push(reached);
    if (hit?.ends) return { points: line, endsOnSignal: isSignal(hit.metal) };
    point = hit ? between(point, target, hit.share + HAIR) : reached;
    heading = directionAt(...point);
    step = Math.min(longestStep(point), step * Math.min(2, MAX_TURN / turn));
  }
  return { points: line, endsOnSignal: false };
}

interface Hit {
  /** How far along the step it lies. */
  share: number;
  /** Whether a field line ends there. */
  ends: boolean;
  metal?: Material;
}

function firstHit(boundaries: Boundary[], isHalf: boolean, start: Point, end: Point): Hit | undefined {
  const dx = end[0] - start[0];
  const dy = end[1] - start[1];
  let hit: Hit | undefined = isHalf && end[0] < 0 ? { share: -start[0] / dx, ends: true } : undefined;
  for (const { from, to, metal } of boundaries) {
    const ux = to[0] - from[0];
    const uy = to[1] - from[1];
    const x = from[0] - start[0];
    const y = from[1] - start[1];
    const share = (x * uy - y * ux) / (dx * uy - dy * ux);
    const along = (x * dy - y * dx) / (dx * uy - dy * ux);
    if (share > 0 && share <= (hit?.share ?? 1) && along >= 0 && along <= 1)
      hit = { share, ends: metal !== undefined, metal };
  }
  return hit;
}
