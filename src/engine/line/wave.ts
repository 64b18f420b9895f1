import { complex, div, mul, sqrt, type Complex } from '../complex';
import { C0 } from '../constants';

/** One trace in one mode, with loss left out. */
export interface Lossless {
  z0: number;
  eeff: number;
}

/** The telegrapher's constants, per metre. */
export interface Rlgc {
  r: number;
  l: number;
  g: number;
  c: number;
}

/** One trace in one mode at one frequency. Attenuations are in Np/m. */
export interface Wave extends Lossless {
  f: number;
  rlgc: Rlgc;
  /** Absent for copper of no thickness, whose loss has no finite value. */
  alphac?: number;
  alphad: number;
}

export function reactances({ z0, eeff }: Lossless): { l: number; c: number } {
  const delay = Math.sqrt(eeff) / C0;
  return { l: z0 * delay, c: delay / z0 };
}

type AtFrequency = Pick<Wave, 'f' | 'rlgc'>;

export const seriesImpedance = ({ f, rlgc }: AtFrequency): Complex => complex(rlgc.r, 2 * Math.PI * f * rlgc.l);
export const shuntAdmittance = ({ f, rlgc }: AtFrequency): Complex => complex(rlgc.g, 2 * Math.PI * f * rlgc.c);
export const gammaOf = (wave: AtFrequency): Complex => sqrt(mul(seriesImpedance(wave), shuntAdmittance(wave)));
export const lossyImpedance = (wave: AtFrequency): Complex => sqrt(div(seriesImpedance(wave), shuntAdmittance(wave)));
