import { copperLayers, type Layer, type Stackup } from '../../board/model';
import { findCopper } from '../../board/placement';
import { printStackup } from '../../board/written';
import type { Report } from '../../evaluate/document/report';
import { boardName } from '../../evaluate/document/trace';
import type { Result } from '../../evaluate/line/result';
import { parseAlone } from '../../notation/annotation';
import { printAnnotation } from '../../notation/print';
import type { Settings } from '../../notation/settings';
import type { Fields, Key } from '../../structures/keys';
import { freeName } from '../designer/naming';
import { fileNameOf } from '../workspace/paths';
import type { Build } from './builds';
import { withPlanesOn } from './layers';
import { traceName, widthFor, type Goal } from './targets';

/** What the user chose for a section. Copper layers go by number, from 0 at the top. */
export interface Choices {
  goals: Goal[];
  layers: number[];
  /** In place of those that the build marks. */
  planes?: number[];
  /** The net classes whose routed copper is to be checked too. */
  classes?: string[];
}

/** One `@trace` of a section, and what it gives on the build alone. */
export interface PlannedTrace {
  name: string;
  goal: Goal;
  layer: Layer;
  expected: Result;
}

export interface Plan {
  build: Build;
  /** With the chosen planes. */
  stackup: Stackup;
  hasOwnPlanes: boolean;
  traces: PlannedTrace[];
  classes: string[];
}

export function planOf(build: Build, { goals, layers, planes, classes = [] }: Choices): Plan {
  const stackup = withPlanesOn(build.stackup, planes);
  const traces: PlannedTrace[] = [];
  for (const number of layers) {
    const layer = copperLayers(stackup)[number];
    for (const goal of goals) {
      const taken = traces.map((trace) => trace.name);
      const name = freeName(traceName(goal, number, layers), taken);
      traces.push({ name, goal, layer, expected: widthFor(goal, stackup, layer) });
    }
  }
  return { build, stackup, hasOwnPlanes: planes !== undefined, traces, classes };
}

/** A word for a file name or a `@stackup`. It is not a preset's name, which would lie once the preset is changed. */
export function stemOf({ file, board }: Build): string {
  const ofFile = file && fileNameOf(file).replace(/\.[^.]*$/, '');
  const stem = (ofFile ?? board.text.annotation.name ?? 'main').replace(/[^\p{L}\p{N}_]+/gu, '-').slice(0, 40);
  const word = stem.replace(/^-|-$/g, '');
  return parseAlone(`@stackup ${word}`).name === word ? word : 'main';
}

/** A name that the document does not have yet. */
export const freshName = (build: Build, { boards }: Report): string => freeName(stemOf(build), boards.map(boardName));

/** Its own name where that can stand in a list, else its number. */
function layerWord(stackup: Stackup, layer: Layer): string {
  const isUsable = /^[\w.]+$/.test(layer.name) && findCopper(stackup, layer.name) === layer;
  return isUsable ? layer.name : `L${copperLayers(stackup).indexOf(layer) + 1}`;
}

const layerList = (stackup: Stackup, layers: Layer[]): string =>
  layers.map((layer) => layerWord(stackup, layer)).join(',');

/** Where a section goes, and what it is called there. */
export interface Setting {
  name: string;
  /** The path to the build's file. */
  from?: string;
  defaults: Settings;
}

export function fenceOf(plan: Plan, setting: Setting): string {
  const traces = plan.traces.map((trace) => printAnnotation('trace', traceFields(plan, trace, setting), trace.name));
  const stackup = setting.defaults.has('stackup') ? setting.name : undefined;
  const nets = plan.classes.map((name) => printAnnotation('net', { class: name, stackup }));
  const blocks = [stackupLines(plan, setting), aligned(traces), nets].filter((lines) => lines.length > 0);
  return ['```stackup', blocks.map((lines) => lines.join('\n')).join('\n\n'), '```'].join('\n');
}

function stackupLines({ build, stackup, hasOwnPlanes }: Plan, { name, from }: Setting): string[] {
  if (from === undefined && !build.fields.preset) return printStackup({ ...stackup, name });
  const planes = stackup.layers.filter(({ plane }) => plane);
  const fields = { from, ...build.fields, ...(hasOwnPlanes && { planes: layerList(stackup, planes) }) };
  return [printAnnotation('stackup', fields, name)];
}

/** The `@defaults` above a section were written for other lines. Those that would move its widths are set aside. */
function traceFields({ stackup }: Plan, { goal, layer, expected }: PlannedTrace, { name, defaults }: Setting): Fields {
  const ref = layerList(stackup, expected.origins?.site?.references ?? []);
  const neutral: Fields = { stackup: name, ref, etch: '0', f: '0', model: 'auto' };
  return {
    layer: layerWord(stackup, layer),
    [goal.gap === undefined ? 'z0' : 'zdiff']: String(goal.ohms),
    w: '?',
    s: goal.gap,
    ...Object.fromEntries(Object.entries(neutral).filter(([key]) => defaults.has(key as Key))),
  };
}

function aligned(traces: string[]): string[] {
  const key = ' layer=';
  const column = Math.max(...traces.map((trace) => trace.indexOf(key)));
  return traces.map((trace) => trace.slice(0, trace.indexOf(key)).padEnd(column) + trace.slice(trace.indexOf(key)));
}
