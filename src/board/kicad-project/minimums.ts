import { attempt } from '../formats/reading';
import { member, parseJson, type JsonNode } from '../formats/syntax/json';
import { MM } from '../formats/values';
import type { Stackup } from '../model';
import { positive } from './profiles';

/** Board Setup > Constraints, in metres. KiCad routes nothing narrower, whatever a class asks for. */
export interface Minimums {
  width?: number;
  clearance?: number;
}

export function minimumsOf(project: JsonNode): Minimums {
  const rules = member(member(member(project, 'board'), 'design_settings'), 'rules');
  return { width: positive(rules, 'min_track_width', MM), clearance: positive(rules, 'min_clearance', MM) };
}

/** The minimums in the text of a `.kicad_pro`. A damaged project has none. */
export const readMinimums = (project: string): Minimums =>
  attempt<Minimums>(
    () => minimumsOf(parseJson(project, '')),
    () => ({}),
  );

const limitOf = (metres?: number): { metres: number; source: string } | undefined =>
  metres ? { metres, source: 'the KiCad project’s' } : undefined;

/** A board's stackup with its project's minimums as the fab's limits. */
export function withMinimums(stackup: Stackup, { width, clearance }: Minimums): Stackup {
  return { ...stackup, limits: { minw: limitOf(width), mins: limitOf(clearance) } };
}
