import { FILE_START } from '../../board/formats/reading';
import { groupedBy } from '../../board/grouping';
import type { NetClass } from '../../board/kicad-project';
import { shownName } from '../../board/routed/net-names';
import { errorAt, infoAt, isObjection, warningAt, type Problem } from '../../notation/problem';
import { listOf, quoted } from '../../notation/suggest';
import { REFILL } from './findings';
import { askOfProject, byName, netsFor, routedNets, someNets, targetingClass } from './selection';
import type { NetAsk, Subject } from './subject';

/** What a scan of a board is to do, and what there is to say before it starts. Spans are in the board's file. */
export interface ScanPlan {
  /** Those with a target come first. */
  asks: NetAsk[];
  problems: Problem[];
}

/** One problem for all of them, at the first. */
export function unfilledZones({ board }: Subject): Problem[] {
  const { unfilled } = board.layout;
  if (unfilled.length === 0) return [];
  const [{ net, layers, span }] = unfilled;
  const first = `${net && `${shownName(net)} `}zone on ${listOf(layers, 'and')}`;
  const which =
    unfilled.length > 1
      ? `${unfilled.length} zones are not filled, such as the ${first}`
      : `The ${first} is not filled`;
  return [warningAt(span, 'unfilled-zone', `${which}, so that copper is missing from every result. ${REFILL}`)];
}

/** `patterns` name the nets. With none, it takes every net that has tracks and no pour of its own. */
export function planScan(subject: Subject, patterns: string[]): ScanPlan {
  const { board, project } = subject;
  const problems = unfilledZones(subject);
  const routed = routedNets(subject).sort(byName);
  const named = new Set<string>();
  for (const pattern of patterns) {
    const found = netsFor(subject, pattern);
    if (isObjection(found)) problems.push(errorAt(FILE_START, 'unknown-net', found.objection));
    else for (const net of found) named.add(net);
  }
  const nets = patterns.length > 0 ? [...named] : routed.filter((net) => !board.pouredNets.has(net));
  const asks = nets.map((net) => askOfProject(subject, net));

  const bare = nets.filter((net) => !board.hasTracks(net));
  if (bare.length > 0) problems.push(warningAt(FILE_START, 'no-tracks', `There are no tracks on ${someNets(bare)}.`));
  if (patterns.length === 0) {
    if (nets.length === 0) problems.push(warningAt(FILE_START, 'no-tracks', 'The board has no tracks to scan.'));
    const poured = routed.filter((net) => board.pouredNets.has(net) && askOfProject(subject, net).target);
    const message = `Left out for a pour of their own, though they have a target: ${someNets(poured)}. Name them to scan them.`;
    if (poured.length > 0) problems.push(warningAt(FILE_START, 'poured-net', message));
  }
  const classOf = ({ net }: NetAsk): NetClass | undefined => targetingClass(subject, net);
  const untargeted = asks.filter(({ target }) => !target);
  for (const [netClass, members] of groupedBy(untargeted, classOf)) {
    if (!netClass) continue;
    const names = someNets(members.map(({ net }) => net));
    const message = `The class ${quoted(netClass.name)} has a pair’s target, which does not apply to nets with no partner: ${names}.`;
    problems.push(infoAt(FILE_START, 'unpaired-net', message));
  }
  const targeted = asks.filter(({ target }) => target);
  const used = new Set(targeted.flatMap((ask) => classOf(ask) ?? []));
  const doubts = [
    ...(project?.membership.doubts ?? []),
    ...[...used].flatMap(({ name, doubt }) => (doubt ? `${name}: ${doubt}` : [])),
  ];
  problems.push(...doubts.map((doubt) => warningAt(FILE_START, 'doubtful-class', doubt)));
  return {
    asks: [...targeted, ...untargeted].map((ask) => ({ ...ask, isClose: ask.isClose || patterns.length > 0 })),
    problems,
  };
}
