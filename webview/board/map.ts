import type { BoardHead, NetView, PlaceView } from '../../src/service/board-protocol';
import { button, checkbox, dropdown } from '../shared/controls';
import { fill, html, svg } from '../shared/dom';
import type { BoardChannel, Pick } from './channel';
import { drawing } from './drawing';
import { viewport } from './viewport';

export interface BoardMap {
  element: HTMLElement;
  begin(head: BoardHead): void;
  add(net: NetView): void;
  showUntargeted(isShown: boolean): void;
  /** `backdrop` is a layer to put behind it. */
  pointOut(place: PlaceView, how: { closely: boolean; backdrop?: string }): void;
}

const HELP = 'The board. Arrow keys pan, plus and minus zoom, 0 fits, and Enter picks the track in the middle.';
const ZOOM_STEP = 1.5;
const PAN_PIXELS = 40;
/** How near a track a click must be, and the middle for Enter. */
const REACH_PIXELS = { click: 8, key: 30 };
const FURTHEST_REACH_MM = 20;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The board with its layers, legend, pan and zoom. */
export function boardMap(channel: BoardChannel, onPick: (pick: Pick) => void): BoardMap {
  const board = drawing();
  const canvas = svg('svg', { tabindex: 0, role: 'application', 'aria-label': HELP }, board.element) as SVGSVGElement;
  const view = viewport(canvas, board.element, (settled) => channel.remember({ view: settled }));
  let layers: string[] = [];

  const layerBoxes = html('span', { class: 'layers', role: 'group', 'aria-label': 'Tracks on' });
  const boxes = new Map<string, ReturnType<typeof checkbox>>();
  const behind = dropdown('Copper behind the tracks', (backdrop) => change({ backdrop }));
  function change(changes: { hiddenLayers?: string[]; backdrop?: string }): void {
    channel.remember(changes);
    const { hiddenLayers, backdrop = layers[0] } = channel.state;
    for (const [layer, box] of boxes) box.set(!hiddenLayers.includes(layer));
    const choices = [
      { value: '', label: 'No copper' },
      ...layers.map((layer) => ({ value: layer, label: `Copper of ${layer}` })),
    ];
    behind.set({ choices, chosen: layers.includes(backdrop) ? backdrop : '' });
    board.showLayers(hiddenLayers, backdrop);
  }
  const without = (layer: string): string[] => channel.state.hiddenLayers.filter((other) => other !== layer);

  function offerLayer(layer: string): void {
    if (boxes.has(layer)) return;
    boxes.set(
      layer,
      checkbox(layer, (isShown) => change({ hiddenLayers: [...without(layer), ...(isShown ? [] : [layer])] })),
    );
    fill(layerBoxes, ...layers.map((each) => boxes.get(each)?.element));
    change({});
  }

  function pickAt(client: [number, number] | undefined, pixels: number): void {
    const shown = layers.filter((layer) => !channel.state.hiddenLayers.includes(layer));
    onPick({
      point: view.pointAt(client),
      reach: Math.min(FURTHEST_REACH_MM, pixels / view.pixelsPerMm()),
      layers: shown,
    });
  }
  canvas.addEventListener('click', ({ clientX, clientY }) => pickAt([clientX, clientY], REACH_PIXELS.click));
  canvas.addEventListener('keydown', (event) => {
    const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    const step = PAN_PIXELS * (shiftKey ? 4 : 1);
    if (key in ARROWS) view.panBy(ARROWS[key][0] * step, ARROWS[key][1] * step);
    else if (key === '+' || key === '=') view.zoomBy(ZOOM_STEP);
    else if (key === '-') view.zoomBy(1 / ZOOM_STEP);
    else if (key === '0') view.fit();
    else if (key === 'Enter') pickAt(undefined, REACH_PIXELS.key);
    else return;
    event.preventDefault();
  });

  const zooming = [
    button('−', () => view.zoomBy(1 / ZOOM_STEP), { title: 'Zoom out' }),
    button('+', () => view.zoomBy(ZOOM_STEP), { title: 'Zoom in' }),
    button('Fit', () => view.fit(), { title: 'Show the whole board' }),
  ];
  const tools = html(
    'div',
    { class: 'tools' },
    layerBoxes,
    behind.element,
    html('span', { class: 'zooming' }, ...zooming.map(({ element }) => element)),
  );
  const legend = html('ul', { class: 'legend', 'aria-label': 'Distance from the target' });
  const element = html(
    'section',
    { class: 'map', 'aria-label': 'Board' },
    tools,
    html('div', { class: 'canvas' }, canvas),
    legend,
  );

  return {
    element,
    begin({ picture, legend: swatches }) {
      layers = picture?.layers.map(({ name }) => name) ?? [];
      board.begin(picture, swatches);
      const entry = (mark: HTMLElement, label: string): HTMLElement => html('li', {}, mark, label);
      const tones = swatches.map(({ color, label }) => entry(html('i', { style: `background:${color}` }), label));
      fill(legend, ...tones, entry(html('i', { class: 'ring' }), 'finding'));
      change({});
      if (picture) view.frame(picture.box, channel.state.view);
    },
    add(net) {
      for (const { layer } of net.strokes) offerLayer(layer);
      board.add(net);
    },
    showUntargeted: board.showUntargeted,
    pointOut(place, { closely, backdrop }) {
      change({ hiddenLayers: without(place.layer), ...(backdrop && { backdrop }) });
      board.pointOut(place);
      view.reveal(place.point, closely);
    },
  };
}
