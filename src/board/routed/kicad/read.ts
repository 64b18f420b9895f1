import { LIMITS } from '../../../notation/limits';
import type { Problem } from '../../../notation/problem';
import { attempt, FILE_START, refuse } from '../../formats/reading';
import { isList, ListReader, words, type List } from '../../formats/syntax/sexpr';
import { withDrawnPlanes } from '../drawn-planes';
import type { Feature, Layout } from '../layout';
import { pointsAlong } from '../plan/curve';
import { grown, moved, strokesAlong } from '../plan/figure';
import { graphicFigures, isGraphic } from './graphics';
import { copperLayersIn, isCopper, isMask, layersOf, netOf, type Header } from './header';
import {
  curveOf,
  finishItem,
  lengthOf,
  numberOf,
  optionalLength,
  placing,
  pointOf,
  refuseDamaged,
  SAVE_AGAIN,
} from './items';
import { optionalRings, padOf, viaOf, type Seat, type Terminal } from './terminals';
import { zoneOf } from './zones';

/** Characters that one call reads, so that its caller can give way or give up between them. */
const HELPING = 200_000;

/** Reads the copper and mask of a `.kicad_pcb` of version 6 to 10. */
export class LayoutReader {
  private readonly reader: ListReader;
  private readonly header: Header = { version: 0, copperLayers: [], netNames: new Map(), maskMargin: 0 };
  private readonly layout: Layout = {
    copperLayers: [],
    nets: new Set(),
    tracks: [],
    barrels: [],
    features: [],
    unfilled: [],
  };
  private readonly terminals: Terminal[] = [];

  constructor(text: string) {
    const whenCut = `The board file ends before the board does. If KiCad is not still writing it: ${SAVE_AGAIN}`;
    this.reader = new ListReader(text, { whenCut, streams: true });
  }

  /** Reads on. Gives the layout at the end of the file, or what is wrong with it, and until then nothing. */
  readSome(): Layout | Problem | undefined {
    return attempt<Layout | Problem | undefined>(
      () => this.advance(),
      (problem) => problem,
    );
  }

  private advance(): Layout | undefined {
    const { reader } = this;
    if (reader.offset === 0) reader.enter();
    for (const until = reader.offset + HELPING; reader.offset < until;) {
      const next = reader.next();
      if (!next) return this.finished();
      if (!isList(next))
        refuseDamaged({ ...next, head: '', items: [] }, 'there is stray text, as from a merge conflict');
      else if (finishItem(reader, next)) this.add(next);
    }
    return undefined;
  }

  private finished(): Layout {
    const { layout, terminals, reader, header } = this;
    // One bracket too many would otherwise end the board early, in silence.
    if (!reader.atEnd) {
      const rest = { head: '', items: [], start: reader.offset, end: reader.offset + 1 };
      refuseDamaged(rest, 'it goes on after its last bracket');
    }
    if (layout.tracks.reduce((sum, { curve }) => sum + curve.length, 0) > LIMITS.routedMetres) {
      refuse(FILE_START, 'limit', `The board has more than ${LIMITS.routedMetres} m of track, the limit for a scan.`);
    }
    const features = withDrawnPlanes([
      ...layout.features,
      ...terminals.flatMap((terminal) => terminal.features),
      ...optionalRings(terminals, layout.tracks),
    ]);
    const nets = new Set([...header.netNames.values(), ...features.map(({ net }) => net)]);
    nets.delete('');
    const barrels = terminals.flatMap(({ barrel }) => barrel ?? []);
    return { ...layout, copperLayers: header.copperLayers, features, nets, barrels };
  }

  private add(item: List): void {
    const { header } = this;
    switch (item.head) {
      case 'version':
        header.version = Number(words(item)[0]);
        return;
      case 'layers':
        header.copperLayers = copperLayersIn(item);
        return;
      case 'setup':
        header.maskMargin = optionalLength(item, 'pad_to_mask_clearance') ?? 0;
        return;
      case 'net':
        return void header.netNames.set(words(item)[0], words(item).at(1) ?? '');
      case 'segment':
      case 'arc':
        return this.addTrack(item);
      case 'via':
        return void this.terminals.push(viaOf(item, header));
      case 'footprint':
      case 'module':
        return this.addFootprint(item);
      default:
        return this.addPart(item, { place: (point) => point, maskMargin: header.maskMargin });
    }
  }

  private addTrack(item: List): void {
    const { header, layout } = this;
    const layers = layersOf(item, header);
    const layer = layers.find(isCopper) ?? refuseDamaged(item, 'this track is on no copper layer of the board');
    const width = lengthOf(item, 'width');
    if (width <= 0) refuseDamaged(item, 'this track has no width');
    const net = netOf(item, header);
    const curve = curveOf(item);
    const figures = strokesAlong(pointsAlong(curve), width / 2);
    layout.tracks.push({ net, layer, width, curve, span: { start: item.start, end: item.end } });
    this.addDrawn(item, { kind: 'track', net, layers, figures });
  }

  /** From version 9, copper that is on a mask layer too opens the mask over itself. */
  private addDrawn(item: List, feature: Feature): void {
    const { features } = this.layout;
    const { layers, figures } = feature;
    if (!layers.some(isCopper) || !layers.some(isMask)) return void features.push(feature);
    const margin = optionalLength(item, 'solder_mask_margin') ?? this.header.maskMargin;
    const opening = figures.flatMap((figure) => grown(figure, margin));
    features.push(
      { ...feature, layers: layers.filter(isCopper) },
      { ...feature, layers: layers.filter(isMask), figures: opening },
    );
  }

  private addFootprint(item: List): void {
    const seat = {
      place: placing(pointOf(item, 'at'), numberOf(item, 'at', 2)),
      maskMargin: optionalLength(item, 'solder_mask_margin') ?? this.header.maskMargin,
    };
    for (const part of item.items.filter(isList)) this.addPart(part, seat);
  }

  private addPart(item: List, seat: Seat): void {
    const { header, layout } = this;
    if (item.head === 'pad') {
      this.terminals.push(padOf(item, seat, header));
    } else if (item.head === 'zone') {
      // Even a footprint's zone is in the board's coordinates.
      const { features, unfilled } = zoneOf(item, header);
      for (const feature of features) layout.features.push(feature);
      if (unfilled) layout.unfilled.push(unfilled);
    } else if (isGraphic(item)) {
      const layers = layersOf(item, header);
      if (layers.length === 0) return;
      const figures = graphicFigures(item).map((figure) => moved(figure, seat.place));
      this.addDrawn(item, { kind: 'graphic', net: netOf(item, header), layers, figures });
    }
  }
}
