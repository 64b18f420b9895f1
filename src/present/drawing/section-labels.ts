import { depth, type Section } from '../../engine/section';
import type { InputKey, Inputs } from '../../engine/spec';
import { printNumber } from '../../notation/print';
import type { Frame } from './frame';
import type { Pen } from './pen';
import { plyBands, plyColor, traceEdges, type Canvas } from './section-shapes';
import { arrow, dimension, element, FONT_SIZE, label, polyline, spread, textWidth } from './svg';

export interface Lettering extends Pen {
  section: Section;
  frame: Frame;
  at: Canvas;
}

/** In metres. */
type Measure = [key: InputKey, from: number, to: number];

/** Arrows along the line `y`, in the frame's pixels, with their labels beyond it. */
export function widthLabels({ section, frame, at, text, colorOf, width }: Lettering, y: number): string[] {
  const { s, g, t } = section;
  const edges = traceEdges(section);
  const outer = edges.at(-1)![1];
  const measures: Measure[] = [['w', ...edges[0]]];
  if (s !== undefined) measures.push(['s', -s / 2, s / 2]);
  if (g !== undefined) measures.push(['g', outer, outer + g]);

  const texts = measures.map(([key, from, to]) => text(key, to - from));
  const centres = measures.map(([, from, to]) => at((frame.x(from) + frame.x(to)) / 2, 0)[0]);
  const gap = Math.min(12, (width - textWidth(texts.join(''))) / texts.length);
  const places = spread(centres, texts.map((each) => textWidth(each) + gap), 0, width); // prettier-ignore
  return measures.map(([key, from, to], i) => {
    const ends = [frame.x(from), frame.x(to)];
    const guides = ends.map((x) =>
      polyline([at(x, frame.y(t) + 1), at(x, y + 2)], { stroke: 'currentColor', opacity: 0.4 }),
    );
    const words = label(texts[i], [places[i], at(0, y + FONT_SIZE * 0.9)[1]], 'middle');
    return dimension(key, colorOf(key), ...guides, arrow(at(ends[0], y), at(ends[1], y)), words);
  });
}

/** The heights as `inputs` gives them: a centred stripline may have its whole spacing in place of the two halves. */
export function heightMeasures({ t, below, above, planeAbove, mask }: Section, inputs: Inputs): Measure[] {
  const [bottom, top] = [-depth(below), t + depth(above)];
  const measures: Measure[] = [inputs.b === undefined ? ['h', bottom, 0] : ['b', bottom, top]];
  if (t > 0) measures.push(['t', 0, t]);
  if (above.length > 0 && inputs.b === undefined) measures.push([planeAbove ? 'h2' : 'cover', t, top]);
  if (mask) measures.push(['mask', t, t + mask.t]);
  return measures;
}

/** Arrows down the right side, with their labels beside them. */
export function heightLabels({ frame, at, text, colorOf, height }: Lettering, measures: Measure[]): string[] {
  const x = frame.x(frame.window.right) + 6;
  const middle = ([, from, to]: Measure): number => at(0, (frame.y(from) + frame.y(to)) / 2)[1];
  const sorted = measures.toSorted((a, b) => middle(a) - middle(b));
  const places = spread(sorted.map(middle), sorted.map(() => FONT_SIZE + 1), 0, height); // prettier-ignore
  return sorted.map(([key, from, to], i) => {
    const line = key === 'mask' ? '' : arrow(at(x, frame.y(from)), at(x, frame.y(to)));
    return dimension(key, colorOf(key), line, label(text(key, to - from), [at(x + 6, 0)[0], places[i]], 'start'));
  });
}

/** Each ply's permittivity, inside it where there is room. `isBacked` keeps field lines from running through it. */
export function permittivityLabels({ section, frame, at, colorOf, palette }: Lettering, isBacked: boolean): string[] {
  const bands = plyBands(section);
  const left = frame.x(frame.window.left) + 4;
  const clear = Math.max(section.t, section.mask?.t ?? 0);
  return (['er', 'er2'] as const).map((key) => {
    const labels = bands[key === 'er' ? 'below' : 'above'].map(({ ply, from, to }) => {
      const [low, high] = [frame.y(key === 'er' ? from : Math.max(from, clear)), frame.y(to)];
      if (high - low < FONT_SIZE - 1) return '';
      const words = `εr ${printNumber(ply.er)}`;
      const [x, y] = at(left, (low + high) / 2);
      const size = { width: textWidth(words), height: FONT_SIZE - 1 };
      const backing = element('rect', {
        x: x - 2,
        y: y - size.height / 2,
        ...size,
        fill: plyColor(section, ply, palette),
      });
      return (isBacked ? backing : '') + label(words, [x, y], 'start');
    });
    return dimension(key, colorOf(key), ...labels);
  });
}
