import { MIL } from '../../notation/values/units';

export interface Ply {
  role: 'core' | 'prepreg';
  mm: number;
  er?: number;
}

/** A fab's standard build, as published. */
export interface Build {
  name: string;
  fab: string;
  /** The thickness that it is sold as. */
  nominalMm: number;
  /** When its figures were taken, where that is known. */
  date?: string;
  origin: string;
  copperUm: [outer: number, inner?: number];
  /** The plies between each two copper layers, from the top down to those in the middle. The rest mirrors them. */
  gaps: Ply[][];
  tand?: number;
  /** The narrowest trace and gap that the fab offers, m. */
  narrowest?: number;
}

const prepreg = (mm: number, er: number): Ply => ({ role: 'prepreg', mm, er });
const core = (mm: number, er?: number): Ply => ({ role: 'core', mm, er });

// prettier-ignore
const JLC_GAPS: Record<string, Ply[][]> = {
  'JLC04081H-1080': [[prepreg(0.0764, 3.91)], [core(0.55, 4.41)]],
  'JLC04081H-1080A': [[prepreg(0.084, 3.91), prepreg(0.2104, 4.4)], [core(0.1, 4.36)]],
  'JLC04081H-2116': [[prepreg(0.124, 4.16), prepreg(0.1164, 4.16)], [core(0.2, 4.36)]],
  'JLC04081H-3313': [[prepreg(0.0994, 4.1)], [core(0.5, 4.48)]],
  'JLC04081H-7628': [[prepreg(0.2104, 4.4)], [core(0.25, 4.23)]],
  'JLC04081H-7628A': [[prepreg(0.2104, 4.4)], [core(0.2, 4.36)]],
  'JLC04101H-1080': [[prepreg(0.0764, 3.91)], [core(0.7, 4.53)]],
  'JLC04101H-1080A': [[prepreg(0.084, 3.91), prepreg(0.2104, 4.4)], [core(0.3, 4.41)]],
  'JLC04101H-2116': [[prepreg(0.124, 4.16), prepreg(0.1164, 4.16)], [core(0.4, 4.36)]],
  'JLC04101H-3313': [[prepreg(0.0994, 4.1)], [core(0.7, 4.53)]],
  'JLC04101H-3313A': [[prepreg(0.107, 4.1), prepreg(0.0764, 3.91)], [core(0.5, 4.48)]],
  'JLC04101H-7628': [[prepreg(0.2104, 4.4)], [core(0.5, 4.48)]],
  'JLC04101H-7628A': [[prepreg(0.218, 4.4), prepreg(0.2104, 4.4)], [core(0.075, 3.99)]],
  'JLC04101H-7628B': [[prepreg(0.2104, 4.4)], [core(0.4, 4.36)]],
  'JLC04121H-1080': [[prepreg(0.0764, 3.91)], [core(0.865, 4.43)]],
  'JLC04121H-1080A': [[prepreg(0.084, 3.91), prepreg(0.2104, 4.4)], [core(0.5, 4.48)]],
  'JLC04121H-1080B': [[prepreg(0.084, 3.91), prepreg(0.0764, 3.91)], [core(0.7, 4.53)]],
  'JLC04121H-2116A': [[prepreg(0.124, 4.16), prepreg(0.1164, 4.16)], [core(0.6, 4.36)]],
  'JLC04121H-2116B': [[prepreg(0.124, 4.16), prepreg(0.0764, 3.91)], [core(0.7, 4.53)]],
  'JLC04121H-3313': [[prepreg(0.0994, 4.1)], [core(0.865, 4.43)]],
  'JLC04121H-7628': [[prepreg(0.2104, 4.4)], [core(0.6, 4.36)]],
  'JLC04121H-7628A': [[prepreg(0.218, 4.4), prepreg(0.2104, 4.4)], [core(0.2, 4.36)]],
  'JLC04161H-1080': [[prepreg(0.0764, 3.91)], [core(1.265, 4.43)]],
  'JLC04161H-1080A': [[prepreg(0.084, 3.91), prepreg(0.0764, 3.91)], [core(1.065, 4.43)]],
  'JLC04161H-2116': [[prepreg(0.1164, 4.16)], [core(1.265, 4.43)]],
  'JLC04161H-2116A': [[prepreg(0.124, 4.16), prepreg(0.218, 4.4), prepreg(0.1164, 4.16)], [core(0.6, 4.36)]],
  'JLC04161H-2116B': [[prepreg(0.124, 4.16), prepreg(0.2104, 4.4)], [core(0.865, 4.43)]],
  'JLC04161H-2116C': [[prepreg(0.124, 4.16), prepreg(0.0764, 3.91)], [core(1.065, 4.43)]],
  'JLC04161H-2116D': [[prepreg(0.124, 4.16), prepreg(0.2104, 4.4)], [core(0.7, 4.53)]],
  'JLC04161H-3313': [[prepreg(0.0994, 4.1)], [core(1.265, 4.43)]],
  'JLC04161H-3313A': [[prepreg(0.107, 4.1), prepreg(0.0994, 4.1)], [core(1.065, 4.43)]],
  'JLC04161H-7628': [[prepreg(0.2104, 4.4)], [core(1.065, 4.43)]],
  'JLC04161H-7628A': [[prepreg(0.218, 4.4), prepreg(0.0764, 3.91)], [core(0.865, 4.43)]],
  'JLC04161H-7628B': [[prepreg(0.218, 4.4), prepreg(0.218, 4.4), prepreg(0.1164, 4.16)], [core(0.4, 4.36)]],
  'JLC04161H-7628C': [[prepreg(0.218, 4.4), prepreg(0.218, 4.4), prepreg(0.2104, 4.4)], [core(0.15, 4.36)]],
  'JLC04161H-7628D': [[prepreg(0.2104, 4.4)], [core(1.265, 4.43)]],
  'JLC04161H-7628E': [[prepreg(0.218, 4.4), prepreg(0.2104, 4.4)], [core(0.6, 4.36)]],
  'JLC06161H-1080': [[prepreg(0.0764, 3.91)], [core(0.55, 4.41)], [prepreg(0.2104, 4.4)]],
  'JLC06161H-1080A': [[prepreg(0.0764, 3.91)], [core(0.6, 4.36)], [prepreg(0.0994, 4.1)]],
  'JLC06161H-1080B': [[prepreg(0.0764, 3.91)], [core(0.1, 4.36)], [prepreg(0.2104, 4.4), core(0.7, 4.53), prepreg(0.2104, 4.4)]],
  'JLC06161H-2116': [[prepreg(0.127, 4.16), prepreg(0.0964, 4.31)], [core(0.3, 4.41)], [prepreg(0.2084, 4.4), prepreg(0.2084, 4.4)]],
  'JLC06161H-2116A': [[prepreg(0.1164, 4.16)], [core(0.13, 4.17)], [prepreg(0.1164, 4.16), core(0.7, 4.53), prepreg(0.1164, 4.16)]],
  'JLC06161H-2116B': [[prepreg(0.1164, 4.16)], [core(0.5, 4.48)], [prepreg(0.0764, 3.91), prepreg(0.0764, 3.91)]],
  'JLC06161H-3313': [[prepreg(0.0994, 4.1)], [core(0.55, 4.41)], [prepreg(0.1164, 4.16)]],
  'JLC06161H-3313A': [[prepreg(0.0994, 4.1)], [core(0.55, 4.41)], [prepreg(0.1164, 4.16)]],
  'JLC06161H-7628': [[prepreg(0.2104, 4.4)], [core(0.4, 4.36)], [prepreg(0.2104, 4.4)]],
  'JLC06161H-7628A': [[prepreg(0.218, 4.4), prepreg(0.218, 4.4), prepreg(0.0764, 3.91)], [core(0.1, 4.36)], [prepreg(0.1164, 4.16), prepreg(0.1164, 4.16)]],
  'JLC08161H-1080': [[prepreg(0.0764, 3.91)], [core(0.3, 4.41)], [prepreg(0.2104, 4.4)], [core(0.3, 4.41)]],
  'JLC08161H-1080A': [[prepreg(0.0764, 3.91)], [core(0.1, 4.36)], [prepreg(0.2104, 4.4), prepreg(0.084, 3.91), prepreg(0.2104, 4.4)], [core(0.1, 4.36)]],
  'JLC08161H-1080B': [[prepreg(0.084, 3.91), prepreg(0.0764, 3.91)], [core(0.15, 4.36)], [prepreg(0.1164, 4.16), prepreg(0.124, 4.16), prepreg(0.1164, 4.16)], [core(0.15, 4.36)]],
  'JLC08161H-2116': [[prepreg(0.1164, 4.16)], [core(0.3, 4.41)], [prepreg(0.0764, 3.91), prepreg(0.0764, 3.91)], [core(0.3, 4.41)]],
  'JLC08161H-2116A': [[prepreg(0.1164, 4.16)], [core(0.25, 4.23)], [prepreg(0.1164, 4.16), prepreg(0.1164, 4.16)], [core(0.25, 4.23)]],
  'JLC08161H-7628': [[prepreg(0.2104, 4.4)], [core(0.2, 4.36)], [prepreg(0.2104, 4.4)], [core(0.2, 4.36)]],
};

