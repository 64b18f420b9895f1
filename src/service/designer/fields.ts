import { MATERIALS } from '../../board/materials';
import { DEFAULT_TOLERANCE } from '../../evaluate/line/design';
import { KINDS } from '../../notation/kinds';
import { STRUCTURES } from '../../structures';
import { ALL_KEYS, FOLDS, KEYS, type Key } from '../../structures/keys';
import { showsPair, type Slot } from './edits';
import { inheritedText, type Evaluation } from './evaluation';
import { isUnknown } from './form';
import { selection, type Choice, type Selection } from './selection';
import { buildList, layerChoices, stackupList } from './source-lists';
import { bareUnitOf, systemOf } from './units';

export interface FieldView {
  slot: Slot;
  label: string;
  description: string;
  /** What applies while the field is blank. */
  inherited?: string;
  /** What a bare number is taken in. */
  unit?: string;
  isExample?: boolean;
  takesTolerance?: boolean;
  /** The tolerance that applies while none is typed. */
  usualTolerance?: string;
  /** Present for a list, in place of a text box. */
  list?: Selection;
}

export interface FieldGroup {
  /** Absent for the group that is never folded. */
  title?: string;
  /** The values inside, since they count while it is folded too. */
  digest?: string;
  fields: FieldView[];
}

/** What a fab holds to a tolerance. Any other number still takes one typed after it. */
const TOLERANCED = ['size', 'copper', 'permittivity'];
const UNTOLERANCED: Key[] = ['near', 'edge', 'rough', 'tshield'];

const NAME: FieldView = { slot: 'name', label: 'Name', description: 'An optional name, such as the net’s.' };
const REST: FieldView = { slot: 'rest', label: 'Not understood', description: 'Correct this text, or clear it.' };

function mainKeys(evaluation: Evaluation): Key[] {
  const { kind, fields } = evaluation.form;
  const pair = showsPair(evaluation);
  const target: Key[] = pair ? ['zdiff', ...('z0' in fields ? (['z0'] as const) : [])] : ['z0'];
  const widths: Key[] = pair ? ['w', 's'] : ['w'];
  const { keys, needs, mainKeys: ownChoice } = STRUCTURES[kind];
  const needed = needs.map(([key]) => key).filter((key) => key !== 'er');
  const usual = new Set<Key>([...target, ...widths, ...needed, 't', 'er', 'f']);
  return ownChoice?.(target, widths) ?? [...usual].filter((key) => keys.includes(key));
}

/** Every key of the kind has a place, so the form hides nothing that an annotation can hold. */
export function fieldGroups(evaluation: Evaluation): FieldGroup[] {
  const { kind, rest } = evaluation.form;
  const main = mainKeys(evaluation);
  // The pair switch stands for these until it is on.
  const placed: Key[] = [...main, 'z0', 'zdiff', 's'];
  const unplaced = KINDS[kind].keys.filter((key) => !placed.includes(key));
  const others = unplaced.filter((key) => !KEYS[key].fold);
  const views = (keys: Key[]): FieldView[] => keys.map((key) => fieldView(evaluation, key));
  const folded = (title: string, fields: FieldView[]): FieldGroup => ({
    title,
    fields,
    digest: digestOf(evaluation, fields),
  });
  return [
    {
      fields: [
        ...views(main).flatMap((view) => (view.slot === 'stackup' ? [view, ...buildField(evaluation)] : [view])),
        ...(rest === undefined ? [] : [REST]),
      ],
    },
    ...FOLDS.map((title) =>
      folded(title, views(ALL_KEYS.filter((key) => KEYS[key].fold === title && unplaced.includes(key)))),
    ),
    folded(others.length > 0 ? 'Name, model and checks' : 'Name', [NAME, ...views(others)]),
  ].filter(({ fields }) => fields.length > 0);
}

function digestOf({ form, defaults }: Evaluation, fields: FieldView[]): string {
  const phrases = fields.map(({ slot }) => {
    if (slot === 'name' || slot === 'rest') return form[slot];
    return form.fields[slot] ? `${slot}=${form.fields[slot]}` : defaults[slot] && `${slot}=${defaults[slot]} (default)`;
  });
  return phrases.filter(Boolean).join(' ');
}

function fieldView(evaluation: Evaluation, key: Key): FieldView {
  const { label, description, type } = KEYS[key];
  const { site, form } = evaluation;
  const references = key === 'ref' ? site?.references.map(({ name }) => name).join(',') : undefined;
  const inherited = inheritedText(evaluation, key) ?? references;
  const isLine = KINDS[form.kind].role === 'line';
  const isMade = TOLERANCED.includes(type) && !UNTOLERANCED.includes(key);
  const isTarget = key === 'z0' || key === 'zdiff';
  const usualTolerance = isTarget ? `${100 * DEFAULT_TOLERANCE.amount}%` : undefined;
  const list = key === 'stackup' ? stackupList(evaluation) : namedList(evaluation, key, inherited);
  return {
    slot: key,
    label,
    description,
    inherited,
    unit: unitFor(evaluation, key, inherited),
    isExample: form.examples?.includes(key),
    takesTolerance: isTarget || (isLine && isMade),
    usualTolerance,
    list,
  };
}

function unitFor({ entry, result }: Evaluation, key: Key, inherited = ''): string | undefined {
  const own = entry.own.get(key)?.value;
  // A bare number that was loaded already has the unit of its defaults.
  if (own?.isBare && own.unit) return own.unit;
  const written = own?.unit ?? /\d\s*([a-z]+)/i.exec(inherited)?.[1].toLowerCase();
  return bareUnitOf(key, systemOf(result.unit) ?? 'mm', written);
}

function buildField(evaluation: Evaluation): FieldView[] {
  const builds = buildList(evaluation);
  return builds ? [{ slot: 'preset', label: 'Build', ...builds }] : [];
}

function namedList(evaluation: Evaluation, key: Key, inherited?: string): Selection | undefined {
  const plain = (value: string): Choice => ({ value, label: value });
  const lists: Partial<Record<Key, () => Choice[]>> = {
    material: () => MATERIALS.map(({ name }) => plain(name)),
    layer: () => layerChoices(evaluation),
  };
  const choices = lists[key]?.() ?? KEYS[key].choices?.map(plain);
  const blank = { value: '', label: inherited ? `${inherited} (default)` : '—' };
  const isRequired = key === 'layer' && !inherited;
  return choices && selection(isRequired ? choices : [blank, ...choices], evaluation.form.fields[key] ?? '');
}

/** The inputs that this line has, and that can be solved for. */
export function unknownList(evaluation: Evaluation): Selection | undefined {
  const { form, result } = evaluation;
  if (KINDS[form.kind].role !== 'line') return undefined;
  const main = mainKeys(evaluation);
  const isInPlay = (key: Key): boolean =>
    main.includes(key) || Boolean(form.fields[key] || inheritedText(evaluation, key));
  const keys = KINDS[form.kind].keys.filter((key) => KEYS[key].solvable && isInPlay(key));
  const marked = keys.find((key) => isUnknown(form.fields[key]));
  const choices = keys.map((key) => ({ value: key, label: `${KEYS[key].label} (${key})` }));
  return selection([{ value: '', label: 'Impedance' }, ...choices], result.design?.unknown ?? marked ?? '');
}
