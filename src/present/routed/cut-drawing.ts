import type { Cut } from '../../board/routed/cut/cut';
import { sectionOf } from '../../board/routed/cut/section';
import { TRUE_SIZES } from '../../board/routed/cut/detail';
import { sketchOf, type Sketch } from '../../board/routed/cut/sketch';
import { layoutOf } from '../../engine/field/layout';
import { refuseIfOutsideRange, refuseIfTooDetailed } from '../../engine/field/range';
import type { CrossSection } from '../../engine/geometry/cross-section';
import { unlessRefused } from '../../engine/refusal';
import * as show from '../../notation/show';
import type { DimensionLine } from '../../structures/structure';
import type { Pen } from '../drawing/pen';
import { merged, plyColor } from '../drawing/plies';
import { drawSection, type LayerName } from '../drawing/section';

/** The gaps beside the signals on the track's own layer, their widths, and the way to each plane. */
function dimensionsOf({ signals, rows, planes, strata }: Sketch): DimensionLine[] {
  const [own, partner] = signals;
  const across = (key: DimensionLine['key'], from: number, to: number): DimensionLine[] =>
    Number.isFinite(to - from) ? [{ key, axis: 'x', from, to }] : [];
  const spans = (partner?.level === own.level ? signals : [own]).map(({ span }) => span).sort((a, b) => a[0] - b[0]);
  const [left, right] = [spans[0][0], spans[spans.length - 1][1]];
  const { grounds } = rows[0];
  return [
    ...across('g', grounds.findLast(([, to]) => to < left)?.[1] ?? -Infinity, left),
    ...across('w', ...own.span),
    ...(spans.length > 1 ? across('s', spans[0][1], spans[1][0]) : []),
    ...across('g2', right, grounds.find(([from]) => from > right)?.[0] ?? Infinity),
    ...planes.map(({ bottom, top }): DimensionLine =>
      top <= 0 ? { key: 'h', axis: 'y', from: top, to: 0 } : { key: 'h2', axis: 'y', from: strata.own.top, to: bottom },
    ),
  ];
}

function namesOf({ rows, planes }: Sketch, { conductors }: CrossSection): LayerName[] {
  return [...rows.map(({ level }) => level), ...planes].flatMap(({ name, bottom, top }) => {
    const conductor = conductors.find((each) => each.bottom === bottom || each.top === top);
    return conductor ? [{ name, conductor }] : [];
  });
}

const canShowField = (section: CrossSection): boolean =>
  unlessRefused(() => {
    refuseIfOutsideRange(section);
    refuseIfTooDetailed(layoutOf(section));
  }) === undefined;

/** The copper that counts at a cut, with its field, as SVG. `isDifferential` drives a partner against the track. */
export function drawCut(
  cut: Cut,
  room: Pick<Pen, 'width' | 'height' | 'palette'>,
  style: show.Style,
  isDifferential: boolean,
): string {
  if (cut.flaw) return '';
  const { palette } = room;
  const sketch = sketchOf(cut, [], TRUE_SIZES);
  const section = sectionOf(sketch, 0);
  const floor = Math.min(...section.slabs.map(({ bottom }) => bottom));
  const ceiling = Math.max(...section.slabs.map(({ top }) => top));
  const plies = sketch.strata.plies.filter(({ bottom, top }) => bottom >= floor && top <= ceiling);
  const bands = merged(plies.map(({ bottom, top, layer }) => ({ bottom, top, color: plyColor(layer, palette) })));
  const volts = sketch.signals.map((_, i) => (i === 0 ? 1 : isDifferential ? -1 : 0));
  const pen: Pen = {
    ...room,
    text: (key, metres) => `${key === 'g2' ? 'g' : key} ${show.length(metres, style)}`,
    colorOf: () => palette.ink,
  };
  return drawSection(section, pen, {
    description: `Cross-section of the track on ${sketch.strata.own.name}`,
    dimensions: dimensionsOf(sketch),
    layerNames: namesOf(sketch, section),
    board: { bands, isFlipped: sketch.strata.isFlipped },
    volts: canShowField(section) ? volts : undefined,
  });
}
