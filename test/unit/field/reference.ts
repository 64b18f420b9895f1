import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { C0 } from '../../../src/engine/constants';
import type { Ply } from '../../../src/engine/geometry/trace';
import type { Row, SolvedMode } from './modes';

export interface ReferenceCase {
  annotation: string;
  expect: Record<string, number>;
  within: number;
}

const UNITS: Record<string, number> = { '': 1, mm: 1e-3, um: 1e-6, mil: 25.4e-6, MHz: 1e6, GHz: 1e9 };

export const referenceCases = (name: string): ReferenceCase[] =>
  JSON.parse(readFileSync(join('test', 'reference', `${name}.json`), 'utf8'));

export const ply = (t: number, er: number): Ply => ({ t, er }) as Ply;

/** The numeric keys of an annotation, in SI. */
export const keysOf = (annotation: string): Record<string, number> =>
  Object.fromEntries(
    [...annotation.matchAll(/(\w+)=([\d.]+)(\w*)/g)].map(([, key, value, unit]) => [key, Number(value) * UNITS[unit]]),
  );

/** Reads just as much of the notation as the reference files use. */
export function rowOf(annotation: string): Row {
  const { w, wtop = w, t = 0, s, g, b, er, er2 = er, cover, mask, masktrace = mask, ...rest } = keysOf(annotation);
  const { h = (b - t) / 2, h2 = h, ermask } = rest;
  const planeAbove = annotation.startsWith('@stripline');
  const height = planeAbove ? h2 : cover;
  return {
    ...{ w, wtop, t, s, g, planeAbove },
    below: [ply(h, er)],
    above: height === undefined ? [] : [ply(height, er2)],
    planeBelow: !annotation.startsWith('@cpw'),
    mask: mask === undefined ? undefined : { ...ply(mask, ermask), onCopper: masktrace },
  };
}

export const impedance = ({ c, cAir }: SolvedMode): number => 1 / (C0 * Math.sqrt(c * cAir));
export const eeff = ({ c, cAir }: SolvedMode): number => c / cAir;

/** The prefix of each mode's keys in a case's `expect`. */
export const prefixes = ({ s }: Row): string[] => (s === undefined ? ['values.'] : ['values.odd.', 'values.even.']);

/** The largest relative error among a case's impedances and effective permittivities. */
export function errorOf({ annotation, expect }: ReferenceCase, modes: SolvedMode[]): number {
  const values: Record<string, number> = { 'values.zdiff': 2 * impedance(modes[0]) };
  prefixes(rowOf(annotation)).forEach((prefix, i) => {
    values[`${prefix}z0`] = impedance(modes[i]);
    values[`${prefix}eeff`] = eeff(modes[i]);
  });
  return Math.max(...Object.entries(expect).map(([key, value]) => Math.abs(values[key] / value - 1)));
}
