import * as vscode from 'vscode';

export const separator = (label: string): vscode.QuickPickItem => ({ label, kind: vscode.QuickPickItemKind.Separator });

export interface Ticking<Item> {
  title: string;
  placeholder: string;
  /** Those that are `picked` start ticked. */
  items: Item[];
  /** Why these items will not do. `typed` is what stands in the filter. */
  objection(ticked: readonly Item[], typed: string): string | undefined;
  /** Whether Enter with nothing ticked takes the highlighted item. */
  takesActive?: boolean;
}

/** A list to tick, which stays open and says why while the choice will not do. Undefined once it is cancelled. */
export function tick<Item extends vscode.QuickPickItem>(
  ticking: Ticking<Item>,
): Promise<{ ticked: readonly Item[]; typed: string } | undefined> {
  const { title, placeholder, items, takesActive } = ticking;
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
      const ticked = takesActive && pick.selectedItems.length === 0 ? pick.activeItems : pick.selectedItems;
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
