import { DEFAULT_PRESET } from '../../board/presets';
import type { InputKey } from '../../engine/spec';
import { boardFor, boardName } from '../../evaluate/line/trace';
import { isDiscontinuity, KINDS, type ResultKind } from '../../notation/kinds';
import { printInput, printNumber, type Fields } from '../../notation/print';
import { displacedBy } from '../../notation/settings';
import { impedanceOf, solvedOf } from '../../present/text/summary';
import { rivalsOf, type Key } from '../../structures/keys';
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
    const tolerance = /(±|\+\s?\/?\s?[-−–]).*/.exec(form.fields[key] || (defaults[key] ?? ''))?.[0] ?? '';
    return [key, nominal + tolerance];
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
  const solved = solvedOf(result);
  if (solved) return withNominals(evaluation, { [solved.key]: printInput(solved.key, solved.value, result.unit) });
  const unsolved = (Object.keys(form.fields) as Key[]).filter((key) => form.fields[key]?.trim().startsWith('?'));
  return withFields(form, Object.fromEntries(unsolved.map((key) => [key, ''])));
}

export const isPair = ({ form: { fields }, defaults }: Evaluation): boolean =>
  's' in fields || 'zdiff' in fields || 's' in defaults;

function withUnknown(evaluation: Evaluation, key?: Key): Form {
  const form = settled(evaluation);
  if (!key) return form;
  const target = isPair(evaluation) ? 'zdiff' : 'z0';
  const hasTarget = form.fields[target] || evaluation.defaults[target];
  const { answer } = evaluation.result;
  const ohms = answer ? printNumber(impedanceOf(answer.values), 3) : { z0: '50', zdiff: '100' }[target];
  return withNominals({ ...evaluation, form: hasTarget ? form : withFields(form, { [target]: ohms }) }, { [key]: '?' });
}

function withPair(evaluation: Evaluation, becomesPair: boolean): Form {
  const { result, defaults } = evaluation;
  const form = result.resolved?.request.unknown === 's' ? settled(evaluation) : evaluation.form;
  const { z0, zdiff } = { ...defaults, ...form.fields };
  if (becomesPair) {
    const s = result.unit === 'mil' ? '8mil' : '0.2mm';
    return withFields(form, { z0: undefined, zdiff: z0 && !defaults.zdiff ? '100' : undefined, s });
  }
  // Only a single line's target displaces a gap that comes from the defaults.
  return withFields(form, { s: undefined, zdiff: undefined, z0: zdiff || defaults.s ? '50' : undefined });
}

/** What carries over to any structure that takes it. The rest describes the old structure, and would change the new one. */
const SIGNAL: Key[] = ['z0', 'f', 'len', 'angle', 'load', 'zref'];
const ARTWORK: Key[] = ['zdiff', 'w', 's', 'wtop', 'etch', 'sigma', 'metal', 'rough', 'roughmodel', 'near', 'edge'];
// prettier-ignore
const BOARD: Key[] = ['h', 't', 'er', 'material', 'tand', 'sigmad', 'erf', 'mask', 'masktrace', 'ermask', 'tandmask'];

function withKind(evaluation: Evaluation, kind: ResultKind): Form {
  const { result, site } = evaluation;
  const { keys, needs } = KINDS[kind];
  const keepsUnknown = !isDiscontinuity(kind) && (result.resolved?.request.unknown ?? 'w') === 'w';
  const { fields, name, rest } = keepsUnknown ? evaluation.form : settled(evaluation);
  const involvesCoax = kind === 'coax' || evaluation.form.kind === 'coax';
  const carried = involvesCoax ? SIGNAL : [...SIGNAL, ...ARTWORK, ...(kind === 'trace' ? [] : BOARD), ...needs.flat()];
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
    const onBoard = involvesCoax ? undefined : site?.inputs[key as InputKey];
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
  if (typeof boardFor(report.boards, offset, name) !== 'string') return form;
  const [first] = report.boards;
  return first ? withFields(form, { stackup: boardName(first) }) : { ...form, preset: DEFAULT_PRESET };
}
