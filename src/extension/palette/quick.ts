import type * as vscode from 'vscode';
import type { Source } from '../../service';
import { Latest } from '../latest';
import { offeredBoards } from '../workspace/boards';
import { currentSpot, type Palette, type Spot } from './context';
import { note, offer, resultItems, type Item } from './outcome';
import { chooseStart, startIn } from '../choosing/start';

const TITLE = 'Zline: Quick Calculation';
const TOPIC = 'palette.quick';
const MOST_OFFERS = 3;

/** One line, whose result is shown while it is typed. It starts from what is at the cursor, or else from the last. */
export const quickCalculation = (palette: Palette): Promise<void> => calculateAt(currentSpot(palette), palette);

async function boardOffers(spot: Spot, palette: Palette): Promise<Item[]> {
  const { service } = palette.backend;
  const restartOn = async (choice: Promise<Source | undefined>): Promise<void> => {
    const source = await choice;
    if (source) await calculateAt(spot.on(source), palette);
  };
  const boards = (await offeredBoards(service)).slice(0, MOST_OFFERS).map(({ file, label }) => ({
    ...note(`Start from ${label}`, '', 'layers'),
    run: () => restartOn(startIn(service, TITLE, file)),
  }));
  const other = note('Choose a board or a fab’s build…', '', 'layers');
  return [...boards, { ...other, run: () => restartOn(chooseStart(service, TITLE)) }];
}

async function calculateAt(place: Spot, palette: Palette): Promise<void> {
  const first = await place.run('firstLine', (here) => here);
  const spot = place.on(first.source);
  const last = palette.memory.get<string>(TOPIC);
  // A trace from another day may have lost its board.
  const isLastOfUse = last !== undefined && !first.isOwn && !/^\s*@?trace\b/i.test(last);
  let typed = isLastOfUse ? last : first.text;
  // Only an example is offered a board, and looking for boards searches the workspace.
  const offers = first.isOwn ? [] : await boardOffers(place, palette);
  const calculating = new Latest();
  let updating: Promise<void> | undefined;

  async function itemsFor(text: string, signal: AbortSignal): Promise<Item[]> {
    const annotation = text.includes('@') ? text : `@${text.trim()}`;
    try {
      const asked = { annotation, isOwn: first.isOwn };
      return resultItems(await spot.run('calculateLine', (here) => ({ ...here, ...asked }), signal), spot, offers);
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

  await offer(TITLE, setUp, pending);
  if (typed !== first.text) await palette.memory.update(TOPIC, typed);
}
