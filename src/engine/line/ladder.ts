import { add, complex, div, mul, ONE, type Complex } from '../complex';
import type { Port } from './network';

/** An element of a ladder, by its reactance or susceptance at 1 rad/s. */
export type Rung = { seriesL: number } | { seriesC: number } | { shuntC: number };

/** The input of a ladder that ends in a resistance. `rungs` run from the input. */
export function ladderPort(rungs: Rung[], load: number, f: number): Port {
  const jw = (value: number): Complex => complex(0, 2 * Math.PI * f * value);
  return rungs.reduceRight<Port>(
    ({ v, i }, rung) => {
      if ('shuntC' in rung) return { v, i: add(i, mul(jw(rung.shuntC), v)) };
      const impedance = 'seriesL' in rung ? jw(rung.seriesL) : div(ONE, jw(rung.seriesC));
      return { v: add(v, mul(impedance, i)), i };
    },
    { v: complex(load), i: ONE },
  );
}
