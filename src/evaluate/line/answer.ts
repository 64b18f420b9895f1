import { LRUCache } from 'lru-cache';
import type { Spread } from '../../engine/line/tolerance';
import { unlessRefused, type Refusal } from '../../engine/refusal';
import { LIMITS } from '../../notation/limits';
import type { InputKey, Inputs } from '../../structures/keys';
import { analyse, type Analysis } from './analysis';
import { inputsOf, withInputs, type Design } from './design';
import { spreadOf, swingSteps } from './spread';
import { synthesize, type Reach } from './synthesis';

/** The numbers for a design. Plain data. */
export interface Answer extends Analysis {
  /** The design as it would be made: its unknown is given, and it has no tolerances. */
  design: Design;
  /** `inputsOf` that design. */
  inputs: Inputs;
  solved?: { key: InputKey; value: number };
  spread?: Spread<InputKey>;
}

/** Why a design has no answer: the engine refuses it, or no value of its unknown reaches the target. */
export type NoAnswer = { refusal: Refusal } | { reach: Reach };

export const isAnswer = (answer: Answer | NoAnswer): answer is Answer => 'values' in answer;

/** Holds the largest document allowed, so that an edit to one line calculates one line. */
const known = new LRUCache<string, Answer | NoAnswer>({ max: LIMITS.annotations + 1000 });

export function answerTo(design: Design): Answer | NoAnswer {
  const key = JSON.stringify(design);
  const answer = known.get(key) ?? calculate(design);
  known.set(key, answer);
  return answer;
}

/** Takes an answer that another thread has calculated. */
export const remember = (design: Design, answer: Answer | NoAnswer): void =>
  void known.set(JSON.stringify(design), answer);

/** Uncached, for the many points of a sweep. */
export function calculate(asked: Design): Answer | NoAnswer {
  return unlessRefused(() => {
    const { unknown, target, tolerances } = asked;
    const found = unknown && target ? synthesize(asked, unknown, target.target) : undefined;
    if (found && 'reach' in found) return found;
    const solved = unknown && found && { key: unknown, value: found.value };
    const design = {
      ...withInputs(asked, solved ? { [solved.key]: solved.value } : {}),
      unknown: undefined,
      tolerances: {},
    };
    return { ...analyse(design), design, inputs: inputsOf(design), solved, spread: spreadOf(design, tolerances) };
  });
}

/** Most of the solves behind a design's tolerances, one at a time, for a caller that must be able to stop between them. */
export function toleranceSteps(asked: Design): (() => void)[] {
  const nominal = answerTo({ ...asked, tolerances: {} });
  return isAnswer(nominal) ? swingSteps(nominal.design, asked.tolerances) : [];
}
