import { html } from './dom';

/** Whether each fold that the user has touched is open, by its title. */
interface FoldState {
  folds: Record<string, boolean>;
}

/** A channel whose state has `folds` is one. */
export interface FoldMemory {
  readonly state: FoldState;
  remember(changes: FoldState): void;
}

export interface Fold {
  element: HTMLDetailsElement;
  /** Stands beside the title, for what the fold holds. */
  digest: HTMLElement;
}

/** A section that folds away, and stays as the user left it. */
export function fold(memory: FoldMemory, title: string, isOpenAtFirst: boolean, ...contents: HTMLElement[]): Fold {
  const digest = html('span', { class: 'digest' });
  const summary = html('summary', {}, html('span', { class: 'fold-title' }, title), digest);
  const element = html('details', {}, summary, ...contents) as HTMLDetailsElement;
  element.open = memory.state.folds[title] ?? isOpenAtFirst;
  // `toggle` would also report what a script opens.
  summary.addEventListener('click', () =>
    memory.remember({ folds: { ...memory.state.folds, [title]: !element.open } }),
  );
  return { element, digest };
}
