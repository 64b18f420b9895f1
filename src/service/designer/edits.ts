import { DEFAULT_PRESET } from '../../board/presets';
import { boardFor, boardName } from '../../evaluate/document/trace';
import { KINDS } from '../../notation/kinds';
import { printInput, printNumber } from '../../notation/print';
import { isObjection } from '../../notation/problem';
import { displacedBy } from '../../notation/settings';
import { splitTolerance } from '../../notation/values/tolerance';
import { isDiscontinuity, type ResultKind } from '../../structures';
import { ALL_KEYS, KEYS, rivalsOf, type Fields, type InputKey, type Key, type KeyInfo } from '../../structures/keys';
import { figuresOf } from '../../structures/stack';
import { evaluateForm, type Context, type Evaluation } from './evaluation';
import { exampleForm, type Form } from './form';

/** A text box of the form. */
export type Slot = Key | 'name' | 'rest';

export type Edit =
  | { type: 'type'; slot: Slot; text: string }
  | { type: 'choose'; key: Key; value: string }
  | { type: 'structure'; kind: ResultKind }
  | { type: 'pair'; isPair: boolean }
  | { type: 'solve'; key?: Key }
  | { type: 'pick'; fields: Fields };

export function applyEdit(form: Form, edit: Edit, context: Context): Form {
  switch (edit.type) {
    case 'type':
      return edit.slot === 'name' || edit.slot === 'rest'
        ? { ...form, [edit.slot]: edit.text }
        : withFields(form, { [edit.slot]: edit.text });
    case 'choose':
      return withChoice(form, edit.key, edit.value);
    case 'structure':
      return edit.kind === form.kind ? form : withKind(evaluateForm(form, context), edit.kind);
    case 'pair':
      return withPair(evaluateForm(form, context), edit.isPair);
    case 'solve':
      return withUnknown(evaluateForm(form, context), edit.key);
    case 'pick':
      return withNominals(evaluateForm(form, context), edit.fields);
  }
}

/** `undefined` removes a key. */
function withFields(form: Form, changes: Fields): Form {
  const entries = Object.entries({ ...form.fields, ...changes });
  return { ...form, fields: Object.fromEntries(entries.filter(([, text]) => text !== undefined)) };
}

const without = (form: Form, keys: Key[]): Form =>
  withFields(form, Object.fromEntries(keys.map((key) => [key, undefined])));

/** Changes values and keeps their tolerances. */
function withNominals({ form, defaults }: Evaluation, nominals: Fields): Form {
  const changes = (Object.entries(nominals) as [Key, string][]).map(([key, nominal]): [Key, string] => {
    const { suffix } = splitTolerance(form.fields[key] || (defaults[key] ?? ''));
    return [key, nominal + suffix.trimStart()];
  });
  return withFields(
    without(
      form,
      changes.flatMap(([key]) => rivalsOf(key)),
    ),
    Object.fromEntries(changes),
  );
}

/** The stackup list holds both sources, as `stackup=NAME` and `preset=NAME`. */
function withChoice(form: Form, key: Key, value: string): Form {
  if (key === 'preset') return { ...form, preset: value };
  if (key === 'stackup') {
    const [, source, name] = /^(stackup|preset)=(.*)/.exec(value) ?? [];
    const chosen = withFields(form, { stackup: source === 'stackup' ? name : undefined });
    return { ...chosen, preset: source === 'preset' ? name : undefined };
  }
  // The line's own numbers would win over the laminate that was just chosen, and the references belong to the old layer.
  const displaced: Key[] = key === 'layer' ? ['ref'] : displacedBy(key);
  return withFields(without(form, value ? displaced : []), { [key]: value || undefined });
}

/** The form with the number that was solved in place of its `?`. */
function settled(evaluation: Evaluation): Form {
  const { form, result } = evaluation;
  const solved = result.answer?.solved;
  if (solved) return withNominals(evaluation, { [solved.key]: printInput(solved.key, solved.value, result.unit) });
  const unsolved = (Object.keys(form.fields) as Key[]).filter((key) => form.fields[key]?.trim().startsWith('?'));
  return withFields(form, Object.fromEntries(unsolved.map((key) => [key, ''])));
}

