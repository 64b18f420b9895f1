import { printNumber } from '../../notation/print';
import { displacedBy } from '../../notation/settings';
import type { ResultKind } from '../../structures';
import type { Fields, Key } from '../../structures/keys';
import type { Context } from './context';
import { evaluateForm, placeForm, type Evaluation, type Placed } from './evaluation';
import { withFields, without, type Form, type FormUnit, type Source } from './form';
import { withKind } from './memory';
import { settled, withNominals } from './nominals';
import { withSource } from './sources';
import { converted } from './units';

/** A text box of the form. */
export type Slot = Key | 'name' | 'rest';

export type Edit =
  | { type: 'type'; slot: Slot; text: string }
  | { type: 'choose'; key: Key; value: string }
  | { type: 'structure'; kind: ResultKind }
  | { type: 'source'; source: Source }
  | { type: 'pair'; isPair: boolean }
  | { type: 'solve'; key?: Key }
  | { type: 'unit'; unit: FormUnit }
  | { type: 'pick'; fields: Fields };

export function applyEdit(form: Form, edit: Edit, context: Context): Form {
  switch (edit.type) {
    case 'type':
      return edit.slot === 'name' || edit.slot === 'rest'
        ? { ...form, [edit.slot]: edit.text }
        : withFields(form, { [edit.slot]: edit.text });
    case 'choose':
      return withChoice(form, edit.key, edit.value, context);
    case 'structure':
      return withKind(form, edit.kind, context);
    case 'source':
      return withSource(withKind(form, 'trace', context), edit.source, context);
    case 'pair':
      return withPair(evaluateForm(form, context, 'nominal'), edit.isPair);
    case 'solve':
      return withUnknown(evaluateForm(form, context, 'nominal'), edit.key);
    case 'unit':
      return withSystem(form, edit.unit, context);
    case 'pick':
      return withNominals(placeForm(form, context), edit.fields);
  }
}

/** The list of stackups holds every source, as `stackup=NAME`, `preset=NAME` or `board=ID`. */
function listedSource(value: string): Source & { stackup?: string } {
  const [, origin, name] = /^(stackup|preset|board)=(.*)/.exec(value) ?? [];
  if (origin === 'board') return { board: { file: name } };
  return origin ? { [origin]: name } : {};
}

/** The board file that an edit brings in, which must be read before it is applied. */
export function fileOf(edit: Edit): string | undefined {
  if (edit.type === 'source') return edit.source.board?.file;
  return edit.type === 'choose' && edit.key === 'stackup' ? listedSource(edit.value).board?.file : undefined;
}

function withChoice(form: Form, key: Key, value: string, context: Context): Form {
  if (key === 'stackup') return withSource(form, listedSource(value), context);
  if (key === 'preset') {
    return withSource(form, form.board ? { board: { ...form.board, name: value } } : { preset: value }, context);
  }
  // The line's own numbers would win over the laminate that was just chosen, and the references belong to the old layer.
  const displaced: Key[] = key === 'layer' ? ['ref'] : displacedBy(key);
  return withFields(without(form, value ? displaced : []), { [key]: value || undefined });
}

/** The same value in another unit is no change: an example stays one, and no other structure is told. */
function withSystem(form: Form, unit: FormUnit, context: Context): Form {
  const inUnit = <S extends Form>(each: S): S => ({
    ...each,
    fields: { ...each.fields, ...converted(placeForm(each, context).entry, unit) },
  });
  const { memory } = form;
  const remembered = memory && { sketches: memory.sketches.map(inUnit), arrival: inUnit(memory.arrival) };
  return { ...inUnit(form), unit, memory: remembered };
}

export const showsPair = ({ form: { fields }, defaults }: Placed): boolean =>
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

const PAIR_KEYS: Key[] = ['z0', 'zdiff', 's'];

function withPair(evaluation: Evaluation, becomesPair: boolean): Form {
  const { result, defaults } = evaluation;
  const form = result.design?.unknown === 's' ? settled(evaluation) : evaluation.form;
  const { z0, zdiff } = { ...defaults, ...form.fields };
  const aside = Object.fromEntries(PAIR_KEYS.flatMap((key) => (form.fields[key] ? [[key, form.fields[key]]] : [])));
  const earlier = form.aside ?? {};
  if (becomesPair) {
    const usualGap = result.unit === 'mil' ? '8mil' : '0.2mm';
    const usualTarget = z0 && !defaults.zdiff ? '100' : undefined;
    return {
      ...withFields(form, { z0: undefined, zdiff: earlier.zdiff ?? usualTarget, s: earlier.s ?? usualGap }),
      aside,
    };
  }
  // Only a single line's target displaces a gap that comes from the defaults.
  const usualTarget = zdiff || defaults.s ? '50' : undefined;
  return { ...withFields(form, { s: undefined, zdiff: undefined, z0: earlier.z0 ?? usualTarget }), aside };
}
