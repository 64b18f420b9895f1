import * as vscode from 'vscode';
import { complex } from '../../engine/complex';
import {
  quarterWave,
  stubMatch,
  substrateObjection,
  type Match,
  type MatchRequest,
} from '../../evaluate/document/matching';
import { parseAlone } from '../../notation/annotation';
import { fieldsOf } from '../../notation/print';
import { isError, isProblem } from '../../notation/problem';
import * as show from '../../notation/show';
import { readLoad } from '../../notation/values/load';
import { readQuantity } from '../../notation/values/quantity';
import { summarize } from '../../present/text/summary';
import { display } from '../settings';
import { currentPlace, type Palette, type Place } from './context';
import { actionItems, note, offer, problemItems, type Item } from './outcome';
import { ask, keyQuestion, type Answers, type Question } from './questions';

const TOPIC = 'palette.match';
const PLANAR = ['microstrip', 'stripline', 'gcpw', 'cpw', 'trace'];

export const designQuarterWave = (palette: Palette): Promise<void> =>
  design(palette, 'Zline: Quarter-wave transformer', quarterWave);

export async function designStubMatch(palette: Palette): Promise<void> {
  const title = 'Zline: Stub match';
  const ends = [{ label: 'Open stub', end: 'open' } as const, { label: 'Shorted stub', end: 'short' } as const];
  const picked = await vscode.window.showQuickPick(ends, { title });
  if (picked) await design(palette, title, (request) => stubMatch(request, picked.end));
}

async function design(palette: Palette, title: string, designer: (request: MatchRequest) => Match): Promise<void> {
  const place = await currentPlace(palette);
  const { memory } = palette;
  if (place.entry && PLANAR.includes(place.entry.kind)) {
    const { annotation } = place.entry;
    const { f } = fieldsOf(annotation);
    await memory.update(TOPIC, { ...memory.get<Answers>(TOPIC), line: annotation.text, ...(f && { f }) });
  }
  const line: Question = {
    id: 'line',
    prompt: 'The substrate, as a line with no width, or @trace layer=L1 on this file’s stackup.',
    initial: '@microstrip h=1.6mm t=35um er=4.4 tand=0.02',
    judge(text) {
      const annotation = parseAlone(text);
      const { kind, problems } = annotation;
      if (!kind || problems.some(isError)) return { error: problems.find(isError)?.message };
      if (!PLANAR.includes(kind)) return { error: 'Give a planar line.' };
      return { error: substrateObjection({ kind, fields: fieldsOf(annotation), evaluate: place.evaluate }) };
    },
  };
  const plainLoad = keyQuestion('load', place, '100');
  const load: Question = {
    ...plainLoad,
    prompt: 'The load to match, in ohms: 100, or 30-j12.',
    judge(text, answers) {
      const { error } = plainLoad.judge(text, answers);
      try {
        return error ? { error } : { preview: vswrOf(designer(requestOf({ ...answers, load: text }, place))) };
      } catch (refusal) {
        return { error: (refusal as Error).message };
      }
    },
  };
  const zref = { ...keyQuestion('zref', place), prompt: 'The impedance to match to, in ohms.' };
  const answers = await ask(title, [line, keyQuestion('f', place), zref, load], memory, TOPIC);
  if (answers) await offer(title, (pick) => (pick.items = matchItems(designer(requestOf(answers, place)), place)));
}

function requestOf(answers: Answers, { evaluate }: Place): MatchRequest {
  const annotation = parseAlone(answers.line);
  const load = readLoad(answers.load, annotation.span);
  const zref = readQuantity(answers.zref, 0, { key: 'zref', dimension: 'impedance' });
  if (isProblem(zref)) throw new Error(zref.message);
  const fields = { ...fieldsOf(annotation), f: answers.f };
  return {
    kind: annotation.kind ?? 'microstrip',
    fields,
    zref: zref.number,
    evaluate,
    load: load === 'open' || isProblem(load) ? complex(0) : load,
  };
}

const vswrOf = ({ vswr }: Match): string => `The design analyses to a VSWR of ${vswr.toFixed(3)}.`;

const ROLES: Record<string, string> = {
  LEAD: 'Line at the load',
  TRANSFORMER: 'Quarter-wave section',
  LINE: 'From load to stub',
  STUB: 'Stub',
};

function matchItems(match: Match, place: Place): Item[] {
  const { sections, caveat } = match;
  const rows = sections.map(({ entry, answer: { inputs, values }, unit }) => {
    const style = show.styleOf(display(), unit);
    const size = `w = ${show.length(inputs.w ?? NaN, style)}, len = ${show.length(values.len ?? NaN, style)}`;
    const fringe = values.extension ? `, shortened by ${show.length(values.extension, style)} for its open end` : '';
    return note(
      `${ROLES[entry.annotation.name ?? '']}: ${size}`,
      show.ohms(values.z0 ?? NaN, style) + fringe,
      'arrow-right',
    );
  });
  return [
    ...rows,
    note(vswrOf(match), caveat),
    ...problemItems(sections.flatMap(({ problems }) => problems)),
    ...actionItems(
      sections.map(({ entry }) => entry.annotation.text),
      place,
    ),
    note('Assumes', summarize(sections[0], display()).assumptions.join('; ')),
  ];
}