export const showsPair = ({ form: { fields }, defaults }: Evaluation): boolean =>
  's' in fields || 'zdiff' in fields || 's' in defaults;

function withUnknown(evaluation: Evaluation, key?: Key): Form {
  const form = settled(evaluation);
  if (!key) return form;
  const target = showsPair(evaluation) ? 'zdiff' : 'z0';
  const hasTarget = form.fields[target] || evaluation.defaults[target];
  const { answer } = evaluation.result;
  const ohms = answer ? printNumber(answer.impedance, 3) : { z0: '50', zdiff: '100' }[target];
  return withNominals({ ...evaluation, form: hasTarget ? form : withFields(form, { [target]: ohms }) }, { [key]: '?' });
}

function withPair(evaluation: Evaluation, becomesPair: boolean): Form {
  const { result, defaults } = evaluation;
  const form = result.design?.unknown === 's' ? settled(evaluation) : evaluation.form;
  const { z0, zdiff } = { ...defaults, ...form.fields };
  if (becomesPair) {
    const s = result.unit === 'mil' ? '8mil' : '0.2mm';
    return withFields(form, { z0: undefined, zdiff: z0 && !defaults.zdiff ? '100' : undefined, s });
  }
  // Only a single line's target displaces a gap that comes from the defaults.
  return withFields(form, { s: undefined, zdiff: undefined, z0: zdiff || defaults.s ? '50' : undefined });
}

const describing = (...subjects: KeyInfo['describes'][]): Key[] =>
  ALL_KEYS.filter((key) => subjects.includes(KEYS[key].describes));

function withKind(evaluation: Evaluation, kind: ResultKind): Form {
  const { result, site } = evaluation;
  const { keys, needs } = KINDS[kind];
  const keepsUnknown = !isDiscontinuity(kind) && (result.design?.unknown ?? 'w') === 'w';
  const { fields, name, rest } = keepsUnknown ? evaluation.form : settled(evaluation);
  const involvesCoax = kind === 'coax' || evaluation.form.kind === 'coax';
  const carried = involvesCoax
    ? describing('signal')
    : [...describing('signal', 'artwork'), ...(kind === 'trace' ? [] : describing('board')), ...needs.flat()];
  const kept = (Object.entries(fields) as [Key, string][]).filter(
    ([key, text]) => text && keys.includes(key) && carried.includes(key),
  );
  const form: Form = { kind, name, rest, fields: Object.fromEntries(kept) };

  const isGiven = (key: Key): boolean => key in form.fields || result.entry.defaults.has(key);
  const example = exampleForm(kind).fields;
  const wantsCopper = 't' in example && (involvesCoax || site !== undefined);
  for (const either of [...needs, ...(wantsCopper ? [['t'] as Key[]] : [])]) {
    const key = either.find((candidate) => candidate in example);
    if (!key || either.some(isGiven)) continue;
    const onBoard = involvesCoax || !site ? undefined : figuresOf(site.stack)[key as InputKey];
    form.fields[key] = onBoard === undefined ? example[key] : printInput(key as InputKey, onBoard, result.unit);
  }
  if (form.fields.w === '?' && !isGiven('z0') && !isGiven('zdiff')) {
    Object.assign(form.fields, 's' in form.fields ? { zdiff: '100' } : { z0: '50' });
  }
  if (kind === 'coax' && isGiven('z0') && 'din' in form.fields) form.fields.din = '?';
  return kind === 'trace' ? onSomeStackup(form, evaluation) : form;
}

function onSomeStackup(form: Form, { context: { report, offset }, result }: Evaluation): Form {
  const name = result.entry.defaults.get('stackup')?.value?.word;
  if (!isObjection(boardFor(report.boards, offset, name))) return form;
  const [first] = report.boards;
  return first ? withFields(form, { stackup: boardName(first) }) : { ...form, preset: DEFAULT_PRESET };
}
