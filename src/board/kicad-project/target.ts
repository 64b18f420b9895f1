import { decimal } from '../../notation/values/number';
import { foldUnit } from '../../notation/values/units';

/** The impedance that a net class's name asks for. */
export interface Target {
  ohms: number;
  differential: boolean;
  /** The name does not say single or differential, so that is inferred from `ohms`. */
  inferred: boolean;
}

const USUAL_OHMS = { min: 20, max: 200 };
/** Single lines stop at 75 Ω in practice, and pairs start at 80 Ω. */
const LOWEST_DIFFERENTIAL = 80;

/** Narrower than any number, since a name has other figures too. */
const OHMS = String.raw`(\d{2,3}(?:[.,]\d+)?)`;
const LABEL = 'z0|zo|z|zdiff|zd|zse|diff|se|imp';
const PATTERNS = [
  new RegExp(String.raw`(?<![\d.,])${OHMS}[ _-]?(?:ohms?|(?:r|diff|se)(?![a-z\d]))`, 'g'),
  new RegExp(String.raw`(?<![a-z])(?:${LABEL})(?:[ _=-]|(?<!\d))${OHMS}(?![a-z\d]| (?:v|mil|mm|um|[mg]hz)\b)`, 'g'),
];

/** Finds `50ohm`, `90Ohm Diff`, `Z100_inner` and `RF_50R`, but not `12V` or `5mil`. Two different figures are no target. */
export function targetIn(className: string): Target | undefined {
  const name = foldUnit(className);
  const figures = PATTERNS.flatMap((pattern) => [...name.matchAll(pattern)].map((match) => decimal(match[1])));
  const [ohms, ...others] = new Set(figures.filter((figure) => figure >= USUAL_OHMS.min && figure <= USUAL_OHMS.max));
  if (ohms === undefined || others.length > 0) return undefined;
  const pair = /diff|pair|(?<![a-z])zd(?![a-z])/.test(name);
  const single = /single|(?<![a-z])(z|ohms?)?se(?![a-z])/.test(name);
  const inferred = pair === single;
  return { ohms, differential: inferred ? ohms >= LOWEST_DIFFERENTIAL : pair, inferred };
}
