import { complex } from '../../engine/complex';
import type { Load } from '../../engine/line/network';
import { errorAt, isProblem, type Problem, type Span } from '../problem';
import { quoted } from '../suggest';
import { NUMBER_LIKE as NUMBER, plainMinus } from './number';
import { readQuantity } from './quantity';

/** In ohms. Beyond it a load reflects as an open end does, to the last digit of a double. */
const LARGEST_LOAD = 1e15;

const UNIT = '(?:ohms?|[ωΩ\u2126r])?';
const IMPEDANCE = new RegExp(
  String.raw`^\(?(?:([+-]?${NUMBER})${UNIT}(?![\d.,ji]))?(?:([+-]?)(?:[ji](${NUMBER})|(${NUMBER})[ji]))?\)?${UNIT}$`,
  'i',
);

/** `75`, `30-j12`, `30+12j`, `open` or `short`. */
export function readLoad(text: string, span: Span): Load | Problem {
  const compact = plainMinus(text)
    .replace(/(?<!\d)\s+|\s+(?![\d\s])/g, '')
    .toLowerCase();
  if (compact === 'open') return 'open';
  if (compact === 'short') return complex(0);

  const [, resistance, sign, after, before] = IMPEDANCE.exec(compact) ?? [];
  const reactance = after ?? before;
  if (!resistance && !reactance) {
    return errorAt(span, 'bad-value', `load is an impedance such as 75 or 30-j12, open or short; not ${quoted(text)}.`);
  }
  const parts: number[] = [];
  for (const part of [resistance, reactance && sign + reactance]) {
    const quantity = readQuantity(part || '0', span.start, { key: 'load', dimension: 'impedance' });
    if (isProblem(quantity)) return { ...quantity, span, fixes: undefined };
    parts.push(quantity.number);
  }
  const [re, im] = parts;
  if (re < 0) return errorAt(span, 'out-of-range', 'A load cannot have a negative resistance.');
  return Math.hypot(re, im) < LARGEST_LOAD
    ? complex(re, im)
    : errorAt(span, 'out-of-range', 'For so large a load, write open.');
}
