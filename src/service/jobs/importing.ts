import { readStackups } from '../../board/formats';
import type { SourceFile } from '../../board/formats/source';
import { copperLayers, type Stackup } from '../../board/model';
import { PRESET_FAMILIES, presetsIn, presetStackup } from '../../board/presets';
import { unknownPresetMessage } from '../../board/presets/candidates';
import { printStackup } from '../../board/written';
import { depth } from '../../engine/geometry/trace';
import { stackupWarnings } from '../../evaluate/document/boards';
import { withLimitsBeside } from '../../evaluate/document/sources';
import { isError } from '../../notation/problem';
import { LENGTH_UNITS } from '../../notation/values/units';
import { pointAt, type JobContext } from '../workspace/job';

/** A stackup as it would be written into a document. */
export interface Importable {
  name: string;
  copperLayers: number;
  annotations: string[];
  warnings: string[];
}

export interface PresetFamily {
  family: string;
  /** These two are of its first build. */
  copperLayers: number;
  thickness: number;
  builds: { name: string; firstDielectric: string; date: string }[];
}

const importable = (stackup: Stackup): Importable => ({
  name: stackup.name,
  copperLayers: copperLayers(stackup).length,
  annotations: printStackup(stackup),
  warnings: stackupWarnings(stackup, pointAt(0)).map(({ message }) => message),
});

export const presetFamilies = (): PresetFamily[] =>
  PRESET_FAMILIES.map((family) => {
    const builds = presetsIn(family).map(({ name, firstDielectric, date }) => ({ name, firstDielectric, date }));
    const first = presetStackup(builds[0].name)!;
    return { family, copperLayers: copperLayers(first).length, thickness: depth(first.layers), builds };
  });

export function presetToImport(name: string): Importable {
  const stackup = presetStackup(name);
  if (!stackup) throw new Error(unknownPresetMessage(name));
  return importable(stackup);
}

/** `name` is what to call the file in a message. `unit` is that of a table's bare thicknesses. */
export async function stackupsToImport(
  { id, name, unit }: { id: string; name: string; unit?: string },
  { workspace: { files } }: JobContext,
): Promise<{ stackups: Importable[] } | { needsUnit: true }> {
  const file = await files.read(id).catch((error: Error): SourceFile => {
    throw new Error(`${name} ${error.message}.`);
  });
  const reading = readStackups(file, { unit: LENGTH_UNITS.get(unit ?? '') });
  const { stackups, problems } = reading;
  if (stackups.length === 0) {
    if (!unit && problems.some(({ code }) => code === 'unit-unknown')) return { needsUnit: true };
    throw new Error(`${name}: ${problems.find(isError)?.message}`);
  }
  const limited = await Promise.all(stackups.map((stackup) => withLimitsBeside(stackup, reading, id, files)));
  return { stackups: limited.map(importable) };
}
