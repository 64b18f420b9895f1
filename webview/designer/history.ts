import type { SavedState, Snapshot } from '../../src/service/protocol';

type Remembered = Pick<SavedState, 'form' | 'anchor' | 'origin' | 'history'>;

/** The whole history is stored at each keystroke. */
const MOST_STEPS = 60;

export const NO_HISTORY = { past: [], future: [] };

const snapshotOf = ({ form, anchor, origin = 'edited' }: Remembered): Snapshot => ({ form, anchor, origin });

/** The history just before the form changes. Following the cursor is not the user's doing, so it keeps what Redo has. */
export function withStep(state: Remembered, { keepsFuture = false } = {}): Pick<SavedState, 'history'> {
  const { past, future } = state.history ?? NO_HISTORY;
  return { history: { past: [...past, snapshotOf(state)].slice(-MOST_STEPS), future: keepsFuture ? future : [] } };
}

/** The state one step back or forth, if there is one. */
export function travelled(state: Remembered, way: 'undo' | 'redo'): Remembered | undefined {
  const { past, future } = state.history ?? NO_HISTORY;
  const target = (way === 'undo' ? past : future).at(-1);
  if (!target) return undefined;
  const now = snapshotOf(state);
  const history =
    way === 'undo'
      ? { past: past.slice(0, -1), future: [...future, now] }
      : { past: [...past, now], future: future.slice(0, -1) };
  return { form: target.form, anchor: target.anchor, origin: target.origin, history };
}
