import { MATERIALS } from '../../board/materials';
import { copperLayers } from '../../board/model';
import { findPreset, PRESET_FAMILIES, presetOrigin, presetsIn } from '../../board/presets';
import { boardFor, boardName } from '../../evaluate/document/trace';
import { DEFAULT_TOLERANCE } from '../../evaluate/line/design';
import { KINDS } from '../../notation/kinds';
import { isObjection } from '../../notation/problem';
import { STRUCTURES } from '../../structures';
import { ALL_KEYS, FOLDS, KEYS, type Key } from '../../structures/keys';
import { showsPair, type Slot } from './edits';
import { inheritedText, type Evaluation } from './evaluation';

export interface Choice {
  value: string;
  label: string;
}

export interface Selection {
  choices: Choice[];
  chosen: string;
}

export interface FieldView {
  slot: Slot;
  label: string;
  description: string;
  /** What applies while the field is blank. */
  inherited?: string;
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

const USUAL_BUILD = '-7628';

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
    takesTolerance: isTarget || (isLine && isMade),
    usualTolerance,
    list,
  };
}

/** What was written stays on offer, even if it is an alias or a mistake. */
function selection(choices: Choice[], chosen: string, label = chosen): Selection {
  const isListed = choices.some(({ value }) => value === chosen);
  return { chosen, choices: isListed ? choices : [...choices, { value: chosen, label }] };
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

function layerChoices({ boards, context, result, defaults }: Evaluation): Choice[] {
  const board = boardFor(boards, context.offset, result.entry.own.get('stackup')?.value?.word ?? defaults.stackup);
  const coppers = !isObjection(board) && board.stackup ? copperLayers(board.stackup) : [];
  return coppers.map(({ name, plane }) => ({ value: name, label: plane ? `${name} (plane)` : name }));
}

function stackupList({ form, context: { report, offset }, result }: Evaluation): Selection {
  const implied = boardFor(report.boards, offset, result.entry.defaults.get('stackup')?.value?.word);
  const named = form.fields.stackup;
  const names = new Set(report.boards.filter((board) => board !== implied).map(boardName));
  const choices = [
    ...(isObjection(implied) ? [] : [{ value: '', label: `${boardName(implied)} (this file)` }]),
    ...[...names].map((name) => ({ value: `stackup=${name}`, label: `${name} (this file)` })),
    ...PRESET_FAMILIES.map((family) => ({ value: `preset=${buildFor(family, form.preset)}`, label: family })),
  ];
  if (form.preset !== undefined) return selection(choices, `preset=${form.preset}`, form.preset);
  return selection(choices, named ? `stackup=${named}` : '', named ?? '—');
}

/** The build that stands for its family in the list of stackups: the chosen one, else the most usual. */
function buildFor(family: string, chosen?: string): string {
  const names = presetsIn(family).map(({ name }) => name);
  return names.find((name) => name === chosen) ?? names.find((name) => name.endsWith(USUAL_BUILD)) ?? names[0];
}

/** Once a fab, a layer count and a thickness are chosen, the builds that they come in. */
function buildField({ form }: Evaluation): FieldView[] {
  const preset = findPreset(form.preset ?? '');
  if (!preset) return [];
  const choices = presetsIn(preset.family).map(({ name, firstDielectric, date }) => ({
    value: name,
    label: `${name}, ${firstDielectric} (${date})`,
  }));
  return [{ slot: 'preset', label: 'Build', description: presetOrigin(preset), list: selection(choices, preset.name) }];
}

/** The inputs that this line has, and that can be solved for. */
export function unknownList(evaluation: Evaluation): Selection | undefined {
  const { form, result } = evaluation;
  if (KINDS[form.kind].role !== 'line') return undefined;
  const main = mainKeys(evaluation);
  const isInPlay = (key: Key): boolean =>
    main.includes(key) || Boolean(form.fields[key] || inheritedText(evaluation, key));
  const keys = KINDS[form.kind].keys.filter((key) => KEYS[key].solvable && isInPlay(key));
  const marked = keys.find((key) => form.fields[key]?.trim().startsWith('?'));
  const choices = keys.map((key) => ({ value: key, label: `${KEYS[key].label} (${key})` }));
  return selection([{ value: '', label: 'Impedance' }, ...choices], result.design?.unknown ?? marked ?? '');
}
