import * as vscode from 'vscode';
import { plainLabel } from '../plain-text';

export const separator = (label: string): vscode.QuickPickItem => ({
  label: plainLabel(label),
  kind: vscode.QuickPickItemKind.Separator,
});

export interface Ticking<Item> {
  title: string;
  placeholder: string;
  /** Those that are `picked` start ticked. */
  items: Item[];
  /** Why these items will not do. `typed` is what stands in the filter. */
  objection(ticked: readonly Item[], typed: string): string | undefined;
  /** Whether Enter also takes an item that was typed or highlighted, but not ticked. */
  takesMeant?: boolean;
}

/** The ticked items, and the one that the filter names or the highlight is on, unless a tick has answered that. */
function meantIn<Item extends vscode.QuickPickItem>(pick: vscode.QuickPick<Item>): readonly Item[] {
  const { items, selectedItems, activeItems } = pick;
  const typed = pick.value.trim().toLowerCase();
  if (typed === '') return selectedItems.length > 0 ? selectedItems : activeItems;
  const holdsTyped = ({ label }: Item): boolean => label.toLowerCase().includes(typed);
  if (selectedItems.some(holdsTyped)) return selectedItems;
  const found = items.filter((item) => item.kind !== vscode.QuickPickItemKind.Separator && holdsTyped(item));
  const named = found.length === 1 ? found[0] : found.find(({ label }) => label.toLowerCase() === typed);
  const meant = activeItems.at(0) ?? named;
  return meant && !selectedItems.includes(meant) ? [...selectedItems, meant] : selectedItems;
}

/** A list to tick, which stays open and says why while the choice will not do. Undefined once it is cancelled. */
export function tick<Item extends vscode.QuickPickItem>(
  ticking: Ticking<Item>,
): Promise<{ ticked: readonly Item[]; typed: string } | undefined> {
  const { title, placeholder, items, takesMeant } = ticking;
  const pick = vscode.window.createQuickPick<Item>();
  Object.assign(pick, {
    title,
    placeholder,
    canSelectMany: true,
    matchOnDescription: true,
    ignoreFocusOut: true,
    items,
  });
  pick.selectedItems = items.filter(({ picked }) => picked);
  return new Promise((resolve) => {
    pick.onDidChangeSelection(() => (pick.title = title));
    pick.onDidAccept(() => {
      const ticked = takesMeant ? meantIn(pick) : pick.selectedItems;
      const objection = ticking.objection(ticked, pick.value);
      if (objection) return void (pick.title = `${title} · ${objection}`);
      resolve({ ticked, typed: pick.value });
      pick.dispose();
    });
    pick.onDidHide(() => {
      resolve(undefined);
      pick.dispose();
    });
    pick.show();
  });
}
