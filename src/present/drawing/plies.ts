import type { Layer } from '../../board/model';
import { fillerAt, type Placement } from '../../board/placement';
import { signalsOf, type Conductor, type CrossSection } from '../../engine/geometry/cross-section';
import { depth } from '../../engine/geometry/trace';
import type { Point } from '../../engine/geometry/trapezoid';
import { polyline, type Palette } from './svg';

// In every drawing a ply's colour says what it is, and nothing else. Unlike permittivities are parted by a seam.

/** A stretch of one colour across a section, in metres. */
export interface PlyBand {
  bottom: number;
  top: number;
  color: string;
}

/** A ply that is not known to be core or prepreg has the colour of neither. */
export function plyColor(layer: Layer | undefined, palette: Palette): string {
  return layer?.type === 'mask' ? palette.mask : palette[layer?.role ?? 'dielectric'];
}

export const seam = (from: Point, to: Point, palette: Palette): string =>
  polyline([from, to], { stroke: palette.faint, 'stroke-width': 0.7, 'data-seam': '' });

/** The section's slabs know no roles, and one of them may be a core and a prepreg alike in Dk. The board's layers tell. */
export function plyBands(section: CrossSection, palette: Palette, placement?: Placement): PlyBand[] {
  const { slabs } = section;
  if (!placement) return slabs.map(({ bottom, top }) => ({ bottom, top, color: palette.dielectric }));

  const [signal] = signalsOf(section);
  const floor = Math.min(...slabs.map(({ bottom }) => bottom));
  const ceiling = Math.max(...slabs.map(({ top }) => top));
  if (placement.partner) {
    const [under, over] = placement.partner.beyond;
    const [, second] = signalsOf(section);
    const beside = ({ bottom, top }: Conductor, face: number, beyond: Layer[]): PlyBand[] => {
      const filler = placement.stack.faces?.[face].standsOutward ? placement.below.at(-face) : beyond[0];
      return filler ? [{ bottom, top, color: plyColor(filler, palette) }] : [];
    };
    return merged([
      ...bandsAlong(under, signal.bottom, floor, palette).reverse(),
      ...beside(signal, 0, under),
      ...bandsAlong(placement.below, signal.top, second.bottom, palette),
      ...beside(second, 1, over),
      ...bandsAlong(over, second.top, ceiling, palette),
    ]);
  }
  const bands = bandsAlong(placement.below, signal.bottom, floor, palette).reverse();
  if (ceiling > signal.bottom) {
    const color = plyColor(placement.above[0], palette);
    const beside = { bottom: signal.bottom, top: signal.top, color };
    const addedCover = { bottom: signal.top, top: ceiling, color };
    const above = bandsAlong(placement.above, signal.top, ceiling, palette);
    bands.push(beside, ...(above.length > 0 ? above : [addedCover]));
  }
  return merged(bands);
}

/** A key such as `h` stretches all of a side's layers alike. */
function bandsAlong(layers: Layer[], from: number, to: number, palette: Palette): PlyBand[] {
  const levelAfter = (count: number): number => from + ((to - from) * depth(layers.slice(0, count))) / depth(layers);
  return layers.map((_, i) => {
    const ends = [levelAfter(i), levelAfter(i + 1)];
    return { bottom: Math.min(...ends), top: Math.max(...ends), color: plyColor(fillerAt(layers, i), palette) };
  });
}

export function merged(rising: PlyBand[]): PlyBand[] {
  const bands: PlyBand[] = [];
  for (const band of rising) {
    const last = bands.at(-1);
    if (last?.color === band.color) last.top = band.top;
    else if (band.top > band.bottom) bands.push({ ...band });
  }
  return bands;
}

export const bandAt = (bands: PlyBand[], level: number): PlyBand | undefined =>
  bands.find(({ bottom, top }) => bottom <= level && level <= top);

/** The levels at which the permittivity changes and the colour does not. */
export function seamLevels({ slabs }: CrossSection, bands: PlyBand[]): number[] {
  const rising = slabs.toSorted((a, b) => a.bottom - b.bottom);
  return rising.slice(1).flatMap((upper, i) => {
    const lower = rising[i];
    const nudge = Math.min(lower.top - lower.bottom, upper.top - upper.bottom) / 1000;
    const [under, over] = [-nudge, nudge].map((by) => bandAt(bands, upper.bottom + by)?.color);
    return lower.er !== upper.er && under === over ? [upper.bottom] : [];
  });
}
