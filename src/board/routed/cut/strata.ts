import type { Heights } from '../../../engine/geometry/trapezoid';
import { copperLayers, type Layer, type Stackup } from '../../model';
import { coating, fillerAt, sidesOf, standsOnUpper } from '../../placement';
import { MASK_LAYERS } from '../layout';

/** The solder mask on an outer copper layer. */
export interface Coat {
  layer: string;
  t: number;
  er: number;
}

/** A copper layer. */
export interface Level extends Heights {
  name: string;
  /** The dielectric between it and the track, and so zero for the track's own. */
  depth: number;
  /** Whether its base is at the top, as on the underside of the board. */
  hangs: boolean;
  coat?: Coat;
  /** Equal for two levels, of any boards, if all is alike from the track up to their near face. */
  way: string;
  /** Likewise for the level itself, and for what lies beyond it if that is no more copper. */
  make: string;
}

/** A dielectric, or what fills the place of cleared copper. */
export interface Stratum extends Heights {
  layer: Layer;
}

/** A stackup as seen from a track on one of its layers, which stands on y = 0. */
export interface Strata {
  own: Level;
  /** The copper layers below the track, then those above it, nearest first. */
  sides: [below: Level[], above: Level[]];
  plies: Stratum[];
  /** Whether the board's top is at the bottom. */
  isFlipped: boolean;
}

const makeOf = ({ type, t, er }: Layer): string => `${type[0]}${t}/${er ?? ''}`;

export function strataOf(stackup: Stackup, name: string): Strata {
  const coppers = copperLayers(stackup);
  const track = coppers.find((layer) => layer.name === name)!;
  const hangs = (layer: Layer): boolean => {
    const [upward, downward] = sidesOf(stackup, layer);
    return standsOnUpper(upward, downward);
  };
  const isFlipped = hangs(track);
  const rising = isFlipped ? stackup.layers : stackup.layers.toReversed();
  const at = rising.indexOf(track);

  // Each is worked out from the track outward, so that neighbours share a face exactly.
  const heights = rising.map((): Heights => ({ bottom: 0, top: track.t }));
  for (let i = at + 1; i < rising.length; i++)
    heights[i] = { bottom: heights[i - 1].top, top: heights[i - 1].top + rising[i].t };
  for (let i = at - 1; i >= 0; i--)
    heights[i] = { bottom: heights[i + 1].bottom - rising[i].t, top: heights[i + 1].bottom };

  const first = rising.findIndex(({ type }) => type === 'dielectric');
  const last = rising.findLastIndex(({ type }) => type === 'dielectric');
  const fillOf = (i: number): Layer | undefined =>
    i < first || i > last ? undefined : fillerAt(stackup.layers, stackup.layers.indexOf(rising[i]));
  const plies = rising.flatMap((_, i): Stratum[] => {
    const layer = fillOf(i);
    return layer && rising[i].t > 0 ? [{ ...heights[i], layer }] : [];
  });
  const described = (from: number, to: number): string[] =>
    rising
      .slice(from, to)
      .map((layer, i) => makeOf(layer) + (layer.type === 'copper' ? (fillOf(from + i)?.er ?? '') : ''));

  function levelOf(layer: Layer): Level {
    const i = rising.indexOf(layer);
    const isLowest = rising.slice(0, i).every(({ type }) => type !== 'copper');
    const isHighest = rising.slice(i + 1).every(({ type }) => type !== 'copper');
    const beyond = [...(isLowest ? rising.slice(0, i) : []), ...(isHighest ? rising.slice(i + 1) : [])];
    const mask = coating(beyond);
    const maskLayer = MASK_LAYERS[layer === coppers[0] ? 0 : 1];
    return {
      ...heights[i],
      name: layer.name,
      depth: Math.max(0, heights[i].bottom - track.t, -heights[i].top),
      hangs: hangs(layer) !== isFlipped,
      coat: mask && mask.t > 0 ? { layer: maskLayer, t: mask.t, er: mask.er ?? 1 } : undefined,
      way: (i < at ? described(i + 1, at) : described(at + 1, i)).join(),
      make: [...described(i, i + 1), ...beyond.map(makeOf), hangs(layer) !== isFlipped].join(),
    };
  }
  const levelsIn = (layers: Layer[]): Level[] => layers.filter(({ type }) => type === 'copper').map(levelOf);
  const sides: Strata['sides'] = [levelsIn(rising.slice(0, at).reverse()), levelsIn(rising.slice(at + 1))];
  return { own: levelOf(track), sides, plies, isFlipped };
}
