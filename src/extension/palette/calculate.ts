import * as vscode from 'vscode';
import { problemsOf } from '../../evaluate/document/entry-result';
import { isAnswered } from '../../evaluate/line/result';
import { KINDS } from '../../notation/kinds';
import { printAnnotation } from '../../notation/print';
import { isError } from '../../notation/problem';
import { KEYS, rivalsOf, type Fields, type Key } from '../../structures/keys';
import type { STRUCTURES } from '../command-ids';
import { currentPlace, type Palette, type Place } from './context';
import { headline, offer, resultItems } from './outcome';
import { ask, keyQuestion, type Answers, type Question } from './questions';

type Structure = (typeof STRUCTURES)[number];

/** What is asked for one by one, with its first value. Every other key goes into the last question. */
const ASKED: Record<Structure, Fields> = {
  microstrip: { w: '0.35mm', h: '0.2104mm', t: '35um', er: '4.4' },
  stripline: { w: '0.15mm', h: '0.2104mm', t: '17.5um', er: '4.4' },
  gcpw: { w: '0.35mm', g: '0.2mm', h: '0.2104mm', t: '35um', er: '4.4' },
  cpw: { w: '1.5mm', g: '0.2mm', h: '1.6mm', t: '35um', er: '4.4' },
  coax: { din: '0.912mm', dout: '2.98mm', er: '2.07' },
};

const MORE_EXAMPLES: Record<Structure, string> = {
  microstrip: 's=0.2mm for a pair, mask=25um, etch=12um, f=2.4GHz tand=0.02',
  stripline: 's=0.2mm for a pair, h2=0.4mm, etch=12um, f=2.4GHz tand=0.02',
  gcpw: 's=0.2mm for a pair, mask=25um, etch=12um, f=2.4GHz tand=0.02',
  cpw: 's=0.2mm for a pair, mask=25um, etch=12um, f=2.4GHz tand=0.02',
  coax: 'f=2.4GHz tand=0.0004 len=1m load=75',
};

export const analyse = (palette: Palette, kind: Structure): Promise<void> => calculate(palette, kind, 'Analyse');

export async function synthesize(palette: Palette, kind: Structure): Promise<void> {
  const keys = [...Object.keys(ASKED[kind]).filter((key) => key !== 't'), ...(kind === 'coax' ? [] : ['s'])] as Key[];
  const items = keys.map((key) => ({ label: KEYS[key].label, description: key, key }));
  const unknown = await vscode.window.showQuickPick(items, {
    title: titleOf('Synthesize', kind),
    placeHolder: 'Solve for',
  });
  if (unknown) await calculate(palette, kind, 'Synthesize', unknown.key);
}

const titleOf = (verb: string, kind: Structure): string => `Zline: ${verb} ${KINDS[kind].label.toLowerCase()}`;

/** A key that `@defaults` settles is left to them unless the user types a value. */
function dimensionQuestion(key: Key, place: Place, initial?: string): Question {
  const question = keyQuestion(key, place, initial);
  const sources: Key[] = [key, ...rivalsOf(key), ...(key === 'er' ? (['material'] as const) : [])];
  const inherited = sources.map((source) => place.defaults.get(source)?.pair).find(Boolean);
  if (!inherited) return question;
  return {
    ...question,
    isInherited: true,
    placeholder: `${inherited.key}=${inherited.text}, from @defaults`,
    judge: (text, answers) => (text === '' ? {} : question.judge(text, answers)),
  };
}

async function calculate(palette: Palette, kind: Structure, verb: string, unknown?: Key): Promise<void> {
  const place = await currentPlace(palette);
  const keys = (Object.keys(ASKED[kind]) as Key[]).filter((key) => key !== unknown);
  const annotationOf = (answers: Answers): string => {
    const isPair = unknown === 's' || /(^|[\s,;])s\s*=/i.test(answers.more);
    const target = unknown && { [isPair ? 'zdiff' : 'z0']: answers.z0, [unknown]: '?' };
    const fields = { ...target, ...Object.fromEntries(keys.map((key) => [key, answers[key]])) };
    return `${printAnnotation(kind, fields)} ${answers.more}`.trimEnd();
  };
  const more: Question = {
    id: 'more',
    prompt: 'Any other keys, or none.',
    initial: '',
    placeholder: `Optional: ${MORE_EXAMPLES[kind]}`,
    judge(text, answers) {
      const outcome = place.evaluate(annotationOf({ ...answers, more: text }));
      if (!Array.isArray(outcome) && isAnswered(outcome)) return { preview: headline(outcome) };
      return { error: problemsOf(outcome).find(isError)?.message };
    },
  };
  const target = {
    ...keyQuestion('z0', place),
    prompt: 'Target impedance in ohms, differential for a pair. It may carry a tolerance: 50±5%.',
  };
  const questions = [
    ...(unknown ? [target] : []),
    ...keys.map((key) => dimensionQuestion(key, place, ASKED[kind][key])),
    more,
  ];

  const title = titleOf(verb, kind);
  const answers = await ask(title, questions, palette.memory, `palette.${kind}`);
  const result = answers && place.evaluate(annotationOf(answers));
  if (!result || Array.isArray(result) || !isAnswered(result)) return;
  await offer(title, (pick) =>
    Object.assign(pick, { items: resultItems(result, place), placeholder: result.entry.annotation.text }),
  );
}
