import assert from 'node:assert/strict';
import { LayoutReader } from '../../../src/board/routed/kicad/read';
import type { Layout } from '../../../src/board/routed/layout';
import { distanceTo } from '../../../src/board/routed/plan/figure';
import { isProblem } from '../../../src/notation/problem';
import { serviceWith } from '../sections/support';
import { boardOf, type Xy } from './boards';

export const BOARD = '/b.kicad_pcb';
export const PROJECT = '/b.kicad_pro';

/** The aim of the rough mesh, and what a steady edge's grid adds to it. */
export const CLOSELY = 0.005;

export function layoutOf(text: string): Layout {
  const reader = new LayoutReader(text);
  for (;;) {
    const read = reader.readSome();
    assert.ok(!isProblem(read), isProblem(read) ? read.message : '');
    if (read) return read;
  }
}

/** The JSON of `zline scan`, for a board's text or its parts. */
export async function scanned(board: string | string[], { nets = [] as string[], project = '' } = {}) {
  const text = typeof board === 'string' ? board : boardOf(board);
  const { service } = serviceWith({ [BOARD]: text, ...(project && { [PROJECT]: project }) });
  const printed = await service.run('scanFile', { file: { name: 'b.kicad_pcb', id: BOARD }, nets, asJson: true });
  assert.ok('json' in printed);
  return JSON.parse(JSON.stringify(printed.json));
}

export const scannedNet = async (board: string | string[], net = 'A', project = '') =>
  (await scanned(board, { nets: [net], project })).nets[0];

export const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

export const isOn = (path: Xy[], [x, y]: Xy, within = 1e-3) =>
  path.slice(1).some((to, i) => distanceTo({ from: path[i], to, radius: 0 }, [x / 1e3, y / 1e3]) <= within / 1e3);

export const runAt = (net, x: number, y = 0) => net.runs.find(({ path }) => isOn(path, [x, y]));

/** In millimetres. */
export const lengthOf = (path: Xy[]) =>
  1e3 * path.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - path[i][0], y - path[i][1]), 0);
