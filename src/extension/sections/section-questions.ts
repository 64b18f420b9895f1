import * as vscode from 'vscode';
import type { Input, Output, Service } from '../../service';
import { plainLabel, plainMessage } from '../plain-text';
import { preferences } from '../settings';
import type { Chosen } from './builds';
import { tick } from '../choosing/picks';

export const TITLE = 'Zline: New Impedance Section';

type Choices = Pick<Input<'newSection'>, 'goals' | 'layers' | 'planes' | 'classes'>;
type Goal = Choices['goals'][number];
type LayerItem = vscode.QuickPickItem & { number: number };

/** The impedances and the layers; planes that are in doubt, and classes that were routed. Undefined once the user cancels. */
export async function askChoices(service: Service, build: Chosen): Promise<Choices | undefined> {
  const goals = await askGoals(service);
  if (!goals) return undefined;
  const choices = await service.run('layerChoices', { build: await build.refer(), goals, preferences: preferences() });
  const layers = await askLayers(choices, build.layer);
  if (!layers) return undefined;
  const proposed = await service.run('planesToAsk', { build: await build.refer(), layers });
  const planes = proposed && (await askPlanes(choices, layers, proposed));
  if (proposed && !planes) return undefined;
  const classes = await askClasses(await service.run('classesToCheck', await build.refer()));
  return classes && { goals, layers, planes, classes };
}

async function askClasses(choices: Output<'classesToCheck'>): Promise<string[] | undefined> {
  if (choices.length === 0) return [];
  const answer = await tick({
    title: TITLE,
    placeholder: 'Also check the routed copper of these net classes? Each gets a @net line.',
    items: choices.map(({ name, facts }) => ({ label: plainLabel(name), description: facts, picked: true, name })),
    objection: () => undefined,
  });
  return answer?.ticked.map(({ name }) => name);
}

async function askGoals(service: Service): Promise<Goal[] | undefined> {
  const offered = await service.run('offeredGoals', preferences());
  const items: (vscode.QuickPickItem & { goal?: Goal })[] = offered.map(({ isUsual, ...goal }) => ({
    label: `${goal.ohms} Ω ${goal.gap === undefined ? 'single-ended' : 'differential'}`,
    description: goal.gap && plainLabel(`gap ${goal.gap}`),
    picked: isUsual,
    goal,
  }));
  const other = { label: 'Other…', description: 'another impedance, or another gap', alwaysShow: true };
  const answer = await tick({
    title: TITLE,
    placeholder: 'Which impedances?',
    items: [...items, other as (typeof items)[number]],
    objection: (ticked, typed) => (ticked.length > 0 || /\d/.test(typed) ? undefined : 'Tick an impedance'),
  });
  if (!answer) return undefined;

  const goals = answer.ticked.flatMap(({ goal }) => goal ?? []);
  // A figure typed into the filter is meant as a target, unless it only served to find one.
  const typed = answer.typed.trim();
  const isFound = answer.ticked.some(({ label }) => label.replace(' Ω', '').startsWith(typed.replace(/\s*Ω/, '')));
  const isUnmet = /\d/.test(typed) && !isFound;
  if (!isUnmet && !answer.ticked.includes(other)) return goals;
  const others = await askOtherGoals(service, isUnmet ? typed : '');
  return others && [...goals, ...others];
}

async function askOtherGoals(service: Service, value: string): Promise<Goal[] | undefined> {
  const read = (text: string): Promise<Output<'typedGoals'>> =>
    service.run('typedGoals', { text, preferences: preferences() });
  const text = await vscode.window.showInputBox({
    title: TITLE,
    prompt: 'Other impedances, each with single or diff. A pair may have its own gap.',
    placeHolder: '60 single, 120 diff, 100 diff 0.15mm',
    value,
    valueSelection: [value.length, value.length],
    ignoreFocusOut: true,
    async validateInput(typed) {
      const goals = await read(typed);
      return 'objection' in goals ? plainMessage(goals.objection) : undefined;
    },
  });
  const goals = text === undefined ? undefined : await read(text);
  return Array.isArray(goals) ? goals : undefined;
}

const numbersOf = (items: readonly LayerItem[]): number[] => items.map(({ number }) => number).sort((a, b) => a - b);

async function askLayers(choices: Output<'layerChoices'>, atCursor?: number): Promise<number[] | undefined> {
  const start = atCursor !== undefined && choices.at(atCursor)?.isPlane === false ? atCursor : undefined;
  const items = choices.map(({ name, situation, widths, isUsual }, number) => ({
    label: plainLabel(name),
    description: plainLabel(situation),
    detail: widths,
    picked: start === undefined ? isUsual : number === start,
    number,
  }));
  const answer = await tick({
    title: TITLE,
    placeholder: 'Which layers carry these traces?',
    items,
    objection(ticked) {
      if (ticked.length === 0) return 'Tick a layer';
      return ticked.length === items.length && items.length > 2 ? 'Leave the planes unticked' : undefined;
    },
  });
  return answer && numbersOf(answer.ticked);
}

async function askPlanes(
  choices: Output<'layerChoices'>,
  layers: number[],
  proposed: number[],
): Promise<number[] | undefined> {
  const items = choices.map(({ name, isPlane }, number) => ({
    label: plainLabel(name),
    description: isPlane ? 'marked as a plane' : undefined,
    picked: proposed.includes(number),
    number,
  }));
  const others = items.filter(({ number }) => !layers.includes(number));
  if (others.length === 0) throw new Error('These traces leave no layer to be their plane, so nothing was written.');
  const answer = await tick({
    title: TITLE,
    placeholder: 'Which layers are solid planes? Any other counts as cleared around the traces.',
    items: others,
    objection: (ticked) => (ticked.length > 0 ? undefined : 'Tick a plane'),
  });
  return answer && numbersOf(answer.ticked);
}
