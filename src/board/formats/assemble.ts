import { LIMITS } from '../../notation/limits';
import { infoAt, warningAt, type Problem, type Span } from '../../notation/problem';
import { completeLayers, type StatedLayer } from '../complete';
import { defaultName, type Stackup } from '../model';
import { unusualFigures, USUAL } from '../usual';
import { doubtsAbout } from './doubts';
import { copperRange, type Draft, type DraftLayer } from './draft';
import { refuse, type ReadOptions } from './reading';
import { MM, scaled, tidy, UM } from './values';

/** Thicknesses outside these come from a wrong unit or a wrong column. */
const PLAUSIBLE = { copper: [1 * UM, 0.75 * MM], dielectric: [3 * UM, 15 * MM], mask: [1 * UM, 0.5 * MM] };
/** Far beyond any laminate, so a larger figure belongs to another column. */
const MAX_PERMITTIVITY = 200;
const MAX_LOSS_TANGENT = 0.5;
const MAX_FREQUENCY = 1e13;
const THICKEST_UNLABELLED_MASK = 60 * UM;

/** Checks what a reader found and completes it, or refuses it. Every format passes through here. */
export function assemble(draft: Draft, options: ReadOptions): Stackup {
  checkLayerCount(draft.layers.length, draft.span);
  const warnings = [...(draft.warnings ?? [])];
  const physical = withPlatingMerged(physicalLayers(named(knownLayers(draft.layers))), warnings);
  checkStructure(physical, draft.span);
  const stated = withDistinctCopperNames(physical).map((layer) => checkedValues(layer, warnings));
  warnings.push(...doubtsAbout(stated, draft.span, options));
  const layers = completeLayers(stated.map(withoutDraftFields), options.er);
  // A thick mask has a warning of its own.
  const capped = layers.map((layer) =>
    layer.type === 'mask' ? { ...layer, t: Math.min(layer.t, USUAL.mask.max) } : layer,
  );
  warnings.push(...capped.flatMap(unusualFigures));
  return { name: tidy(draft.name), layers, warnings };
}

export function checkLayerCount(count: number, span: Span): void {
  if (count > LIMITS.layers) refuse(span, 'too-many-layers', `A stackup may have at most ${LIMITS.layers} layers.`);
}

function knownLayers(layers: DraftLayer[]): DraftLayer[] {
  const [first, last] = copperRange(layers);
  const buried = layers.slice(first + 1, last).find(({ unknown, t }) => unknown && t);
  if (buried && first >= 0) {
    const cause = `${tidy(buried.name) || 'A layer'} lies between copper layers but is neither copper nor dielectric.`;
    refuse(buried.spans[0], 'unknown-layer', `${cause} Correct its type in the source.`);
  }
  return layers.filter(({ unknown }) => !unknown);
}

function named(layers: DraftLayer[]): DraftLayer[] {
  const counts = { copper: 0, dielectric: 0, mask: 0 };
  return layers.map((layer) => {
    if (!layer.plating) counts[layer.type]++;
    const name = tidy(layer.name) || defaultName(layer.type, counts[layer.type]);
    return {
      ...layer,
      name,
      alias: tidy(layer.alias ?? '') || undefined,
      material: tidy(layer.material ?? '') || undefined,
    };
  });
}

const isAir = (layer: DraftLayer): boolean => /^(air|vacuum|foam)\b/i.test(layer.material ?? '');

/** Drops placeholders, and recognises the masks that some tools call prepreg. */
function physicalLayers(layers: DraftLayer[]): DraftLayer[] {
  const [first, last] = copperRange(layers);
  return layers.flatMap((layer, index): DraftLayer[] => {
    if (layer.type !== 'dielectric') return [layer];
    if (index > first && index < last) {
      const besideAPly = [index - 1, index + 1].some((i) => layers[i].type === 'dielectric' && layers[i].t);
      return layer.t === 0 && besideAPly ? [] : [layer];
    }
    if (layer.t === 0 || isAir(layer)) return [];
    const onCopper = index === first - 1 || index === last + 1;
    const thinPly = layer.role !== undefined && (layer.t ?? Infinity) <= THICKEST_UNLABELLED_MASK;
    const outermost = index === 0 || index === layers.length - 1;
    if (onCopper && outermost && (thinPly || layer.er === 1)) return [{ ...layer, type: 'mask', role: undefined }];
    return layer.er === 1 && !onCopper ? [] : [layer];
  });
}

