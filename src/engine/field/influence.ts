import type { Element } from './element';
import { FALL, GAUSS, legendre, MAX_ORDER, RISE } from './legendre';

// Legendre functions of the second kind (Whittaker and Watson 1927, ch. 15). Their recurrence is unstable far from the
// element (Gautschi 1967), where a Gauss rule takes over.

/** Keeps the logarithms finite at an element's very ends, where they cancel. */
const TINY = 1e-60;
/** Beyond this |ζ|² the recurrence loses more digits than a Gauss rule does. */
const REMOTE = 64;
const HALF_NORM = Float64Array.from({ length: MAX_ORDER }, (_, k) => 1 / (4 * k + 2));

/** What each polynomial of one element does at a point, in closed form. A unit charge has the potential −ln r. */
export class Influence {
  readonly potential = new Float64Array(MAX_ORDER);
  readonly fieldX = new Float64Array(MAX_ORDER);
  readonly fieldY = new Float64Array(MAX_ORDER);
  /** The flux through the element from a unit charge at the point, weighted by the polynomial. */
  readonly flux = new Float64Array(MAX_ORDER);
  private readonly re = new Float64Array(MAX_ORDER + 1);
  private readonly im = new Float64Array(MAX_ORDER + 1);
  private readonly basis = new Float64Array(MAX_ORDER + 1);

  /** The point (x, y) is measured from the element's start. */
  evaluate(element: Element, x: number, y: number): void {
    const { dx, dy, length, order } = element;
    const { potential, fieldX, fieldY, flux, re, im } = this;
    const inverse = 1 / (length * length);
    // In the complex plane of s the point lies at w = z/d, or at both square roots of that for a corner element.
    let u = (x * dx + y * dy) * inverse;
    let v = (y * dx - x * dy) * inverse;
    let gainRe = dx * inverse;
    let gainIm = -dy * inverse;
    if (element.atCorner) {
      const modulus = Math.sqrt(u * u + v * v) + TINY;
      const larger = Math.sqrt((modulus + Math.abs(u)) / 2);
      const smaller = v / (2 * larger);
      v = u >= 0 ? smaller : larger;
      u = u >= 0 ? larger : smaller;
      const scale = inverse / (2 * modulus);
      gainRe = (dx * u - dy * v) * scale;
      gainIm = -(dx * v + dy * u) * scale;
    }
    const side = (element.ny * dx - element.nx * dy) / length;

    for (let k = 0; k < order; k++) potential[k] = fieldX[k] = fieldY[k] = flux[k] = 0;
    let distances = (length * length * length * length) / (element.atCorner ? 256 : 16);
    for (let sign = 1; sign >= (element.atCorner ? -1 : 1); sign -= 2) {
      distances *= this.cauchy(2 * sign * u - 1, 2 * sign * v, order);
      potential[0] -= re[1] / 2;
      for (let k = 0; k < order; k++) {
        if (k > 0) potential[k] -= (re[k + 1] - re[k - 1]) * HALF_NORM[k];
        fieldX[k] += sign * (gainRe * re[k] - gainIm * im[k]);
        fieldY[k] -= sign * (gainRe * im[k] + gainIm * re[k]);
        flux[k] += side * im[k];
      }
    }
    potential[0] -= Math.log(distances) / 4;
  }

  /** Sets `re` and `im` to ∫ P_k(t)/(ζ − t) dt over [−1, 1] for k up to `order`, and returns |ζ² − 1|². */
  private cauchy(x: number, y: number, order: number): number {
    const { re, im, basis } = this;
    const fromStart = (x + 1) * (x + 1) + y * y + TINY;
    const fromEnd = (x - 1) * (x - 1) + y * y + TINY;
    if (x * x + y * y > REMOTE) {
      const { nodes, weights } = GAUSS[8];
      re.fill(0);
      im.fill(0);
      for (let i = 0; i < nodes.length; i++) {
        const t = 2 * nodes[i] - 1;
        legendre(t, (2 * weights[i]) / ((x - t) * (x - t) + y * y), order + 1, basis);
        for (let k = 0; k <= order; k++) {
          re[k] += basis[k] * (x - t);
          im[k] -= basis[k] * y;
        }
      }
    } else {
      re[0] = Math.log(fromStart / fromEnd) / 2;
      im[0] = Math.atan2(-2 * y, (x - 1) * (x + 1) + y * y);
      re[1] = x * re[0] - y * im[0] - 2;
      im[1] = x * im[0] + y * re[0];
      for (let k = 1; k < order; k++) {
        re[k + 1] = RISE[k] * (x * re[k] - y * im[k]) - FALL[k] * re[k - 1];
        im[k + 1] = RISE[k] * (x * im[k] + y * re[k]) - FALL[k] * im[k - 1];
      }
    }
    return fromStart * fromEnd;
  }
}
