import { groupedBy } from '../../board/grouping';
import { shownName } from '../../board/routed/net-names';
import type { Finding } from '../../evaluate/routed/findings';
import type { NetResult } from '../../evaluate/routed/net-result';
import type { Subject } from '../../evaluate/routed/subject';
import type { Problem } from '../../notation/problem';
import { listOf } from '../../notation/suggest';
import { counted } from '../text/counted';

/** A finished scan of a board. */
export interface Scan {
  /** The board's file, by its name alone. */
  file: string;
  subject: Subject;
  nets: NetResult[];
  /** Those of no net. */
  problems: Problem[];
  /** Whether the nets were asked for by name. */
  isNamed: boolean;
}

/** The nets to lead with, which have a target or were named, and those that are only counted. */
export function parted({ nets, isNamed }: Pick<Scan, 'nets' | 'isNamed'>): { leading: NetResult[]; rest: NetResult[] } {
  const leads = ({ ask }: NetResult): boolean => isNamed || ask.target !== undefined;
  return { leading: nets.filter(leads), rest: nets.filter((net) => !leads(net)) };
}

/** For a list of several nets' findings. */
export const namedFindings = ({ ask, findings }: NetResult): Finding[] =>
  findings.map((finding) => ({ ...finding, message: `${shownName(ask.net)}: ${finding.message}` }));

const FINDING_NOUNS: Record<string, string> = { 'plane-gap': 'plane gap', 'hatched-plane': 'hatched plane' };

/** Such as `12 more nets have no target. They have 3 plane gaps.` Empty for none. */
export function restText(rest: NetResult[], hasLeading: boolean): string {
  if (rest.length === 0) return '';
  const byNoun = groupedBy(
    rest.flatMap(({ findings }) => findings),
    ({ code }) => FINDING_NOUNS[code] ?? 'unsolved place',
  );
  const found = [...byNoun].map(([noun, alike]) => counted(alike.length, noun));
  const nets = counted(rest.length, hasLeading ? 'more net' : 'net');
  return `${nets} with no target ${rest.length === 1 ? 'has' : 'have'} ${listOf(found, 'and') || 'no findings'}.`;
}

/** Such as `30 of 36 nets meet their target.` */
export function standingText(nets: NetResult[]): string {
  const checked = nets.filter(({ check }) => check);
  const passed = checked.filter(({ check }) => check?.pass).length;
  if (checked.length === 0)
    return 'No net has a target. A net class gives one by its name, such as 50ohm or USB_90R_diff.';
  if (checked.length === 1) return `The net with a target ${passed ? 'meets' : 'misses'} it.`;
  return `${passed === checked.length ? 'All' : `${passed} of`} ${checked.length} nets with a target meet it.`;
}
