import type { Stackup } from '../../board/model';
import { isAnswered, type Result } from '../../evaluate/line/result';
import type { Style } from '../../notation/show';
import { assumptionsOf } from './assumptions';

/** All that several traces on one stackup take for granted, each phrase once. */
export function sharedAssumptions(stackup: Stackup, results: Result[], style: Style): string[] {
  const phrases = results.filter(isAnswered).flatMap(({ origins, answer }) => assumptionsOf(answer, origins, style));
  const hasPlanes = stackup.layers.some(({ plane }) => plane);
  return [...new Set([...(hasPlanes ? [] : ['the adjacent copper is a plane']), ...phrases])];
}
