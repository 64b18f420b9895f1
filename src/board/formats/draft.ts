import type { Problem, Span } from '../../notation/problem';
import type { StatedLayer } from '../complete';

/** A layer as one format states it, unchecked: a number may be zero for "not set", or NaN for unreadable. */
export interface DraftLayer extends StatedLayer {
  /** Copper that thickens the copper layer next to it, if there is one. */
  plating?: boolean;
  /** Of a kind that the reader does not know: harmless outside the copper, but not to be dropped from within. */
  unknown?: boolean;
  /** What else the source says about a copper layer's use. It is searched, never shown. */
  usage?: string;
}

export interface Draft {
  name: string;
  layers: DraftLayer[];
  /** Where problems of the whole stackup are shown. */
  span: Span;
  warnings?: Problem[];
}

export type Kind = Pick<DraftLayer, 'type' | 'role' | 'plane' | 'plating' | 'unknown'>;

export const UNKNOWN: Kind = { type: 'dielectric', unknown: true };

/** Words for the ground or a supply rail. */
export const RAIL =
  /(?<![a-z])([adp]?gnd|ground|pwr|power|vcc|vdd|vss|supply|masse)(?![a-z])|(?<![\d.,])\d+([.,]\d+)? ?v\d*(?![a-z])|电源|地层/i;

/** The role that the first telling text names. */
export function roleIn(...texts: (string | undefined)[]): DraftLayer['role'] {
  for (const text of texts) {
    const prepreg = /pre-?pr?eg|(?<![a-z])pp(?![a-z])|半固化/i.test(text ?? '');
    const core = /(?<![a-z])(core|kern)(?![a-z])|芯板/i.test(text ?? '');
    if (prepreg !== core) return core ? 'core' : 'prepreg';
  }
  return undefined;
}

/** The indices of the outer copper layers. */
export function copperRange(layers: { type?: string }[]): [first: number, last: number] {
  const isCopper = (layer: { type?: string }): boolean => layer.type === 'copper';
  return [layers.findIndex(isCopper), layers.findLastIndex(isCopper)];
}
