import type { NetClass } from '../../board/kicad-project';
import { missesTarget, type Remedy } from '../../evaluate/line/class-widths';
import type { Routing } from '../../evaluate/line/net-class';
import * as show from '../../notation/show';
import { listOf } from '../../notation/suggest';

export const aimOf = ({ target }: NetClass): string =>
  target
    ? `target ${target.ohms} Ω ±10 %, ${target.inferred ? 'taken as ' : ''}${target.differential ? 'differential' : 'single-ended'}`
    : 'no target in its name or a tuning profile';

/** Why a class's tracks may not be what the project seems to say. */
export function doubtsAbout({ target, defaultPair, doubt }: NetClass, routings: Routing[]): string[] {
  const isUntouched = target?.differential && defaultPair && routings.some(({ geometry }) => !geometry.pairOverridden);
  const doubts = [
    isUntouched && 'This class’s pair width and gap are defaults that nobody chose.',
    doubt,
    routings.length === 0 && 'Every copper layer of this board is marked as a plane.',
    ...routings.map(({ geometry }) => geometry.note),
  ];
  return [...new Set(doubts.flatMap((each) => each || []))];
}

/** What stands between a class and its target even with the new widths. Layers that share an obstacle share its sentence. */
export function obstacles({ target, minimums }: NetClass, remedies: Remedy[], style: show.Style): string[] {
  const layersOf = new Map<string, Remedy[]>();
  const add = (obstacle: string, remedy: Remedy): unknown =>
    layersOf.set(obstacle, [...(layersOf.get(obstacle) ?? []), remedy]);
  for (const remedy of remedies) {
    const { width, gap, forbiddenBy } = remedy;
    const atGap = gap === undefined ? '' : ` at a gap of ${show.givenLength(gap, style)}`;
    if (width === undefined) add(`No width gives ${target?.ohms} Ω${atGap}`, remedy);
    // KiCad makes a profile's width the `min` and the `max` too, which a rule's `opt` does not lift.
    const { geometry } = remedy.routing;
    const { profile } = geometry;
    const isNew = width !== undefined && width !== (gap === undefined ? geometry.width : geometry.pairWidth);
    if (profile && isNew) add(`Tuning profile "${profile.name}" needs the new width too`, remedy);
    if (forbiddenBy !== undefined) add(`Rule "${forbiddenBy}" does not allow the new width`, remedy);
  }
  const sentences = [...layersOf].map(([obstacle, affected]) => `${obstacle} on ${layerNames(affected)}.`);
  if (!remedies.some(({ raised }) => raised)) return sentences;

  const missing = remedies.filter(({ raised }) => raised && missesTarget(raised));
  const outcome = missing.length > 0 ? `misses the target on ${layerNames(missing)}` : 'is within the tolerance';
  const minimum = show.givenLength(minimums.width ?? 0, style);
  return [...sentences, `KiCad routes no less than the project’s minimum, ${minimum}, which ${outcome}.`];
}

const layerNames = (remedies: Remedy[]): string =>
  listOf(
    remedies.map(({ routing }) => routing.layer.name),
    'and',
  );
