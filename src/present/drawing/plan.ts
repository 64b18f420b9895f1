import type { Point } from '../../engine/geometry/trapezoid';
import type { Answer } from '../../evaluate/line/answer';
import { printNumber } from '../../notation/print';
import type { ResultKind } from '../../structures';
import type { InputKey } from '../../structures/keys';
import { having } from '../../structures/structure';
import type { Pen } from './pen';
import { arrow, box, dimension, FONT_SIZE, label, polygon, polyline, svg, textWidth } from './svg';

const TEXT_ROW = FONT_SIZE + 5;
const THINNEST = 3;

/** A discontinuity from above, since its cross-section is that of any microstrip. */
export function drawPlan({ design: { kind }, inputs, values }: Answer, pen: Pen, description: string): string {
  const { w, w2, gap, h, er } = having(inputs, 'w', 'h', 'er');
  const { width, palette } = pen;
  const height = Math.min(pen.height, 180);
  const floor = height - TEXT_ROW;
  const left = Math.max(textWidth(pen.text('w', w)) + 20, 70);
  const right = width - (w2 ? textWidth(pen.text('w2', w2)) + 22 : 4);
  const cx = (left + right) / 2;
  const cy = floor / 2;
  const along = Math.max(gap ?? 0, values.extension ?? 0, kind === 'bend' ? w : 0);
  const scale = Math.min((floor * 0.48) / Math.max(w, w2 ?? 0), (0.4 * (right - left)) / along);
  const pixels = (metres: number): number => Math.max(metres * scale, THINNEST);
  const half = pixels(w) / 2;

  const strip = (from: number, to: number, across = half): string =>
    box([from, cy - across], [to, cy + across], palette.copper, palette);
  const measure = (key: InputKey, metres: number, x: number, side: -1 | 1): string => {
    const line = arrow([x, cy - pixels(metres) / 2], [x, cy + pixels(metres) / 2]);
    const words = label(pen.text(key, metres), [x + 6 * side, cy], side < 0 ? 'end' : 'start');
    return dimension(key, pen.colorOf(key), line, words);
  };
  /** What is not copper: the corner that the mitre cuts off, or the length that fringing adds. */
  const phantom = (name: string, points: Point[], [x, y]: Point): string =>
    polyline(points, { stroke: palette.accent, 'stroke-dasharray': '3 2' }) +
    label(name, [x, y - 9], 'middle', palette.accent);

  const top = cy - half;
  const bottom = cy + half;
  const shapes: Partial<Record<ResultKind, () => string[]>> = {
    step: () => [strip(left, cx + 0.5), strip(cx - 0.5, right, pixels(w2!) / 2), measure('w2', w2!, right + 6, 1)],
    gap() {
      const from = cx - pixels(gap!) / 2;
      const to = cx + pixels(gap!) / 2;
      const words = label(pen.text('gap', gap!), [cx, top - 13], 'middle');
      const measured = dimension('gap', pen.colorOf('gap'), arrow([from, top - 4], [to, top - 4]), words);
      return [strip(left, from), strip(to, right), measured];
    },
    openend() {
      const end = cx + pixels(values.extension ?? 0);
      const outline: Point[] = [[cx, top], [end, top], [end, bottom], [cx, bottom]]; // prettier-ignore
      return [strip(left, cx), phantom('extension', outline, [(cx + end) / 2, top])];
    },
    bend() {
      const inner = cx - half;
      const outer = cx + half;
      const leg = (values.mitre?.leg ?? 0) * scale;
      const cut: Point[] = [[outer - leg, top], [outer, Math.min(top + leg, floor)]]; // prettier-ignore
      const outline: Point[] = [[left, top], ...cut, [outer, floor], [inner, floor], [inner, bottom], [left, bottom]]; // prettier-ignore
      return [polygon(outline, palette.copper, palette), phantom('mitre', [cut[0], [outer, top], cut[1]], [cx, top])];
    },
  };

  const captionY = floor + TEXT_ROW / 2 + 1;
  const thickness = pen.text('h', h);
  return svg(width, height, description, [
    box([left, 1], [right, floor], palette.dielectric, palette),
    ...(shapes[kind]?.() ?? []),
    measure('w', w, left - 6, -1),
    label('from above', [0, captionY], 'start', palette.faint),
    dimension('h', pen.colorOf('h'), label(thickness, [left, captionY], 'start')),
    dimension(
      'er',
      pen.colorOf('er'),
      label(`εr ${printNumber(er)}`, [left + textWidth(thickness) + 8, captionY], 'start'),
    ),
  ]);
}
