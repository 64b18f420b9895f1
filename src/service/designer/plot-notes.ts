import { assumptionsOf } from '../../evaluate/line/assumptions';
import { worthNoting } from '../../evaluate/line/model-fit';
import type { Answered } from '../../evaluate/line/result';
import { frequencyWarnings, rangeWarnings } from '../../evaluate/line/warnings';
import { isDiscontinuity } from '../../notation/kinds';
import * as show from '../../notation/show';
import { MODEL_NAMES } from '../../present/text/summary';
import type { Swept } from './plot';

/** What a reader must know before trusting a plot, beyond what the result itself says. */
export const notesOn = (result: Answered, swept: Swept): string[] => [
  ...warnings(result, swept),
  ...addedAssumptions(result, swept),
  ...omissions(swept),
];

/** Each kind of warning once, with the stretch of the curve over which it is given. */
function warnings({ entry }: Answered, { axis, curves, xs, style }: Swept): string[] {
  const found = new Map<string, { from: number; to: number; message: string }>();
  for (const [i, answer] of curves[0].answers.entries()) {
    if (!answer) continue;
    const remarks = [
      ...rangeWarnings(answer),
      ...(isDiscontinuity(entry.kind) ? [] : frequencyWarnings(answer, style)),
    ];
    for (const { code, message } of remarks) found.set(code, { from: xs[i], message, ...found.get(code), to: xs[i] });
  }
  // The plot marks this one itself.
  if (axis.key === 'f') found.delete('above-frequency-limit');
  const at = (x: number): string => `${show.number(x * axis.factor, style.digits)} ${axis.unit}`.trim();
  return [...found.values()].map(
    ({ from, to, message }) => `Doubtful from ${at(from)} to ${at(to)}. At ${at(from)}: ${message}`,
  );
}

/** A frequency brings assumptions that a static result does not list. */
function addedAssumptions({ resolved, answer }: Answered, { axis, curves, style }: Swept): string[] {
  const last = curves[0].answers.findLast(Boolean);
  if (axis.key !== 'f' || !last) return [];
  const known = assumptionsOf(resolved, answer, style);
  const all = assumptionsOf({ ...resolved, request: { ...resolved.request, spec: last.spec } }, last, style);
  const added = all.filter((phrase) => !known.includes(phrase));
  return added.length > 0 ? [`Also assumes: ${added.join('; ')}.`] : [];
}

function omissions({ curves: [, ...others] }: Swept): string[] {
  const sentences = others.flatMap(({ request }) => {
    const ignored = worthNoting(request);
    return ignored.length > 0 ? [`${MODEL_NAMES[request.spec.model]} leaves out ${ignored.join(', ')}.`] : [];
  });
  return sentences.length > 0 ? [sentences.join(' ')] : [];
}