const laterPrepreg = (mm: number): string => `A July 2026 copy of its page gives the middle prepreg as ${mm} mm.`;

const JLC_REMARKS: Partial<Record<string, string>> = {
  'JLC04161H-7628D': 'Its layers add up to 1.79 mm, so check them with the fab.',
  'JLC06161H-3313': laterPrepreg(0.1088),
  'JLC06161H-7628': laterPrepreg(0.2028),
};

function jlcBuild([name, gaps]: [string, Ply[][]]): Build {
  const source = 'From gsuberland/jlcpcb_autogenerated_stackups; JLCPCB is quoted as giving its cores Dk 4.6.';
  return {
    name,
    fab: 'JLCPCB',
    // JLC04161H has 4 layers and is 1.6 mm thick.
    nominalMm: Number(name.slice(5, 7)) / 10,
    date: 'May 2025',
    origin: [source, JLC_REMARKS[name]].filter(Boolean).join(' '),
    copperUm: [35, 15.2],
    gaps,
    tand: 0.02,
    narrowest: 3.5 * MIL,
  };
}

export const BUILDS: Build[] = [
  ...Object.entries(JLC_GAPS).map(jlcBuild),
  {
    name: 'OSHPark-2-layer',
    fab: 'OSH Park',
    nominalMm: 1.6,
    origin: 'Figures of OSH Park, read second-hand.',
    copperUm: [35.6],
    gaps: [[core(1.524, 4.5)]],
    narrowest: 6 * MIL,
  },
  {
    name: 'OSHPark-4-layer',
    fab: 'OSH Park',
    nominalMm: 1.6,
    origin: 'Figures of OSH Park, read second-hand; the Dk of the core is assumed.',
    copperUm: [43.2, 17.5],
    gaps: [[prepreg(0.1999, 3.61)], [core(0.9906)]],
    narrowest: 5 * MIL,
  },
  {
    name: 'PCBWay-4-layer',
    fab: 'PCBWay',
    nominalMm: 1.6,
    origin: 'Figures of PCBWay, read second-hand.',
    copperUm: [35, 35],
    gaps: [[prepreg(0.1855, 4.74)], [core(1.03, 4.6)]],
  },
];
