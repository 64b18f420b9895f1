import * as v from 'valibot';
import { DEFAULT_SWEEP } from '../../present/export/sweep';
import { savedState, STATE_VERSION, type SavedState } from '../protocol';
import { exampleForm } from './examples';

export const freshState = (): SavedState => ({
  version: STATE_VERSION,
  form: exampleForm('microstrip'),
  options: { width: 400, field: '', plot: { x: '', y: '', from: '', to: '', comparesModels: false } },
  sweep: DEFAULT_SWEEP,
  folds: {},
  origin: 'followed',
});

/** Absent for state that is damaged, or from a release with another format. */
export function restoredState(saved: unknown): SavedState | undefined {
  const parsed = v.safeParse(savedState, saved);
  return parsed.success ? parsed.output : undefined;
}
