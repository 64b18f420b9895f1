import { LRUCache } from 'lru-cache';
import { analyse, type Analysis } from '../../engine/analysis';
import { analyseDiscontinuity } from '../../engine/circuits/discontinuity';
import { synthesize, type Reach } from '../../engine/design/synthesis';
import { worstCase, type Spread } from '../../engine/design/tolerance';
import { Refusal, withInputs, type InputKey, type Inputs, type Spec } from '../../engine/spec';
import { isDiscontinuity } from '../../notation/kinds';
import { LIMITS } from '../../notation/limits';
import { absoluteTolerance, outOfRange } from '../../notation/values/value';
import { KEYS, type Dimension } from '../../structures/keys';
import type { Request } from './request';

export interface Answer extends Analysis {
  /** With the unknown filled in. */
  spec: Spec;
  spread?: Spread;
}

export type Outcome = Answer | { reach: Reach } | { refusal: Refusal };

/** Holds the largest document allowed, so that an edit to one line calculates one line. */
const outcomes = new LRUCache<string, Outcome>({ max: LIMITS.annotations + 1000 });

export function outcomeOf(request: Request): Outcome {
  const key = JSON.stringify(request);
  const outcome = outcomes.get(key) ?? calculate(request);
  outcomes.set(key, outcome);
  return outcome;
}

/** Uncached, for the many points of a sweep. */
export function calculate({ kind, spec, unknown, target, tolerances }: Request): Outcome {
  try {
    if (unknown && target) {
      const synthesis = synthesize(spec, unknown, target.target);
      if ('reach' in synthesis) return synthesis;
      spec = withInputs(spec, { [unknown]: synthesis.value });
    }
    const analysis = isDiscontinuity(kind) ? analyseDiscontinuity(kind, spec) : analyse(spec);
    return { ...analysis, spec, spread: spreadOf(spec, tolerances) };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error };
    throw error;
  }
}

function spreadOf(spec: Spec, tolerances: Request['tolerances']): Spread | undefined {
  const amounts: Inputs = {};
  for (const key of Object.keys(tolerances) as InputKey[]) {
    const nominal = spec.inputs[key] ?? 0;
    const amount = (amounts[key] = absoluteTolerance(tolerances[key]!, nominal));
    const breach = [-amount, amount]
      .map((by) => outOfRange(nominal + by, KEYS[key], KEYS[key].type as Dimension))
      .find(Boolean);
    if (breach) throw new Refusal('out-of-range', `Over its whole tolerance, ${key} must be ${breach}`, key);
  }
  try {
    return Object.keys(amounts).length > 0 ? worstCase(spec, amounts) : undefined;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.code, `${error.message}, at the end of the tolerances`, error.key);
  }
}
