import type { Reading } from '../../board/formats';
import { copperLayers, type Stackup } from '../../board/model';
import { stackupWarnings } from '../../evaluate/document/boards';
import { withLimitsBeside, type Files } from '../../evaluate/document/sources';
import { BELOW_FAB_LIMIT } from '../../evaluate/line/fab-limits';
import { DEFAULT_TARGETS, widthsOn } from '../../evaluate/line/layer-widths';
import { isAnswered, type Result } from '../../evaluate/line/result';
import type { Problem } from '../../notation/problem';
import { pointAt } from '../workspace/job';

// What `zline stackup` and the report say of a stackup that has no lines of its own.

export const warningsOn = (stackup: Stackup): Problem[] =>
  stackupWarnings(stackup, stackup.layers.find(({ spans }) => spans.length > 0)?.spans[0] ?? pointAt(0));

export const stackupsOf = (reading: Reading, id: string, files: Files): Promise<Stackup[]> =>
  Promise.all(reading.stackups.map((each) => withLimitsBeside(each, reading, id, files)));

/** The usual targets on every layer that is not a plane and can reach them. */
export const usualWidths = (stackup: Stackup): Result[] =>
  copperLayers(stackup)
    .filter((layer) => !layer.plane)
    .flatMap((layer) => widthsOn(stackup, layer, DEFAULT_TARGETS).filter(isAnswered));

/** A usual width has no annotation for its warning to stand on, so the warning names it. */
export function tooFine({ name, origins, problems }: Result): Problem[] {
  const layer = origins?.site?.layer;
  return problems
    .filter(({ code }) => code === BELOW_FAB_LIMIT)
    .map((problem) => ({
      ...problem,
      span: layer?.spans.at(0) ?? pointAt(0),
      message: `${name} on ${layer?.name}: ${problem.message}`,
    }));
}
