import { lists, words, type List } from '../../formats/syntax/sexpr';
import type { Feature, UnfilledZone } from '../layout';
import { boundsAround, grown } from '../plan/figure';
import { isCopper, layersOf, netOf, type Header } from './header';
import { child, cornersOf, optionalLength } from './items';

/** In a file of an earlier date, as up to version 9, a fill is drawn with a pen unless its zone says otherwise. */
const FIRST_WITHOUT_PEN = 20250210;
/** A zone smaller than this, m², may well have been filled and have come out empty. */
const MAY_FILL_TO_NOTHING = 25e-6;
/** KiCad's default, for a hatch that states none. */
const HATCH_GAP = 1.5e-3;
/** The diagonal of a square opening, and a little more. */
const ACROSS_AN_OPENING = 1.5;

/** A zone's copper is its fill. Its outline matters only where it has none. */
export function zoneOf(item: List, header: Header): { features: Feature[]; unfilled?: UnfilledZone } {
  if (child(item, 'keepout')) return { features: [] };
  const net = words(child(item, 'net_name')).at(0) ?? netOf(item, header);
  const kind = child(child(item, 'attr'), 'teardrop') ? 'teardrop' : 'pour';
  const settings = child(item, 'fill');
  const isHatched = words(child(settings, 'mode'))[0] === 'hatch';
  const lattice = isHatched ? ACROSS_AN_OPENING * (optionalLength(settings, 'hatch_gap') ?? HATCH_GAP) : undefined;
  const [stroked = header.version < FIRST_WITHOUT_PEN ? 'yes' : 'no'] = words(child(item, 'filled_areas_thickness'));
  const pen = stroked === 'no' ? 0 : (optionalLength(item, 'min_thickness') ?? 0);

  const features = lists(item, 'filled_polygon').flatMap((fill): Feature[] => {
    const ring = cornersOf(fill);
    const layers = layersOf(child(fill, 'layer') ? fill : item, header);
    return ring.length < 3 ? [] : [{ kind, net, layers, figures: grown({ ring }, pen / 2), lattice }];
  });
  const layers = layersOf(item, header).filter(isCopper);
  const outline = child(item, 'polygon');
  if (features.length > 0 || kind === 'teardrop' || layers.length === 0 || !outline) return { features };

  const ring = cornersOf(outline);
  const [left, top, right, bottom] = boundsAround(ring);
  const isEmpty = words(settings).includes('yes') && (right - left) * (bottom - top) < MAY_FILL_TO_NOTHING;
  const span = { start: item.start, end: item.start + '(zone'.length };
  return { features, unfilled: isEmpty || ring.length < 3 ? undefined : { net, layers, figures: [{ ring }], span } };
}
