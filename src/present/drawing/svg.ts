import type { Point } from '../../engine/geometry/trapezoid';
import { escapeMarkup } from '../text/markup';

/** Colours as CSS, so a page may pass its own variables. */
export interface Palette {
  ink: string;
  faint: string;
  copper: string;
  ground: string;
  core: string;
  prepreg: string;
  /** A dielectric that is not known to be either. */
  dielectric: string;
  mask: string;
  accent: string;
  /** Drawn around every shape, where contrast matters more than colour. */
  outline: string;
  field: string;
  potential: string;
}

// prettier-ignore
const dark: Palette = {
  ink: '#e0e0e0', faint: '#a8a8a8', copper: '#e8994a', ground: '#a8703c', core: '#4a4a33', prepreg: '#34485a',
  dielectric: '#454240', mask: '#2f8f5b', accent: '#4daafc', outline: 'none', field: '#7cc7ff', potential: '#d7c98a',
};
// prettier-ignore
const light: Palette = {
  ink: '#1f1f1f', faint: '#5f5f5f', copper: '#d9822b', ground: '#b98a5a', core: '#e9e3bd', prepreg: '#cfe1ef',
  dielectric: '#e4e0dc', mask: '#6cc08f', accent: '#005fb8', outline: 'none', field: '#005fb8', potential: '#8a6d00',
};

// prettier-ignore
export const PALETTES = {
  dark,
  light,
  highContrast: { ...dark, ink: '#fff', faint: '#fff', core: '#33330f', prepreg: '#102c42', dielectric: '#262626', outline: '#fff' },
  highContrastLight: { ...light, ink: '#000', faint: '#000', outline: '#000' },
} satisfies Record<string, Palette>;

export const FONT_SIZE = 11;

/** Enough to keep labels apart without measuring them, even in a font as wide as DejaVu Sans. */
export const textWidth = (text: string): number => text.length * FONT_SIZE * 0.6;

type Attributes = Record<string, string | number | undefined>;

const rounded = (value: number): string => String(Math.round(value * 10) / 10);

/** `children` is markup; everything else is escaped. */
export function element(name: string, attributes: Attributes, children = ''): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : [` ${key}="${typeof value === 'number' ? rounded(value) : escapeMarkup(value)}"`],
  );
  return `<${name}${written.join('')}${children ? `>${children}</${name}>` : '/>'}`;
}

const pointList = (points: Point[]): string => points.map((point) => point.map(rounded).join(',')).join(' ');

export const polygon = (points: Point[], fill: string, { outline }: Palette): string =>
  element('polygon', { points: pointList(points), fill, stroke: outline });

export const box = ([x1, y1]: Point, [x2, y2]: Point, fill: string, palette: Palette): string =>
  polygon([[x1, y1], [x2, y1], [x2, y2], [x1, y2]], fill, palette); // prettier-ignore

export const polyline = (points: Point[], attributes: Attributes): string =>
  element('polyline', { points: pointList(points), fill: 'none', ...attributes });

/** Centred on `y`. */
export const label = (text: string, [x, y]: Point, anchor: 'start' | 'middle' | 'end', fill = 'currentColor'): string =>
  element('text', { x, y: y + FONT_SIZE * 0.35, 'text-anchor': anchor, fill }, escapeMarkup(text));

export const clipped = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;

/** A line with an arrowhead at each end, or ticks where there is no room for them. */
export function arrow(from: Point, to: Point): string {
  const size = Math.hypot(to[0] - from[0], to[1] - from[1]) || 1;
  const head = ([x, y]: Point, [x2, y2]: Point): string => {
    const dx = (x2 - x) / size;
    const dy = (y2 - y) / size;
    const back = size > 12 ? 4 : 0;
    const barb = (side: number): Point => [x + dx * back - side * dy * 2.5, y + dy * back + side * dx * 2.5];
    return polyline([barb(1), [x, y], barb(-1)], { stroke: 'currentColor' });
  };
  return polyline([from, to], { stroke: 'currentColor' }) + head(from, to) + head(to, from);
}

/** One dimension's arrow and label. A page lights it by setting `color` on `[data-key=…]`. */
export const dimension = (key: string, color: string, ...parts: string[]): string =>
  element('g', { 'data-key': key, color }, parts.join(''));

export function svg(width: number, height: number, description: string, parts: string[]): string {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${rounded(width)} ${rounded(height)}`,
    role: 'img',
    'aria-label': description,
    'font-family': 'system-ui, sans-serif',
    'font-size': FONT_SIZE,
  };
  return element('svg', attributes, parts.join(''));
}

/** The nearest places to `centres`, which rise, at which labels of these sizes fit side by side between two ends. */
export function spread(centres: number[], sizes: number[], from: number, to: number): number[] {
  const places = [...centres];
  const clearance = (i: number): number => ((sizes[i] ?? 0) + (sizes[i - 1] ?? 0)) / 2;
  // Overlaps are first shared between neighbours, so that a crowd stays centred on what it labels.
  for (let pass = 0; pass < 8; pass++) {
    for (let i = 1; i < places.length; i++) {
      const overlap = Math.max(places[i - 1] + clearance(i) - places[i], 0);
      places[i - 1] -= overlap / 2;
      places[i] += overlap / 2;
    }
  }
  places.forEach((place, i) => (places[i] = Math.max(place, (places[i - 1] ?? from) + clearance(i))));
  for (let i = places.length - 1; i >= 0; i--)
    places[i] = Math.min(places[i], (places[i + 1] ?? to) - clearance(i + 1));
  return places;
}
