import { geometryOn, type DesignRule, type Geometry, type NetClass } from '../../board/kicad-project';
import { copperLayers, type Layer, type Stackup } from '../../board/model';
import { traceOn } from '../../evaluate/line/layer-widths';
import { isAnswered, type Result } from '../../evaluate/line/result';
import { printLength, type Fields } from '../../notation/print';
import * as show from '../../notation/show';
import type { Look } from '../drawing/look';
import { impedanceOf, markOf } from '../text/summary';
import { faint, lines, problemLines, table, text, verdict } from './html';
import { sharedAssumptions, warningLines } from './layer';

export interface Routing {
  layer: Layer;
  geometry: Geometry;
  /** The single track, the pair, or both: whichever the class is meant for. */
  results: Result[];
}

/** What a net class's width and gap give on each layer that is not a plane, or that its profile routes on. */
export function routings(netClass: NetClass, rules: DesignRule[], stackup: Stackup): Routing[] {
  const { target, defaultPair, profile } = netClass;
  const isTuned = ({ name }: Layer): boolean => profile?.layers.some((entry) => entry.name === name) ?? false;
  const coppers = copperLayers(stackup);
  const length = (metres: number): string => printLength(metres, 'mm', 8);
  return coppers
    .filter((layer) => !layer.plane || isTuned(layer))
    .map((layer) => {
      const geometry = geometryOn(netClass, rules, {
        ...layer,
        outer: layer === coppers[0] || layer === coppers.at(-1),
      });
      const { width, pairWidth, gap, pairOverridden } = geometry;
      const ohms = target && String(target.ohms);
      const ref = geometry.profile?.references.join(',');
      const differential = target?.differential ?? profile?.differential;
      const lines: Fields[] = [];
      if (width && !differential) lines.push({ ref, z0: ohms, w: length(width) });
      if (pairWidth && gap && (differential ?? (!defaultPair || pairOverridden))) {
        lines.push({ ref, zdiff: ohms, w: length(pairWidth), s: length(gap) });
      }
      return { layer, geometry, results: lines.map((fields) => traceOn(stackup, layer, fields)) };
    });
}

export function netClassHover(netClass: NetClass, rules: DesignRule[], stackup: Stackup, look: Look): string {
  const { name, target, defaultPair } = netClass;
  const style = show.styleOf(look.display);
  const all = routings(netClass, rules, stackup);
  const rows = all.map(({ layer, geometry, results }) => [
    text(layer.name),
    ...results.flatMap((result) => cells(result, style)),
    faint(text(`ref ${results[0]?.resolved?.site?.references.map((plane) => plane.name).join(', ') ?? 'none'}`)),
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
  const { values, spec } = result.answer;
  const { target } = result.resolved.request;
  const { w = NaN, s } = spec.inputs;
  const z = impedanceOf(values);
  const size = `w ${show.givenLength(w, style)}${s === undefined ? '' : `, gap ${show.givenLength(s, style)}`}`;
  return [
    `<b>${text(show.ohms(z, style))}</b>${s === undefined ? '' : ' diff'} ${target ? verdict(markOf(result)) : ''}`,
    text(size),
  ];
}
