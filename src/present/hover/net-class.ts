import type { DesignRule, NetClass } from '../../board/kicad-project';
import type { Stackup } from '../../board/model';
import { routings } from '../../evaluate/line/net-class';
import { isAnswered, type Result } from '../../evaluate/line/result';
import * as show from '../../notation/show';
import { having } from '../../structures/structure';
import type { Look } from '../drawing/look';
import { markOf } from '../text/summary';
import { faint, lines, problemLines, table, text, verdict } from './html';
import { sharedAssumptions, warningLines } from './layer';

export function netClassHover(netClass: NetClass, rules: DesignRule[], stackup: Stackup, look: Look): string {
  const { name, target, defaultPair } = netClass;
  const style = show.styleOf(look.display);
  const all = routings(netClass, rules, stackup);
  const rows = all.map(({ layer, geometry, results }) => [
    text(layer.name),
    ...results.flatMap((result) => cells(result, style)),
    faint(text(`ref ${results[0]?.origins?.site?.references.map((plane) => plane.name).join(', ') ?? 'none'}`)),
    faint(text(geometry.rule ? `rule ${geometry.rule}` : geometry.profile ? `profile ${geometry.profile.name}` : '')),
  ]);
  const aim = target
    ? `target ${target.ohms} Ω ±10 %, ${target.inferred ? 'taken as ' : ''}${target.differential ? 'differential' : 'single-ended'}`
    : 'no target in its name or a tuning profile';
  const isUntouched = target?.differential && defaultPair && all.some(({ geometry }) => !geometry.pairOverridden);
  const notes = [
    isUntouched && 'This class’s pair width and gap are defaults that nobody chose.',
    netClass.doubt,
    all.length === 0 && 'Every copper layer of this board is marked as a plane.',
    ...all.map(({ geometry }) => geometry.note),
  ];
  // The table already shows a missed target.
  const results = all
    .flatMap(({ results }) => results)
    .map((result) => ({
      ...result,
      problems: result.problems.filter(({ code }) => code !== 'target-missed'),
    }));
  return [
    `<h3>${text(name)} &nbsp;<small>${faint(text(aim))}</small></h3>`,
    // A board may have more layers than fit, so what qualifies the figures comes before them.
    lines([
      ...problemLines(notes.flatMap((message) => (message ? [{ severity: 'warning' as const, message }] : []))),
      ...warningLines(stackup, results),
      sharedAssumptions(stackup, results, style),
    ]),
    table(rows),
  ].join('');
}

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
