import type { Stackup } from '../../board/model';
import { sizeText } from './cause';

export const NOT_MODELLED =
  'Pads, vias and bends are not modelled as discontinuities: within its own pads and vias, a track has the impedance next to them.';

/** What a scan takes for granted, as phrases that follow "Assumes". */
export function scanAssumptions({ layers }: Stackup, etch: number): string[] {
  const guessed = (type: string, key: 't' | 'er'): Stackup['layers'][number] | undefined =>
    layers.find((layer) => layer.type === type && layer.assumed.includes(key));
  const [dk, copper, maskDk, mask] = [
    guessed('dielectric', 'er'),
    guessed('copper', 't'),
    guessed('mask', 'er'),
    guessed('mask', 't'),
  ];
  const phrases = [
    dk && `Dk ${dk.er}`,
    copper && `${sizeText(copper.t)} of copper`,
    mask && `${sizeText(mask.t)} of mask`,
    maskDk && `mask Dk ${maskDk.er}`,
    etch === 0 && 'rectangular copper',
    'all other copper at 0 V',
    'zones as last filled',
    'no dispersion',
  ];
  return phrases.filter((phrase) => typeof phrase === 'string');
}
