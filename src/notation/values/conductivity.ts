import { errorAt, type Problem, type Span } from '../problem';

/** In S/m: a thousandth of nichrome's conductivity. A resistivity in any usual unit lies below it. */
export const POOREST_CONDUCTOR = 1e3;

const METALS = { min: 5e5, max: 7e7 };

/** What a small `sigma` may have been meant as, and its conductivity in S/m then. */
const READINGS: [meaning: string, toSigma: (value: number) => number][] = [
  ['a resistivity in Ω·m', (value) => 1 / value],
  ['a resistivity in Ω·cm', (value) => 1e2 / value],
  ['a resistivity in Ω·mm²/m', (value) => 1e6 / value],
  ['a resistivity in µΩ·cm', (value) => 1e8 / value],
  ['MS/m', (value) => value * 1e6],
];

export function notAConductivity(value: number, span: Span): Problem {
  const fixes = READINGS.flatMap(([meaning, toSigma]) => {
    const sigma = toSigma(value);
    const text = Number(sigma.toPrecision(3)).toExponential().replace('e+', 'e');
    return sigma >= METALS.min && sigma <= METALS.max
      ? [{ title: `Write ${text}, if this is ${meaning}`, span, text, isGuess: true }]
      : [];
  });
  const message =
    'This sigma is far below any metal’s. Is it a resistivity? Give the conductivity in S/m: copper’s is 5.8e7.';
  return errorAt(span, 'not-a-conductivity', message, fixes);
}
