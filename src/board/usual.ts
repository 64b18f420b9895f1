import { printNumber } from '../notation/print';
import { warningAt, type Problem } from '../notation/problem';
import type { Layer } from './model';

/** What boards and cables are made of, with room to spare. Beyond it, a unit or a decimal point has probably slipped. */
export interface Usual {
  min?: number;
  max?: number;
}

export const USUAL = {
  /** From a sputtered film to the heaviest plating. */
  copper: { min: 50e-9, max: 0.5e-3 },
  dielectric: { min: 3e-6, max: 15e-3 },
  mask: { min: 1e-6, max: 0.1e-3 },
  /** Alumina has 9.9, and filled laminates reach 13. */
  er: { max: 25 },
  ermask: { max: 10 },
  /** Paper phenolic has 0.05. */
  tand: { max: 0.1 },
} satisfies Record<string, Usual>;

/** Zero says that a thing is absent, which is never odd. */
export const isUnusual = (value: number | undefined, { min = 0, max = Infinity }: Usual): boolean =>
  value !== undefined && value !== 0 && (value < min || value > max);

export const CHECK_IT = 'is far outside what boards and cables are made of. Check the number';

/** A warning for each figure of a layer that is unusual. */
export function unusualFigures({ type, name, t, er, tand, spans }: Layer): Problem[] {
  const figures: [what: string, value: number | undefined, usual: Usual, text: string][] = [
    ['thickness', t, USUAL[type], `${printNumber(t * 1e3)} mm`],
    ['Dk', er, type === 'mask' ? USUAL.ermask : USUAL.er, `${er}`],
    ['Df', tand, USUAL.tand, `${tand}`],
  ];
  return figures
    .filter(([, value, usual]) => isUnusual(value, usual))
    .map(([what, , , text]) => {
      const message = `The ${what} of ${name}, ${text}, ${CHECK_IT}${what === 'thickness' ? ' and its unit' : ''}.`;
      return warningAt(spans.at(0) ?? { start: 0, end: 0 }, 'unusual-value', message);
    });
}
