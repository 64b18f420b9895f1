import { copperLayers } from '../../board/model';
import { findPreset, PRESET_FAMILIES, presetOrigin, presetsIn } from '../../board/presets';
import { boardFor, boardName } from '../../evaluate/document/trace';
import { isObjection } from '../../notation/problem';
import { chosenBoard } from './context';
import type { Placed } from './evaluation';
import { selection, type Choice, type Selection } from './selection';
import { stackupUnder } from './sources';

const USUAL_BUILD = '-7628';

export function layerChoices(placed: Placed): Choice[] {
  const stackup = stackupUnder(placed);
  const coppers = stackup ? copperLayers(stackup) : [];
  return coppers.map(({ name, plane }) => ({ value: name, label: plane ? `${name} (plane)` : name }));
}

/** The document's stackups, the workspace's boards, and the fabs' families of builds. */
export function stackupList({ form, context, entry }: Placed): Selection {
  const { report, offset, offered = [] } = context;
  const implied = boardFor(report.boards, offset, entry.defaults.get('stackup')?.value?.word);
  const named = form.fields.stackup;
  const names = new Set(report.boards.filter((board) => board !== implied).map(boardName));
  const choices = [
    ...(isObjection(implied) ? [] : [{ value: '', label: `${boardName(implied)} (this file)` }]),
    ...[...names].map((name) => ({ value: `stackup=${name}`, label: `${name} (this file)` })),
    ...offered.map(({ file, label }) => ({ value: `board=${file}`, label })),
    ...PRESET_FAMILIES.map((family) => ({ value: `preset=${buildFor(family, form.preset)}`, label: family })),
  ];
  if (form.preset !== undefined) return selection(choices, `preset=${form.preset}`, form.preset);
  if (form.board) return selection(choices, `board=${form.board.file}`, chosenBoard(form, context)?.name);
  return selection(choices, named ? `stackup=${named}` : '', named ?? '—');
}

/** The build that stands for its family in the list of stackups: the chosen one, else the most usual. */
function buildFor(family: string, chosen?: string): string {
  const names = presetsIn(family).map(({ name }) => name);
  return names.find((name) => name === chosen) ?? names.find((name) => name.endsWith(USUAL_BUILD)) ?? names[0];
}

/** The builds that a fab's family comes in, or the stackups of a file that has several. */
export function buildList({ form, context }: Placed): { description: string; list: Selection } | undefined {
  const names = chosenBoard(form, context)?.choices ?? [];
  if (names.length > 0) {
    const choices = names.map((name) => ({ value: name, label: name }));
    return { description: 'One of the file’s stackups.', list: selection(choices, form.board?.name ?? '', '—') };
  }
  const preset = findPreset(form.preset ?? '');
  if (!preset) return undefined;
  const choices = presetsIn(preset.family).map(({ name, firstDielectric, date }) => ({
    value: name,
    label: `${name}, ${firstDielectric} (${date})`,
  }));
  return { description: presetOrigin(preset), list: selection(choices, preset.name) };
}
