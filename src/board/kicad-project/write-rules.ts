import { printLength } from '../../notation/print';
import { matches } from './condition';
import type { NetClass } from './net-classes';

// The syntax is that of KiCad's pcbnew/drc/drc_rule_parser.cpp, and of its conditions in pcbexpr_evaluator.cpp.

/** The size of a class's tracks on one layer, in metres. */
export interface TrackRule {
  /** KiCad's own name, such as `In1.Cu`, which holds whatever the user renames the layer to. */
  layer: string;
  width: number;
  /** Makes it a rule for pairs. */
  gap?: number;
}

/** What would end a string, or be taken for an escape, a wildcard or a text variable. */
const SPECIAL = /["'‘’“”\\*$\p{Cc}]/gu;

/** Not every version of KiCad can escape a quote, but in all of them `?` stands for any one character. */
const patternOf = ({ spelling }: NetClass): string => spelling.replace(SPECIAL, '?');

/** Another class that a rule for this one would catch too. KiCad compares names in any letter case. */
export const namesakeOf = (netClass: NetClass, all: NetClass[]): NetClass | undefined =>
  all.find((other) => other !== netClass && matches(patternOf(netClass), other.spelling));

function conditionOf(netClass: NetClass, inPair: boolean): string {
  const pattern = patternOf(netClass);
  // From KiCad 9 on, a net also counts as Default where its own class leaves a value to that one.
  const ofClass = /^default$/i.test(pattern) ? `A.hasExactNetclass('${pattern}')` : `A.NetClass == '${pattern}'`;
  return inPair ? `${ofClass} && A.inDiffPair('*')` : ofClass;
}

const quoted = (name: string): string => `"${name.replace(SPECIAL, '_')}"`;

/** KiCad counts in nanometres. */
const size = (metres: number): string => printLength(Math.round(metres * 1e9) / 1e9, 'mm', 9);

/** It sets only `opt`, the router's size: a `min` or `max` would make an error of every neck-down at a pad. */
export function printRule(netClass: NetClass, { layer, width, gap }: TrackRule): string {
  const clauses = [
    `(layer ${quoted(layer)})`,
    `(condition "${conditionOf(netClass, gap !== undefined)}")`,
    `(constraint track_width (opt ${size(width)}))`,
    ...(gap === undefined ? [] : [`(constraint diff_pair_gap (opt ${size(gap)}))`]),
  ];
  return [`(rule ${quoted(`${netClass.name} on ${layer}`)}`, ...clauses].join('\n\t') + ')';
}

/** KiCad takes `#` for a comment only at the start of a line. */
export const printComment = (text: string): string => `# ${text.replace(/[\s\p{Cc}]+/gu, ' ').replaceAll('${', '$ {')}`;

/** What must come before further rules in a `.kicad_dru` that holds this text. */
export const preambleAfter = (existing: string): string =>
  /^\s*\(\s*version\b/m.test(existing) ? '\n' : '(version 1)\n\n';
