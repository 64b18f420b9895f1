import { printInput } from '../../notation/print';
import { splitTolerance } from '../../notation/values/tolerance';
import { rivalsOf, type Fields, type Key } from '../../structures/keys';
import type { Evaluation, Placed } from './evaluation';
import { isUnknown, withFields, without, type Form } from './form';

/** Changes values and keeps their tolerances. */
export function withNominals({ form, defaults }: Pick<Placed, 'form' | 'defaults'>, nominals: Fields): Form {
  const changes = (Object.entries(nominals) as [Key, string][]).map(([key, nominal]): [Key, string] => {
    const { suffix } = splitTolerance(form.fields[key] || (defaults[key] ?? ''));
    return [key, nominal + suffix.trimStart()];
  });
  const rivals = changes.flatMap(([key]) => rivalsOf(key));
  return withFields(without(form, rivals), Object.fromEntries(changes));
}

/** The form with the number that was solved in place of its `?`. */
export function settled(evaluation: Evaluation): Form {
  const { form, result } = evaluation;
  const solved = result.answer?.solved;
  if (solved) return withNominals(evaluation, { [solved.key]: printInput(solved.key, solved.value, result.unit) });
  const unsolved = (Object.keys(form.fields) as Key[]).filter((key) => isUnknown(form.fields[key]));
  return withFields(form, Object.fromEntries(unsolved.map((key) => [key, ''])));
}
