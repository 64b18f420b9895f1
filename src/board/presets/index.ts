import { completeLayers, type StatedLayer } from '../complete';
import { foldName } from '../materials';
import type { Stackup } from '../model';
import { BUILDS, type Build } from './builds';

/** A fab's standard build, in the words that people choose it by. */
export interface Preset {
  name: string;
  /** Such as `JLCPCB, 4 layers, 1.6 mm`. */
  family: string;
  /** What lies under the top copper, such as `prepreg 0.2104 mm`. It decides an outer trace's width. */
  firstDielectric: string;
  /** Such as `May 2025`, or `undated`. */
  date: string;
  origin: string;
}

export const DEFAULT_PRESET = 'JLC04161H-7628';

function presetOf({ name, fab, nominalMm, date = 'undated', origin, gaps }: Build): Preset {
  const [first] = gaps;
  const firstDielectric = `${first[0].role} ${first.map(({ mm }) => mm).join(' + ')} mm`;
  return {
    name,
    family: `${fab}, ${2 * gaps.length} layers, ${nominalMm.toFixed(1)} mm`,
    firstDielectric,
    date,
    origin,
  };
}

export const PRESETS: readonly Preset[] = BUILDS.map(presetOf);

export const PRESET_FAMILIES: readonly string[] = [...new Set(PRESETS.map(({ family }) => family))];

export const presetsIn = (family: string): Preset[] => PRESETS.filter((preset) => preset.family === family);

const isNamed =
  (name: string) =>
  (candidate: { name: string }): boolean =>
    foldName(candidate.name) === foldName(name);

export const findPreset = (name: string): Preset | undefined => PRESETS.find(isNamed(name));

export const presetOrigin = ({ name, date, origin }: Preset): string => `Preset ${name} (${date}). ${origin}`;

/** The layers of a build. `options.er` fills a permittivity that the fab does not publish. */
export function presetStackup(name: string, options: { er?: number } = {}): Stackup | undefined {
  const build = BUILDS.find(isNamed(name));
  if (!build) return undefined;
  const limit = build.narrowest === undefined ? undefined : { metres: build.narrowest, source: `${build.fab}’s` };
  const layers = completeLayers(layersOf(build), options.er);
  return { name: build.name, layers, warnings: [], limits: { minw: limit, mins: limit } };
}

function layersOf({ copperUm: [outer, inner = outer], gaps: upperHalf, tand }: Build): StatedLayer[] {
  const lowerHalf = upperHalf.slice(0, -1).map((plies) => plies.toReversed());
  const gaps = [...upperHalf, ...lowerHalf.reverse()];
  const copper = (index: number): StatedLayer => ({
    type: 'copper',
    name: `L${index + 1}`,
    t: (index === 0 || index === gaps.length ? outer : inner) / 1e6,
    spans: [],
  });
  const layers = [copper(0)];
  let count = 0;
  gaps.forEach((plies, index) => {
    for (const { role, mm, er } of plies) {
      count++;
      layers.push({ type: 'dielectric', name: `Dielectric ${count}`, role, t: mm / 1e3, er, tand, spans: [] });
    }
    layers.push(copper(index + 1));
  });
  return layers;
}
