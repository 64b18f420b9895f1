import { Report } from '../../evaluate/document/report';
import { answerTo, type Answer, type NoAnswer } from '../../evaluate/line/answer';
import type { Design } from '../../evaluate/line/design';
import { STRUCTURES } from '../../structures';

/** Undefined where Zline itself fails, which evaluating that line then reports in its place. */
export function answerOrNothing(design: Design): Answer | NoAnswer | undefined {
  try {
    return answerTo(design);
  } catch {
    return undefined;
  }
}

/** For a thread that only helps another to calculate. */
export const answers = (designs: Design[]): (Answer | NoAnswer | undefined)[] => designs.map(answerOrNothing);

export const warmUp = (): void => void Report.of('').evaluate(`@microstrip ${STRUCTURES.microstrip.example}`);
