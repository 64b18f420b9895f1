import { abs, ONE, sub } from '../../engine/complex';
import { reflectionAt } from '../../engine/line/network';
import { stretchOf, type Circuit, type Stretch } from '../line/circuit';
import { isPair } from '../line/design';
import { isAnswered, type Result } from '../line/result';
import type { Entry } from './items';
import type { Report } from './report';

/** The names that the match commands give, from the load towards the source. */
const PARTNERS = [
  ['LEAD', 'TRANSFORMER'],
  ['LINE', 'STUB'],
];

/** A transformer's written load may differ this much from what its lead gives, as a reflection: the rounding of both. */
const ROUNDING = 1e-3;

/** A second match in one document may number its names. */
const roleOf = (entry: Entry | undefined): string | undefined =>
  entry?.annotation.name?.replace(/[-_ ]?\d+$/, '').toUpperCase();

const singleStretch = (result: Result): Stretch | undefined =>
  isAnswered(result) && !isPair(result.design) ? stretchOf(result) : undefined;

/**
 * The match that an entry is one half of, with `edited` in its place. The other half is the entry next to it, so the
 * report must hold that too. Undefined where the two no longer plainly belong together.
 */
export function matchAround(report: Report, entry: Entry, edited: Result = report.result(entry)): Circuit | undefined {
  const index = report.entriesBefore(entry.annotation.span.start);
  const names = PARTNERS.find((each) => each.includes(roleOf(entry) ?? ''));
  if (!names) return undefined;
  const side = names.indexOf(roleOf(entry) ?? '');
  const halves = names.map((_, i): Entry | undefined => report.entries[index - side + i]);
  if (!halves.every((half, i): half is Entry => roleOf(half) === names[i])) return undefined;

  const [first, second] = halves.map((half, i) => singleStretch(i === side ? edited : report.result(half)));
  if (!first || !second || first.wave.f !== second.wave.f || first.zref !== second.zref) return undefined;
  if (names[1] === 'STUB') {
    const isStub = second.load === 'open' || abs(second.load) === 0;
    return isStub ? { lines: [first], stub: second } : undefined;
  }
  return isFedBy(second, report.result(halves[0])) ? { lines: [first, second] } : undefined;
}

/** Otherwise the chart would set aside the load that the transformer's own figures rest on. */
function isFedBy({ load, zref }: Stretch, writtenLead: Result): boolean {
  const given = writtenLead.answer?.signal.reflection;
  return load !== 'open' && given !== undefined && abs(sub(reflectionAt({ v: load, i: ONE }, zref), given)) < ROUNDING;
}
