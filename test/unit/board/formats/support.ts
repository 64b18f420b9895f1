import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readStackups, type ReadOptions } from '../../../../src/board/formats';
import type { Layer, Stackup } from '../../../../src/board/model';

export const fixture = (name: string): string =>
  readFileSync(join(__dirname, '../../../fixtures/stackup', name), 'utf8');

/** Such as `core 1000/4.4 (er)`: kind, micrometres, Dk, and what was assumed. */
function describeLayer({ type, role, plane, t, er, assumed }: Layer): string {
  const figures = `${Number((t * 1e6).toFixed(2))}${er ? `/${er}` : ''}`;
  return `${plane ? 'plane' : (role ?? type)} ${figures}${assumed.length ? ` (${assumed})` : ''}`;
}

export const outline = ({ layers }: Stackup): string[] => layers.map(describeLayer);

export function stackupOf(text: string, options?: ReadOptions): Stackup {
  const { stackups, problems } = readStackups(text, options);
  assert.deepEqual(problems, []);
  return stackups[0];
}

export const warningsOf = (text: string): string[] => stackupOf(text).warnings.map(({ code }) => code);

export function assertRefused(text: string, code: string, message = /./): void {
  const { stackups, problems } = readStackups(text);
  assert.deepEqual(stackups.map(outline), []);
  assert.deepEqual([problems[0].severity, problems[0].code], ['error', code]);
  assert.match(problems[0].message, message);
}

export const table = (header: string, ...rows: string[]): string =>
  [header, header.replace(/[^|]+/g, '---'), ...rows].map((row) => `|${row}|`).join('\n');

/** The layers between the masks. */
export const inner = (text: string): string => outline(stackupOf(text)).slice(1, -1).join(', ');
