import { abs, add, complex, div, exp, mul, ONE, scale, sub, type Complex } from '../complex';
import { gammaOf, seriesImpedance, shuntAdmittance, type Wave } from './wave';

export type Load = Complex | 'open';

/** Below this |γl|, sinh(γl)/γl is 1 to more digits than the subtraction would keep. */
const SHORT_LINE = 1e-5;

/** A line's chain matrix (D = A) times its transmission e^(−γl), which keeps every term finite from DC to any loss. */
interface Chain {
  a: Complex;
  b: Complex;
  c: Complex;
  transmission: Complex;
}

function chain(wave: Wave, len: number): Chain {
  const x = scale(gammaOf(wave), len);
  const transmission = exp(scale(x, -1));
  const roundTrip = mul(transmission, transmission);
  const sinhc = abs(x) < SHORT_LINE ? transmission : div(sub(ONE, roundTrip), scale(x, 2));
  return {
    a: scale(add(ONE, roundTrip), 0.5),
    b: mul(scale(seriesImpedance(wave), len), sinhc),
    c: mul(scale(shuntAdmittance(wave), len), sinhc),
    transmission,
  };
}

/** Voltage and current at one place, to a common scale, so that an open and a short are both ordinary. */
export interface Port {
  v: Complex;
  i: Complex;
}

export function inputPort(wave: Wave, len: number, load: Load): Port {
  const { a, b, c } = chain(wave, len);
  const { v, i } = load === 'open' ? { v: ONE, i: complex(0) } : { v: load, i: ONE };
  return { v: add(mul(a, v), mul(b, i)), i: add(mul(c, v), mul(a, i)) };
}

export const inParallel = (p: Port, q: Port): Port => ({ v: mul(p.v, q.v), i: add(mul(p.i, q.v), mul(q.i, p.v)) });

export const reflectionAt = ({ v, i }: Port, zref: number): Complex =>
  div(sub(v, scale(i, zref)), add(v, scale(i, zref)));

export const returnLossOf = (reflection: Complex): number => -20 * Math.log10(abs(reflection));

/** Undefined for a total reflection. */
export function vswrOf(reflection: Complex): number | undefined {
  const size = abs(reflection);
  return size < 1 - 1e-12 ? (1 + size) / (1 - size) : undefined;
}

function twoPort(wave: Wave, len: number, zref: number): { reflected: Complex; through: Complex } {
  const { a, b, c, transmission } = chain(wave, len);
  const series = scale(b, 1 / zref);
  const shunt = scale(c, zref);
  const sum = add(scale(a, 2), add(series, shunt));
  return { reflected: div(sub(series, shunt), sum), through: div(scale(transmission, 2), sum) };
}

/**
 * The S matrix of a single line, or of a pair from its odd and even waves. A pair's ports run 1 → 2 along one trace
 * and 3 → 4 along the other, with 1 and 3 at the same end.
 */
export function scattering(modes: Wave[], len: number, zref: number): Complex[][] {
  const [odd, even] = modes.map((wave) => twoPort(wave, len, zref));
  const ports = [...Array(2 * modes.length).keys()];
  return ports.map((row) =>
    ports.map((column) => {
      const path = row % 2 === column % 2 ? 'reflected' : 'through';
      if (!even) return odd[path];
      const sameTrace = row >> 1 === column >> 1;
      return scale((sameTrace ? add : sub)(even[path], odd[path]), 0.5);
    }),
  );
}
