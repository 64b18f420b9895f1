import type { BoardPicture, NetView, PlaceView, Shapes, Swatch } from '../../src/service/board-protocol';
import { fill, svg } from '../shared/dom';

/** The board, its scanned tracks and their marks, in millimetres. */
export interface Drawing {
  element: SVGElement;
  begin(picture: BoardPicture | undefined, legend: Swatch[]): void;
  add(net: NetView): void;
  showLayers(hidden: string[], backdrop: string | undefined): void;
  showUntargeted(isShown: boolean): void;
  pointOut(place: PlaceView | undefined): void;
}

const DOT = 'l0 0';

function shapesIn(style: string, { area, lines }: Shapes): SVGElement {
  const strokes = lines.map(({ width, path }) => svg('path', { d: path, 'stroke-width': width }));
  return svg('g', { class: style }, svg('path', { class: 'area', d: area }), ...strokes);
}

export function drawing(): Drawing {
  const [backdrop, outline, halo, plain, targeted, marks, cursor] = [
    'backdrop',
    'outline',
    'halo',
    'plain',
    'targeted',
    'marks',
    'cursor',
  ].map((name) => svg('g', { class: name }));
  const element = svg('g', { class: 'world' }, backdrop, outline, halo, plain, targeted, marks, cursor);
  let picture: BoardPicture | undefined;
  let colors = new Map<string, string>();
  let hidden: string[] = [];
  let behind: string | undefined;

  const onLayer = (layer: string, part: SVGElement): SVGElement => {
    part.dataset.layer = layer;
    part.classList.toggle('off', hidden.includes(layer));
    return part;
  };

  return {
    element,
    begin(given, legend) {
      picture = given;
      behind = undefined;
      colors = new Map(legend.map(({ tone, color }) => [tone, color]));
      for (const group of [backdrop, halo, plain, targeted, marks, cursor]) fill(group);
      fill(outline, svg('path', { d: given?.outline }));
    },
    add({ name, strokes, findings, mark }) {
      for (const { layer, tone, width, path } of strokes) {
        const track = svg('path', { d: path, stroke: colors.get(tone), 'data-tone': tone }, svg('title', {}, name));
        track.style.setProperty('--width', `${width}px`);
        (mark ? targeted : plain).append(onLayer(layer, track));
      }
      for (const { severity, layer, point, path, message } of findings) {
        const centre = `M${point.join(' ')}${DOT}`;
        const ring = svg('circle', { cx: point[0], cy: point[1] }, svg('title', {}, `${name}: ${message}`));
        const stretch = svg('path', { d: severity === 'error' ? centre : path });
        marks.append(onLayer(layer, svg('g', { class: `${severity} ${mark ? '' : 'untargeted'}` }, stretch, ring)));
      }
    },
    showLayers(nowHidden, wanted) {
      hidden = nowHidden;
      for (const part of element.querySelectorAll<SVGElement>('[data-layer]')) onLayer(part.dataset.layer ?? '', part);
      if (wanted === behind) return;
      behind = wanted;
      const layer = picture?.layers.find(({ name }) => name === wanted);
      fill(backdrop, layer && shapesIn('pours', layer.pours), layer && shapesIn('rest', layer.rest));
    },
    showUntargeted: (isShown) => void marks.classList.toggle('all', isShown),
    pointOut(place) {
      fill(halo, place && svg('path', { d: place.netPath }));
      fill(
        cursor,
        place && svg('path', { d: place.cutPath, class: 'under' }),
        place && svg('path', { d: place.cutPath }),
      );
    },
  };
}
