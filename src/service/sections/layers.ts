import { copperLayers, type Stackup } from '../../board/model';
import { siteOn, type Site } from '../../evaluate/line/site';

// Copper layers go by number here, from 0 at the top.

/** A file that marks some planes and leaves a layer named as a rail unmarked is not taken at its word. */
const hasSurePlanes = ({ layers, warnings }: Stackup): boolean =>
  layers.some(({ plane }) => plane) && !warnings.some(({ code }) => code === 'unmarked-plane');

const isOuter = (stackup: Stackup, layer: number): boolean => layer === 0 || layer === copperLayers(stackup).length - 1;

function siteAt(stackup: Stackup, layer: number): Site | undefined {
  const site = siteOn(stackup, copperLayers(stackup)[layer], { arePlanesImported: true });
  return 'severity' in site || site.references.length === 0 ? undefined : site;
}

/** Whether a trace's references are beyond doubt: the copper next to it, and marked as planes if it is an inner one. */
export function hasPlainReferences(stackup: Stackup, layer: number): boolean {
  const isAdjacent = siteAt(stackup, layer)?.cleared.length === 0;
  return isAdjacent && (isOuter(stackup, layer) || hasSurePlanes(stackup));
}

/** The layers that most likely carry controlled traces. On two layers, the bottom is the top's plane. */
export function usualLayers(stackup: Stackup): number[] {
  const coppers = copperLayers(stackup);
  const plain = [...coppers.keys()].filter((i) => !coppers[i].plane && hasPlainReferences(stackup, i));
  if (plain.length === 0) return [0];
  return coppers.length === 2 ? plain.slice(0, 1) : plain;
}

/** Where traces on these layers leave the planes in doubt, those to propose. */
export function planesToConfirm(stackup: Stackup, layers: number[]): number[] | undefined {
  if (layers.every((layer) => hasPlainReferences(stackup, layer))) return undefined;
  const coppers = copperLayers(stackup);
  const others = [...coppers.keys()].filter((i) => !layers.includes(i));
  // Between two marked planes, an unmarked layer is most likely a signal layer.
  const unbounded = layers.filter(
    (layer) => !hasSurePlanes(stackup) || siteAt(stackup, layer)?.references.length !== 2,
  );
  const nearest = unbounded.flatMap((layer) => [others.findLast((i) => i < layer), others.find((i) => i > layer)]);
  return others.filter((i) => coppers[i].plane || nearest.includes(i));
}

export function withPlanesOn(stackup: Stackup, planes?: number[]): Stackup {
  if (!planes) return stackup;
  const coppers = copperLayers(stackup);
  const layers = stackup.layers.map((layer) =>
    layer.type === 'copper' ? { ...layer, plane: planes.includes(coppers.indexOf(layer)) } : layer,
  );
  return { ...stackup, layers };
}
