import { distanceToSegment, type Element } from './element';
import { FarCoupling } from './far-coupling';
import { Influence } from './influence';
import { convergence, GAUSS, legendre, MAX_ORDER, MAX_POINTS } from './legendre';
import { SELF, SELF_AT_CORNER } from './self-coupling';

/** Which integrals of a pair are wanted: any sum of these. */
export const POTENTIAL = 1;
export const FLUX_THROUGH_A = 2;
export const FLUX_THROUGH_B = 4;

/** With more Gauss points than this, the closed form is the quicker. */
const MAX_PLAIN = 9;
/** Ends closer than this, in lengths of the element, are one point. */
const TOUCHING = 1e-8;
/** An element this close to the line of another, in its own lengths, sends no flux through it. */
const IN_LINE = 1e-13;
/** Empirical: the points that a rule needs once they are crowded toward a shared end, for each plain point or each degree. */
const CROWDED = { perPoint: 1.4, perDegree: 0.8 };

/** The Galerkin integrals between two elements: polynomial i of `a` with polynomial j of `b` is at `[i * MAX_ORDER + j]`. */
export class Coupling {
  readonly potential = new Float64Array(MAX_ORDER * MAX_ORDER);
  readonly fluxThroughA = new Float64Array(MAX_ORDER * MAX_ORDER);
  readonly fluxThroughB = new Float64Array(MAX_ORDER * MAX_ORDER);
  private readonly influence = new Influence();
  private readonly basis = new Float64Array(MAX_ORDER);
  private readonly far = new FarCoupling();

  /** `quadrature` is the accuracy in nepers. */
  constructor(private readonly quadrature: number) {}

  /** Returns those of the `wanted` integrals that it has set. The others are zero. */
  integrate(a: Element, b: Element, wanted: number): number {
    const x = b.x - a.x;
    const y = b.y - a.y;
    const inLine = Math.abs(x * a.nx + y * a.ny) + Math.abs(b.dx * a.nx + b.dy * a.ny) <= IN_LINE * b.length;
    if (inLine || a === b) wanted &= POTENTIAL;
    if (wanted === 0) return 0;
    if (a === b) {
      this.potential.set(a.atCorner ? SELF_AT_CORNER : SELF);
      this.potential[0] -= Math.log(a.length);
      return POTENTIAL;
    }
    const pointsA = this.pointsFor(a, distanceToSegment(a.dx / 2 - x, a.dy / 2 - y, b.dx, b.dy));
    const pointsB = this.pointsFor(b, distanceToSegment(b.dx / 2 + x, b.dy / 2 + y, a.dx, a.dy));
    if (pointsA <= MAX_PLAIN && pointsB <= MAX_PLAIN) {
      this.far.sample(a, b, pointsA, pointsB);
      if (wanted & POTENTIAL) this.far.potential(a, b, this.potential);
      if (wanted & FLUX_THROUGH_A) this.far.flux(a, b, true, this.fluxThroughA);
      if (wanted & FLUX_THROUGH_B) this.far.flux(a, b, false, this.fluxThroughB);
    } else {
      this.potential.fill(0);
      this.fluxThroughA.fill(0);
      this.fluxThroughB.fill(0);
      const swapped = pointsA === pointsB ? a.length > b.length : pointsA > pointsB;
      this.close(swapped ? b : a, swapped ? a : b, swapped, wanted, 0, 1);
    }
    return wanted;
  }

  /** The Gauss points that an element needs when the other comes within `distance` of its middle. */
  private pointsFor(element: Element, distance: number): number {
    const reach = (2 * distance) / element.length;
    const rate = convergence(element.atCorner ? Math.sqrt(2 + 2 * reach) - 1 : reach);
    return Math.max(element.order, Math.ceil(this.quadrature / (2 * rate) + (element.atCorner ? 0.5 : 0)));
  }

  /** The closed form on `inner`, summed over the part of `outer` from `start` to `end`, which is halved as needed. */
  private close(outer: Element, inner: Element, swapped: boolean, wanted: number, start: number, end: number): void {
    // What is left to integrate is singular only at the two ends of `inner`.
    const { dx, dy, length, atCorner } = outer;
    const span = end - start;
    let reach = Infinity;
    let touches = 0;
    for (let tip = 0; tip < 2; tip++) {
      const x = inner.x - outer.x + tip * inner.dx;
      const y = inner.y - outer.y + tip * inner.dy;
      let u = (x * dx + y * dy) / (length * length);
      let vSquared = ((y * dx - x * dy) / (length * length)) ** 2;
      if (atCorner) {
        const modulus = Math.sqrt(u * u + vSquared);
        vSquared = Math.max(0, modulus - u) / 2;
        u = Math.sqrt(Math.max(0, modulus + u) / 2);
      }
      const toStart = Math.sqrt((u - start) ** 2 + vSquared);
      const toEnd = Math.sqrt((u - end) ** 2 + vSquared);
      if (toStart < TOUCHING) touches |= 1;
      else if (toEnd < TOUCHING) touches |= 2;
      else reach = Math.min(reach, (toStart + toEnd) / span);
    }
    const degree = span * outer.order + Math.min(1, (span * length) / inner.length) * inner.order;
    const plain = this.quadrature / (2 * convergence(reach)) + degree / 2;
    const crowded = Math.max(CROWDED.perPoint * plain, this.quadrature / 2 + CROWDED.perDegree * degree);
    const points = Math.ceil(touches ? crowded : plain + 0.5);
    if (span > TOUCHING && (touches === 3 || points > MAX_POINTS)) {
      this.close(outer, inner, swapped, wanted, start, start + span / 2);
      this.close(outer, inner, swapped, wanted, start + span / 2, end);
      return;
    }

    const { nodes, weights } = GAUSS[Math.min(points, MAX_POINTS)];
    for (let i = 0; i < nodes.length; i++) {
      // Cubing crowds the points toward a shared end, and tames the logarithm there.
      const node = nodes[i];
      const offset = span * (touches ? node * node * node : node);
      const weight = span * weights[i] * (touches ? 3 * node * node : 1);
      this.addPoint(outer, inner, swapped, wanted, touches === 2 ? end - offset : start + offset, weight);
    }
  }

  private addPoint(outer: Element, inner: Element, swapped: boolean, wanted: number, s: number, weight: number): void {
    const { influence, basis, potential } = this;
    const along = outer.atCorner ? s * s : s;
    influence.evaluate(inner, outer.x - inner.x + along * outer.dx, outer.y - inner.y + along * outer.dy);
    legendre(2 * s - 1, weight, outer.order, basis);
    const outerStep = swapped ? 1 : MAX_ORDER;
    const innerStep = swapped ? MAX_ORDER : 1;
    const throughOuter = swapped ? this.fluxThroughB : this.fluxThroughA;
    const throughInner = swapped ? this.fluxThroughA : this.fluxThroughB;
    const stretch = outer.atCorner ? 2 * s * outer.length : outer.length;
    for (let l = 0; l < inner.order; l++) {
      if (wanted & POTENTIAL) {
        const value = influence.potential[l];
        for (let k = 0; k < outer.order; k++) potential[k * outerStep + l * innerStep] += basis[k] * value;
      }
      if (wanted > POTENTIAL) {
        const field = stretch * (influence.fieldX[l] * outer.nx + influence.fieldY[l] * outer.ny);
        const flux = influence.flux[l];
        for (let k = 0; k < outer.order; k++) {
          throughOuter[k * outerStep + l * innerStep] += basis[k] * field;
          throughInner[k * outerStep + l * innerStep] += basis[k] * flux;
        }
      }
    }
  }
}
