import { modesOf } from '../../engine/line/modes';
import { waves } from '../../engine/line/propagation';
import type { Answered } from '../../evaluate/line/result';

const COLUMNS = ['r_ohm_per_m', 'l_h_per_m', 'g_s_per_m', 'c_f_per_m'];

/** R, L, G and C against frequency as CSV, one row at a time. A pair has the columns of one trace in each mode. */
export function* rlgcCsv({ answer: { line } }: Answered, frequencies: number[]): Generator<string> {
  const names = modesOf(line.shape).flatMap((mode) =>
    COLUMNS.map((name) => (mode === 'single' ? name : `${mode}_${name}`)),
  );
  yield `${['f_hz', ...names].join(',')}\n`;
  for (const f of frequencies) {
    const constants = waves(line, f).flatMap(({ rlgc: { r, l, g, c } }) => [r, l, g, c]);
    yield `${[f, ...constants].map((value) => Number(value.toPrecision(14))).join(',')}\n`;
  }
}
