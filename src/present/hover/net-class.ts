import type { DesignRule, NetClass } from '../../board/kicad-project';
import type { Stackup } from '../../board/model';
import { remedies, type Remedy } from '../../evaluate/line/class-widths';
import { BELOW_FAB_LIMIT } from '../../evaluate/line/fab-limits';
import { routings } from '../../evaluate/line/net-class';
import { isAnswered, type Result } from '../../evaluate/line/result';
import * as show from '../../notation/show';
import { having } from '../../structures/structure';
import type { Look } from '../drawing/look';
import { aimOf, doubtsAbout, obstacles } from '../text/class-widths';
import { sharedAssumptions } from '../text/shared-assumptions';
import { markOf } from '../text/summary';
import { assumes, faint, heading, lines, link, problemLines, table, text, verdict } from './html';
import { warningLines } from './layer';

export interface ClassLinks {
  designerLink?: string;
  rulesLink?: string;
}

export function netClassHover(
  netClass: NetClass,
  rules: DesignRule[],
  stackup: Stackup,
  look: Look,
  { designerLink, rulesLink }: ClassLinks = {},
): string {
  const style = show.styleOf(look.display);
  const all = routings(netClass, rules, stackup);
  const fixes = remedies(netClass, rules, stackup, all);
  const rows = all.map(({ layer, geometry, results }, i) => [
    text(layer.name),
    ...results.flatMap((result) => cells(result, style)),
    ...(fixes[i] ? [remedyCell(fixes[i], style)] : []),
    faint(text(`ref ${results[0]?.origins?.site?.references.map((plane) => plane.name).join(', ') ?? 'none'}`)),
    faint(text(geometry.rule ? `rule ${geometry.rule}` : geometry.profile ? `profile ${geometry.profile.name}` : '')),
  ]);
  const notes = [...doubtsAbout(netClass, all), ...obstacles(netClass, fixes, style)];
  // The table already shows a missed target.
  const results = all.flatMap(({ results }) => results).map((result) => without(result, 'target-missed'));
  // The notes already tell of a width that is missing, or below the project's minimum.
  const resized = fixes.flatMap(({ result, raised }) =>
    isAnswered(result) ? [raised ? without(result, BELOW_FAB_LIMIT) : result] : [],
  );
  const copy = rulesLink && ` ${link(rulesLink, 'Copy as KiCad rules')}`;
  return [
    heading(netClass.name, aimOf(netClass), designerLink),
    // A board may have more layers than fit, so what qualifies the figures comes before them.
    lines([
      resized.length > 0 && text(`Arrows show the widths for ${netClass.target?.ohms} Ω.`) + (copy ?? ''),
      ...problemLines(notes.map((message) => ({ severity: 'warning', message }))),
      ...warningLines(stackup, [...results, ...resized]),
      assumes(sharedAssumptions(stackup, results, style)),
    ]),
    table(rows),
  ].join('');
}

const without = (result: Result, unwanted: string): Result => ({
  ...result,
  problems: result.problems.filter(({ code }) => code !== unwanted),
});

function cells(result: Result, style: show.Style): string[] {
  if (!isAnswered(result)) return [faint('no answer'), ''];
  const { inputs, impedance: z } = result.answer;
  const { target } = result.design;
  const { w, s } = having(inputs, 'w');
  const size = `w ${show.givenLength(w, style)}${s === undefined ? '' : `, gap ${show.givenLength(s, style)}`}`;
  return [
    `<b>${text(show.ohms(z, style))}</b>${s === undefined ? '' : ' diff'} ${target ? verdict(markOf(result)) : ''}`,
    text(size),
  ];
}

function remedyCell({ width, result, raised, forbiddenBy }: Remedy, style: show.Style): string {
  if (width === undefined) return faint('→ none');
  const isTooFine = result.problems.some(({ code, key }) => code === BELOW_FAB_LIMIT && key === 'w');
  const mark = raised || isTooFine || forbiddenBy !== undefined ? ` ${verdict('⚠')}` : '';
  return `→ <b>${text(show.length(width, style))}</b>${mark}`;
}
