import type * as vscode from 'vscode';
import { Latest } from '../latest';
import { currentSpot, type Palette } from './context';
import { note, offer, resultItems, type Item } from './outcome';

const TOPIC = 'palette.quick';

/** One line, whose result is shown while it is typed. */
export async function quickCalculation(palette: Palette): Promise<void> {
  const spot = currentSpot(palette);
  const calculating = new Latest();
  let typed = palette.memory.get<string>(TOPIC) ?? (await palette.backend.service.run('exampleLine', undefined));
  let updating: Promise<void> | undefined;

  async function itemsFor(text: string, signal: AbortSignal): Promise<Item[]> {
    const annotation = text.includes('@') ? text : `@${text.trim()}`;
    try {
      return resultItems(await spot.run('calculateLine', (here) => ({ ...here, annotation }), signal), spot);
    } catch (fault) {
      return [note((fault as Error).message, '', 'error')];
    }
  }

  function setUp(pick: vscode.QuickPick<Item>): void {
    const update = (text: string): void => {
      typed = text;
      const signal = calculating.next();
      updating = itemsFor(text, signal).then((items) => {
        if (!signal.aborted) pick.items = items;
      });
    };
    pick.placeholder = 'microstrip w=0.35mm h=0.21mm t=1oz er=4.4';
    pick.value = typed;
    pick.onDidChangeValue(update);
    pick.onDidHide(() => calculating.cancel());
    update(typed);
  }

  async function pending(): Promise<void> {
    const awaited = updating;
    await awaited;
    // What was typed after Enter has overtaken it.
    if (updating !== awaited) await pending();
  }

  await offer('Zline: Quick Calculation', setUp, pending);
  await palette.memory.update(TOPIC, typed);
}