function withPlatingMerged(layers: DraftLayer[], warnings: Problem[]): DraftLayer[] {
  const merged: DraftLayer[] = [];
  for (const layer of layers) {
    const above = merged.at(-1);
    if (layer.type !== 'copper' || above?.type !== 'copper' || !layer.plating === !above.plating) {
      merged.push(layer);
      continue;
    }
    const foil = layer.plating ? above : layer;
    const plating = layer.plating ? layer : above;
    const t = foil.t && scaled(foil.t + (plating.t ?? 0), 1);
    merged[merged.length - 1] = { ...foil, t, spans: [...foil.spans, ...plating.spans] };
    if (t === foil.t) continue;
    const message = `The thickness of ${foil.name} includes its plating, which the source lists as a layer of its own.`;
    warnings.push(infoAt(plating.spans[0], 'plating-added', message));
  }
  return merged;
}

function checkStructure(layers: DraftLayer[], span: Span): void {
  const [first, last] = copperRange(layers);
  if (first === last) {
    refuse(span, 'no-stackup', 'The stackup has fewer than two copper layers. List every layer from top to bottom.');
  }
  layers.forEach(({ type, name, t, spans: [at] }, index) => {
    if (type === 'copper' && layers[index - 1]?.type === 'copper') {
      const between = `${layers[index - 1].name} and ${name}`;
      refuse(at, 'missing-dielectric', `No dielectric is listed between ${between}. Add it as a layer of its own.`);
    }
    if (type === 'mask' && index > first && index < last) {
      refuse(at, 'misplaced-mask', `The mask ${name} lies between copper layers. List the layers from top to bottom.`);
    }
    if (type === 'dielectric' && (t === undefined || t === 0)) {
      const remedy = 'Enter the thicknesses in the source, or use a preset or written layers instead.';
      refuse(at, 'missing-thickness', `Layer thicknesses are missing: ${name} has none. ${remedy}`);
    }
  });
}

/** A repeated name would silently select the first of its layers. */
function withDistinctCopperNames(layers: DraftLayer[]): DraftLayer[] {
  const names = layers.filter(({ type }) => type === 'copper').map(({ name }) => name.toLowerCase());
  let number = 0;
  return layers.map((layer) => {
    if (layer.type !== 'copper') return layer;
    const name = names[number];
    number++;
    return names.indexOf(name) === names.lastIndexOf(name) ? layer : { ...layer, name: `${layer.name} (L${number})` };
  });
}

function checkedValues(layer: DraftLayer, warnings: Problem[]): DraftLayer {
  const t = checkedThickness(layer);
  if (layer.type === 'copper') return { ...layer, t, role: undefined, er: undefined, tand: undefined, erf: undefined };
  // Tools write 0 or 1 for a permittivity that nobody entered.
  const unset = layer.er === undefined || layer.er === 0 || (layer.er === 1 && !isAir(layer));
  const er = unset ? undefined : within(layer.er, 1, MAX_PERMITTIVITY);
  // No laminate is lossless: a Df of 0 is a field that nobody filled in.
  const tand = layer.tand === 0 ? undefined : within(layer.tand, 0, MAX_LOSS_TANGENT);
  const ignore = (what: string): void => {
    const message = `The ${what} of ${layer.name} is not one plausible number, so it is not used. Correct it in the source.`;
    warnings.push(warningAt(layer.spans[0], 'unclear-value', message));
  };
  if (!unset && er === undefined) ignore('Dk');
  if (tand === undefined && layer.tand !== undefined && layer.tand !== 0) ignore('loss tangent');
  const erf = er === undefined ? undefined : within(layer.erf, 1, MAX_FREQUENCY);
  return { ...layer, t, er, tand, erf, plane: undefined };
}

const within = (value: number | undefined, min: number, max: number): number | undefined =>
  value !== undefined && value >= min && value <= max ? value : undefined;

function checkedThickness({ type, name, t, spans: [span] }: DraftLayer): number | undefined {
  if (t === undefined || t === 0) return undefined;
  const [min, max] = PLAUSIBLE[type];
  if (within(t, min, max)) return t;
  const millimetres = Number((t / MM).toPrecision(4));
  const cause = Number.isFinite(millimetres)
    ? `reads as ${millimetres} mm, which is no ${type} layer's`
    : 'cannot be read';
  return refuse(span, 'bad-thickness', `The thickness of ${name} ${cause}. Check the number and its unit.`);
}

function withoutDraftFields({ plating, usage, ...layer }: DraftLayer): StatedLayer {
  return Object.fromEntries(Object.entries(layer).filter(([, value]) => value !== undefined)) as StatedLayer;
}
