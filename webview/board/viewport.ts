import { select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from 'd3-zoom';
import type { BoardPicture, BoardState } from '../../src/service/board-protocol';

type View = NonNullable<BoardState['view']>;
type Point = [number, number];

/** Pan and zoom of a map whose `world` is in millimetres. */
export interface Viewport {
  /** Shows a board whole, or as it was last seen. */
  frame(box: BoardPicture['box'], view?: View): void;
  fit(): void;
  zoomBy(factor: number): void;
  panBy(dx: number, dy: number): void;
  /** Brings a point into view, and with `closely` enlarges it until its tracks can be told apart. */
  reveal(point: Point, closely: boolean): void;
  /** The board's point at a place in the window, or else in the map's middle. */
  pointAt(client?: Point): Point;
  pixelsPerMm(): number;
}

const PIXELS_PER_MM = { close: 28, most: 1200 };
const FURTHEST_OUT = 0.5;
/** A point this near the rim, as a share of the map, counts as out of view. */
const RIM = 0.1;

export function viewport(map: SVGSVGElement, world: SVGElement, onSettled: (view: View) => void): Viewport {
  const selection = select(map);
  const behaviour = zoom<SVGSVGElement, unknown>().clickDistance(4).duration(0);
  let box: BoardPicture['box'] | undefined;
  let view: View | undefined;
  const size = (): Point => [map.clientWidth || 1, map.clientHeight || 1];
  const fittingScale = (): number => (box ? Math.min(size()[0] / box[2], size()[1] / box[3]) : 1);
  const pixelsPerMm = (): number => zoomTransform(map).k;

  function pointAt(client?: Point): Point {
    const { left, top, width, height } = map.getBoundingClientRect();
    return zoomTransform(map).invert(client ? [client[0] - left, client[1] - top] : [width / 2, height / 2]);
  }

  function show(wanted: View | undefined): void {
    if (!box) return;
    const { x, y, zoom: factor } = wanted ?? { x: box[0] + box[2] / 2, y: box[1] + box[3] / 2, zoom: 1 };
    const [width, height] = size();
    behaviour.scaleExtent([FURTHEST_OUT * fittingScale(), PIXELS_PER_MM.most]);
    behaviour.transform(
      selection,
      zoomIdentity
        .translate(width / 2, height / 2)
        .scale(factor * fittingScale())
        .translate(-x, -y),
    );
  }

  behaviour.on('zoom', ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => {
    world.setAttribute('transform', transform.toString());
    // Marks and the thinnest tracks are sized in pixels.
    world.style.setProperty('--pixel', `${1 / transform.k}px`);
  });
  behaviour.on('end', () => {
    const [x, y] = pointAt();
    view = { x, y, zoom: pixelsPerMm() / fittingScale() };
    onSettled(view);
  });
  selection.call(behaviour);
  new ResizeObserver(() => show(view)).observe(map);

  return {
    frame(given, saved) {
      box = given;
      show(saved);
    },
    fit: () => show(undefined),
    zoomBy: (factor) => behaviour.scaleBy(selection, factor),
    panBy: (dx, dy) => behaviour.translateBy(selection, -dx / pixelsPerMm(), -dy / pixelsPerMm()),
    reveal([x, y], closely) {
      const shares = zoomTransform(map)
        .apply([x, y])
        .map((pixels, axis) => pixels / size()[axis]);
      const scale = Math.max(pixelsPerMm(), closely ? PIXELS_PER_MM.close : 0);
      if (scale > pixelsPerMm() || shares.some((share) => share < RIM || share > 1 - RIM))
        show({ x, y, zoom: scale / fittingScale() });
    },
    pointAt,
    pixelsPerMm,
  };
}
