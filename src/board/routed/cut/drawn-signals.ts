import { widthOf, type Interval } from '../../../engine/geometry/trapezoid';
import { STEADY, type Cut, type Signal } from './cut';
import { snapped, snappedSize, type Detail } from './detail';
import { slopeOfPairGap, slopeOfWidth } from './influence';

/** A partner whose width is within this share of the track's is as wide. */
const AS_WIDE = 0.02;

/** The track and any partner with their sizes on a grid, about x = 0. */
export function drawnSignals(cut: Cut, neighbours: Cut[], detail: Detail): Signal[] {
  const { own, partner, height } = cut;
  const { width: routed } = cut.spot.track;
  const shareFor = (size: (each: Cut) => number | undefined): number =>
    neighbours.some((each) => Math.abs((size(each) ?? Infinity) - size(cut)!) <= STEADY)
      ? detail.steady
      : detail.passing;
  const drawnWidth = (signal: Signal, of: (each: Cut) => Signal | undefined, slope: number): number => {
    const width = widthOf(signal.span);
    if (Math.abs(width / routed - 1) <= AS_WIDE) return snapped(routed, 0, 1);
    return snappedSize(
      width,
      shareFor((each) => of(each) && widthOf(of(each)!.span)),
      slope,
    );
  };
  const width = drawnWidth(own, (each) => each.own, slopeOfWidth(widthOf(own.span)));
  if (!partner) return [{ level: own.level, span: [-width / 2, width / 2] }];

  const other = drawnWidth(partner, (each) => each.partner, slopeOfWidth(widthOf(partner.span)) / 2);
  const sense = partner.span[0] + partner.span[1] > own.span[0] + own.span[1] ? 1 : -1;
  const gapIn = ({ own: { span }, partner: beside }: Cut): number | undefined =>
    beside && (sense > 0 ? beside.span[0] - span[1] : span[0] - beside.span[1]);
  const gap = gapIn(cut)!;
  const { depth } = partner.level;
  const slope = slopeOfPairGap(Math.max(gap, 0) + depth, height);
  // A wide gap's slope is slight, but steepens fast as the gap closes, so its steps stay within half of it.
  const drawnGap = depth > 0 ? snapped(gap, shareFor(gapIn), slope) : snappedSize(gap, shareFor(gapIn), slope, gap / 2);
  const first = Math.min(0, width + drawnGap);
  const half = (Math.max(width, width + drawnGap + other) - first) / 2;
  const spanFrom = (start: number, size: number): Interval => {
    const from = start - first - half;
    return sense > 0 ? [from, from + size] : [-from - size, -from];
  };
  return [
    { level: own.level, span: spanFrom(0, width) },
    { level: partner.level, span: spanFrom(width + drawnGap, other) },
  ];
}
