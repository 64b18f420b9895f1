import type { CrossSection } from '../geometry/cross-section';
import { imagesOfSignals } from '../geometry/symmetry';
import { EVEN, PARITIES, solveTerminals, type Parity } from './charges';
import { mirrored, type Element } from './element';
import { Influence } from './influence';
import { layoutOf, type Layout } from './layout';
import { GAUSS, MAX_ORDER } from './legendre';
import { dot } from './lu';

/** The solution at any point, with x = 0 at the section's centre. */
export interface Field {
  layout: Layout;
  /** In a half domain, the sign of the potential in the other half. */
  parity: Parity;
  /** Volts. */
  potentialAt: (x: number, y: number) => number;
  /** V/m. */
  fieldAt: (x: number, y: number) => [x: number, y: number];
}

/** An element or its image with its charge, as polynomials and as point charges that stand in at a distance. */
interface Source {
  element: Element;
  coefficients: Float64Array;
  /** x, y and charge of each point in turn. */
  points: Float64Array;
  middleX: number;
  middleY: number;
  nearSquared: number;
}

/** Beyond this many of its lengths from its middle, an element's point charges serve for a picture. */
const NEAR = { plain: 1.2, corner: 2 };

/** `volts` has one entry for each signal. */
export function solveField(section: CrossSection, volts: number[]): Field {
  const images = imagesOfSignals(section);
  const symmetry = PARITIES.find((sign) => images?.every((image, i) => volts[image] === sign * volts[i]));
  const layout = layoutOf(section, { ignoresSymmetry: symmetry === undefined });
  const { elements, offsets, chargedCount, isHalf } = layout;
  const parity = symmetry ?? EVEN;

  const charge = new Float64Array(offsets[chargedCount]);
  let offset = 0;
  for (const { terminal, actual } of solveTerminals(layout, [parity])) {
    actual.coefficients.forEach((value, i) => (charge[i] += volts[terminal.signal] * value));
    offset += volts[terminal.signal] * actual.offset;
  }

  const pairs = elements.slice(0, chargedCount).map((element, i) => {
    const coefficients = charge.subarray(offsets[i], offsets[i + 1]);
    const imaged = coefficients.map((value) => parity * value);
    return { own: sourceOf(element, coefficients), image: isHalf ? sourceOf(mirrored(element), imaged) : undefined };
  });
  const sources = pairs.flatMap(({ own, image }) => (image ? [own, image] : [own]));
  const influence = new Influence();

  const potentialAt = (x: number, y: number): number => {
    let sum = offset;
    for (let i = 0; i < pairs.length; i++) {
      const { own, image } = pairs[i];
      if (!image || isNear(own, x, y) || isNear(image, x, y)) {
        sum += potentialOf(own, x, y, influence);
        if (image) sum += potentialOf(image, x, y, influence);
        continue;
      }
      // A point charge and its image share one logarithm.
      const { points } = own;
      for (let at = 0; at < points.length; at += 3) {
        const rise = (y - points[at + 1]) ** 2;
        const direct = (x - points[at]) ** 2 + rise;
        const across = (x + points[at]) ** 2 + rise;
        sum -= 0.5 * points[at + 2] * Math.log(parity > 0 ? direct * across : direct / across);
      }
    }
    return sum;
  };

  const fieldAt = (x: number, y: number): [number, number] => {
    let sumX = 0;
    let sumY = 0;
    for (let i = 0; i < sources.length; i++) {
      const { element, coefficients, points } = sources[i];
      if (isNear(sources[i], x, y)) {
        influence.evaluate(element, x - element.x, y - element.y);
        sumX += dot(coefficients, influence.fieldX);
        sumY += dot(coefficients, influence.fieldY);
        continue;
      }
      for (let at = 0; at < points.length; at += 3) {
        const strength = points[at + 2] / ((x - points[at]) ** 2 + (y - points[at + 1]) ** 2);
        sumX += strength * (x - points[at]);
        sumY += strength * (y - points[at + 1]);
      }
    }
    return [sumX, sumY];
  };
  return { layout, parity, potentialAt, fieldAt };
}

const isNear = ({ middleX, middleY, nearSquared }: Source, x: number, y: number): boolean =>
  (x - middleX) ** 2 + (y - middleY) ** 2 < nearSquared;

function potentialOf(source: Source, x: number, y: number, influence: Influence): number {
  const { element, coefficients, points } = source;
  if (isNear(source, x, y)) {
    influence.evaluate(element, x - element.x, y - element.y);
    return dot(coefficients, influence.potential);
  }
  let sum = 0;
  for (let at = 0; at < points.length; at += 3) {
    sum -= 0.5 * points[at + 2] * Math.log((x - points[at]) ** 2 + (y - points[at + 1]) ** 2);
  }
  return sum;
}

function sourceOf(element: Element, coefficients: Float64Array): Source {
  const { x, y, dx, dy, length, atCorner, order } = element;
  const { nodes, squares, weighted } = GAUSS[Math.max(order, 3)];
  const points = new Float64Array(3 * nodes.length);
  (atCorner ? squares : nodes).forEach((along, i) => {
    points.set([x + along * dx, y + along * dy, dot(coefficients, weighted.subarray(i * MAX_ORDER))], 3 * i);
  });
  const near = (atCorner ? NEAR.corner : NEAR.plain) * length;
  return { element, coefficients, points, middleX: x + dx / 2, middleY: y + dy / 2, nearSquared: near * near };
}
