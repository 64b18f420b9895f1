import { signalsOf, type CrossSection } from '../engine/geometry/cross-section';
import { centredArtwork, rowSection, type Layers, type Mask } from '../engine/geometry/row';
import { depth, tracesOf, type Ply } from '../engine/geometry/trace';
import { RIGHT } from '../engine/geometry/trapezoid';
import type { Inputs } from './keys';
import { having, impossible, type DimensionLine, type Recipe } from './structure';

/** The trace or pair that `w`, `s`, `g` and the etch describe, in these layers. */
export function planarSection(given: Inputs, layers: Layers): CrossSection {
  const { w, s, g, etch = 0, wtop = w - etch } = having(given, 'w');
  if (!(wtop > 0)) impossible('The etch leaves no copper at the top of the trace', 'etch');
  for (const key of ['s', 'g'] as const) {
    const gap = given[key];
    if (layers.t > 0 && gap !== undefined && gap <= wtop - w) impossible('The conductors touch at their tops', key);
  }
  return rowSection(centredArtwork(w, s, g), w - wtop, layers);
}

/** A line whose layers are all typed: one ply below, and another up to a plane or as a cover. */
export function typedSection(
  { given, anchor }: Recipe,
  { planeBelow, planeAbove }: Pick<Layers, 'planeBelow' | 'planeAbove'>,
): CrossSection {
  const { t = 0, b, er, tand = 0, sigmad, erf = anchor } = having(given, 'er');
  const h = b === undefined ? having(given, 'h').h : (b - t) / 2;
  if (!(h > 0)) impossible('The copper does not fit between the planes', 'b');

  const lower: Ply = { t: h, er, tand, sigmad, erf };
  const upperHeight = planeAbove ? (given.h2 ?? h) : given.cover;
  const upperLoss = given.tand2 === undefined ? {} : { tand: given.tand2, sigmad: undefined };
  const above = upperHeight === undefined ? [] : [{ ...lower, t: upperHeight, er: given.er2 ?? er, ...upperLoss }];
  return planarSection(given, { t, below: [lower], above, planeBelow, planeAbove, mask: maskOf(given, anchor) });
}

export const overOnePlane = (recipe: Recipe): CrossSection =>
  typedSection(recipe, { planeBelow: true, planeAbove: false });

export function maskOf(inputs: Inputs, anchor: number): Mask | undefined {
  const { mask = 0, masktrace = mask, tandmask = 0, erf = anchor } = inputs;
  if (mask + masktrace === 0) return undefined;
  return { t: mask, onCopper: masktrace, er: having(inputs, 'ermask').ermask, tand: tandmask, erf };
}

/** The dimensions as `inputs` gives them: a centred stripline may have its whole spacing in place of the two halves. */
export function planarDimensions(section: CrossSection, inputs: Inputs): DimensionLine[] {
  const [{ t, s, g, below, above, planeAbove }] = tracesOf(section);
  const signals = signalsOf(section);
  const [left, right] = signals[0].base;
  const outer = signals[signals.length - 1].base[RIGHT];
  const bottom = -depth(below);
  const top = t + depth(above);

  const lines: DimensionLine[] = [{ key: 'w', axis: 'x', from: left, to: right }];
  if (s !== undefined) lines.push({ key: 's', axis: 'x', from: right, to: right + s });
  if (g !== undefined) lines.push({ key: 'g', axis: 'x', from: outer, to: outer + g });

  if (inputs.b === undefined) lines.push({ key: 'h', axis: 'y', from: bottom, to: 0 });
  else lines.push({ key: 'b', axis: 'y', from: bottom, to: top });
  if (t > 0) lines.push({ key: 't', axis: 'y', from: 0, to: t });
  if (above.length > 0 && inputs.b === undefined)
    lines.push({ key: planeAbove ? 'h2' : 'cover', axis: 'y', from: t, to: top });
  if (section.regions.length > 0)
    lines.push({ key: 'mask', axis: 'y', from: t, to: t + (inputs.mask ?? 0), isLabelOnly: true });
  return lines;
}
