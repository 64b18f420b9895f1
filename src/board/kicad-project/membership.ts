import { quoted } from '../../notation/suggest';
import { attempt } from '../formats/reading';
import { elements, member, parseJson, textOf, type JsonNode } from '../formats/syntax/json';
import { fitsWildcard } from '../wildcard';
import type { NetClass } from './net-classes';

/** Which nets are in which classes. */
export interface Membership {
  /** The one that decides comes first. A net in no other is in Default. */
  classesOf(...spellings: string[]): NetClass[];
  doubts: string[];
}

interface Pattern {
  className: string;
  fits(net: string): boolean;
}

/** From KiCad 9, whose `net_settings` bear this version, a net is in every class that it matches. */
const COMBINES_FROM = 4;
const MOST_REPEATS = 4;

/** A repeated group, or many repeats, could take a regular expression without end. */
const mayNeverEnd = (pattern: string): boolean =>
  /\)[*+{]/.test(pattern) || (pattern.match(/[*+{]|\?/g)?.length ?? 0) > MOST_REPEATS;

/** KiCad tries a pattern both as a wildcard and as a regular expression, on the whole name. */
function patternOf(entry: JsonNode, doubts: string[]): Pattern {
  const text = textOf(entry, 'pattern') ?? '';
  let expression: RegExp | undefined;
  if (!mayNeverEnd(text)) {
    try {
      expression = new RegExp(`^(?:${text})$`);
    } catch {
      // Most wildcards are no regular expression.
    }
  } else if (/[(|[\\]|\.[*+]/.test(text)) {
    doubts.push(`The class pattern ${quoted(text)} is too involved to try as a regular expression. Simplify it.`);
  }
  const fits = (net: string): boolean => fitsWildcard(text, net) || (expression?.test(net) ?? false);
  return { className: textOf(entry, 'netclass') ?? '', fits };
}

const stringsIn = (node: JsonNode | undefined): string[] =>
  (node?.type === 'array' ? elements(node) : [node]).flatMap((each) =>
    each?.type === 'string' ? [String(each.value)] : [],
  );

/** Version 6 lists each class's nets. Later ones list each net's classes. */
function assignmentsIn(settings: JsonNode | undefined): Map<string, string[]> {
  const assigned = new Map<string, string[]>();
  for (const entry of elements(member(settings, 'classes'))) {
    for (const net of stringsIn(member(entry, 'nets'))) assigned.set(net, [textOf(entry, 'name') ?? '']);
  }
  const byNet = member(settings, 'netclass_assignments');
  for (const { children: [net, names] = [] } of byNet?.type === 'object' ? (byNet.children ?? []) : []) {
    assigned.set(String(net.value), stringsIn(names));
  }
  return assigned;
}

/** For the text of a `.kicad_pro` and the classes that were read from it. */
export function readMembership(text: string, classes: NetClass[]): Membership {
  const settings = attempt(
    () => member(parseJson(text, ''), 'net_settings'),
    () => undefined,
  );
  const doubts: string[] = [];
  const patterns = elements(member(settings, 'netclass_patterns')).map((entry) => patternOf(entry, doubts));
  const assigned = assignmentsIn(settings);
  const entries = elements(member(settings, 'classes'));
  const priorities = new Map(entries.map((entry) => [textOf(entry, 'name'), Number(textOf(entry, 'priority') ?? 0)]));
  const priorityOf = ({ spelling }: NetClass): number => priorities.get(spelling) ?? 0;
  const combines = Number(textOf(member(settings, 'meta'), 'version')) >= COMBINES_FROM;
  const fallback = classes.filter(({ name }) => name.toLowerCase() === 'default');

  function classesOf(...spellings: string[]): NetClass[] {
    const names = [
      ...spellings.flatMap((net) => assigned.get(net) ?? []),
      ...patterns.filter(({ fits }) => spellings.some(fits)).map(({ className }) => className),
    ];
    const found = [...new Set(names)].flatMap((name) => classes.filter(({ spelling }) => spelling === name));
    if (found.length === 0) return fallback;
    return combines ? found.sort((a, b) => priorityOf(a) - priorityOf(b)) : found.slice(0, 1);
  }
  return { classesOf, doubts };
}
