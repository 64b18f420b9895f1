import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readMembership, readNetClasses } from '../../../src/board/kicad-project';
import { netsNamed, partnerOf } from '../../../src/board/routed/net-names';
import { FigureIndex } from '../../../src/board/routed/plan/figure-index';
import { crossings, distanceTo, holds } from '../../../src/board/routed/plan/figure';
import { united } from '../../../src/board/routed/plan/intervals';
import { assertClose } from '../support/close';
import { along, arc, boardOf, PLANES, projectOf, via, withNetTable, zone, type Xy } from './boards';
import { codesOf, layoutOf, lengthOf, scanned, scannedNet } from './support';

/** Whether a board of these parts has copper at each point. */
function copperAt(parts: string | string[], layer: string, ...points: Xy[]): boolean[] {
  const { features } = layoutOf(typeof parts === 'string' ? parts : boardOf(parts));
  const figures = features.filter(({ layers }) => layers.includes(layer)).flatMap((feature) => feature.figures);
  return points.map(([x, y]) => figures.some((figure) => holds(figure, [x / 1e3, y / 1e3])));
}

const part = (at: string, contents: string) => `(footprint "part" (layer "F.Cu") (at ${at}) ${contents})`;
const padOf = (shape: string, more = '') =>
  part('0 0', `(pad "1" smd ${shape} (at 0 0) (size 2 1) (layers "F.Cu") ${more})`);

describe('a KiCad board’s copper', () => {
  it('reads alike with numbered nets and with named ones', async () => {
    const board = boardOf([along('Net-(J1{slash}A)', 0, 5), via('Net-(J1{slash}A)', [5, 0]), ...PLANES]);
    const { nets } = await scanned(board, { nets: ['Net-(J1/A)'] });
    assert.deepEqual([nets[0].net, nets[0].vias, nets[0].length], ['Net-(J1{slash}A)', 1, 0.005]);
    assert.deepEqual((await scanned(withNetTable(board), { nets: ['Net-(J1/A)'] })).nets, nets);
  });

  it('orders layers by name, and takes a bare “locked”', () => {
    const { copperLayers, tracks } = layoutOf(boardOf([along('A', 0, 5).replace('(segment', '(segment locked')]));
    assert.deepEqual([copperLayers, tracks.length], [['F.Cu', 'In1.Cu', 'In2.Cu', 'B.Cu'], 1]);
  });

  it('measures arcs that turn either way, and covers them with runs', async () => {
    const net = await scannedNet([arc('A', [0, 0], [2, 2], [4, 0]), arc('A', [4, 0], [8, 0], [6, 2]), ...PLANES]);
    assertClose(net.length, 5e-3 * Math.PI, 1e-9);
    assertClose(net.runs.reduce((sum, { path }) => sum + lengthOf(path), 0), 5 * Math.PI, 1e-3); // prettier-ignore
  });

  it('turns a pad’s place with its footprint, and its shape by its own angle', () => {
    const turned = part('10 0 90', '(pad "1" smd rect (at 2 0 90) (size 2 0.4) (layers "F.Cu"))');
    assert.deepEqual(copperAt([turned], 'F.Cu', [10, -2.9], [10.5, -2], [10, 2], [12, 0]), [true, false, false, false]);
  });

  // prettier-ignore
  const SHAPES: [shape: string, more: string, inside: Xy, outside: Xy][] = [
    ['oval', '', [0.9, 0], [0.9, 0.4]],
    ['roundrect', '(roundrect_rratio 0.25)', [0.8, 0.45], [0.98, 0.48]],
    ['roundrect', '(roundrect_rratio 0) (chamfer_ratio 0.4) (chamfer top_left)', [-0.9, 0.4], [-0.9, -0.4]],
    ['trapezoid', '(rect_delta 0 0.8)', [1.2, 0.45], [0.8, -0.45]],
    ['trapezoid', '(rect_delta 0.6 0)', [-0.95, 0.7], [0.95, 0.3]],
    ['rect', '(drill 0.3 (offset 1 0))', [1.9, 0], [-0.5, 0]],
    ['custom', '(options (anchor rect)) (primitives (gr_line (start 0 0) (end 0 3) (width 0.4)))', [0.1, 2.5], [0.5, 2.5]],
  ];
  for (const [shape, more, inside, outside] of SHAPES) {
    it(`has the shape of a pad: ${shape} ${more}`, () =>
      assert.deepEqual(copperAt([padOf(shape, more)], 'F.Cu', inside, outside), [true, false]));
  }

  it('has no copper in a bare hole, and a plated pad on every layer', () => {
    const hole = (type: string) => [
      part('0 0', `(pad "" ${type} circle (at 0 0) (size 2 2) (drill 2) (layers *.Cu *.Mask))`),
    ];
    assert.deepEqual(
      [...copperAt(hole('np_thru_hole'), 'In2.Cu', [0, 0]), ...copperAt(hole('thru_hole'), 'In2.Cu', [0, 0])],
      [false, true],
    );
  });

  it('gives a via rings only on its span, of its padstack’s sizes, and not where they are unused', () => {
    const ringsOf = (...parts: string[]) =>
      ['F.Cu', 'In1.Cu', 'In2.Cu', 'B.Cu'].map((layer) => copperAt(parts, layer, [0, 0.25])[0]);
    const inner = along('A', 0, 5, { width: 0.1, layer: 'In2.Cu' });
    assert.deepEqual(ringsOf(via('A', [0, 0]).replace('(via', '(via blind').replace('B.Cu', 'In1.Cu')), [
      true,
      true,
      false,
      false,
    ]);
    assert.deepEqual(ringsOf(via('A', [0, 0], '(padstack (mode front_inner_back) (layer "Inner" (size 0.4)))')), [
      true,
      false,
      false,
      true,
    ]);
    assert.deepEqual(ringsOf(via('A', [0, 0], '(remove_unused_layers) (keep_end_layers)'), inner), [
      true,
      false,
      true,
      true,
    ]);
    assert.deepEqual(
      ringsOf(via('A', [0, 0], '(remove_unused_layers yes) (keep_end_layers no) (zone_layer_connections "In1.Cu")')),
      [false, true, false, false],
    );
    assert.deepEqual(ringsOf(via('A', [0, 0], '(remove_unused_layers no)')), [true, true, true, true]);
  });

  it('places a footprint’s graphics with it, and its zones where they are', () => {
    const line = '(fp_line (start 0 0) (end 2 0) (stroke (width 0.2)) (layer "F.Cu"))';
    const placed = part('10 0 90', line + zone('GND', 'F.Cu', { box: [0, 0, 1, 1] }));
    assert.deepEqual(copperAt([placed], 'F.Cu', [10, -1.5], [1.5, 0], [0.5, 0.5]), [true, false, true]);
  });

  it('widens a fill only where an earlier version drew it with a pen', () => {
    const edgeOf = (version: number, more = '') =>
      copperAt(boardOf([zone('GND', 'F.Cu', { box: [0, 0, 5, 5], more })], { version }), 'F.Cu', [5.05, 2])[0];
    assert.deepEqual(
      [edgeOf(20241229), edgeOf(20241229, '(filled_areas_thickness no)'), edgeOf(20260206)],
      [true, false, false],
    );
  });

  const GOOD = boardOf([along('A', 0, 5), ...PLANES]);
  const DAMAGED: [what: string, text: string, code: string, line: number][] = [
    ['an end that is cut off', GOOD.slice(0, -30), 'truncated', 7],
    ['a bracket too many', GOOD.replace('(net "A"))', '(net "A")))'), 'malformed', 6],
    ['a merge conflict', GOOD.replace('(segment', '<<<<<<< HEAD\n(segment'), 'malformed', 5],
    ['a width that is no number', GOOD.replace('width 0.3', 'width 0,3'), 'malformed', 5],
    ['a track with no end', GOOD.replace('(end 5 0)', ''), 'malformed', 5],
    ['a place beyond any board', GOOD.replace('(end 5 0)', '(end 5e9 0)'), 'malformed', 5],
    ['a layer that the board lacks', GOOD.replace('(layer "F.Cu") (net', '(layer "In7.Cu") (net'), 'malformed', 5],
    ['a net that its table lacks', withNetTable(GOOD).replace('(net 1))', '(net 9))'), 'malformed', 8],
    ['no stackup', boardOf([along('A', 0, 5)], { stackup: '' }), 'no-stackup', 1],
    ['another format', 'Layer,Thickness\n', 'not-a-board', 1],
  ];
  for (const [what, text, code, line] of DAMAGED) {
    it(`gives no number, and the place and the remedy, for ${what}`, async () => {
      const { nets, diagnostics } = await scanned(text);
      assert.deepEqual(
        [nets, diagnostics.map((each) => [each.severity, each.code, each.line])],
        [[], [['error', code, line]]],
      );
      assert.match(diagnostics[0].message, /KiCad/);
    });
  }

  it('answers or refuses whatever is cut out of a board', async () => {
    const cuts = fc.asyncProperty(fc.nat(GOOD.length), fc.integer({ min: 1, max: 12 }), async (at, count) => {
      const json = await scanned(GOOD.slice(0, at) + GOOD.slice(at + count));
      assert.doesNotMatch(JSON.stringify(json), /null|NaN/);
      assert.ok(json.nets.length > 0 || codesOf(json).length > 0);
    });
    await fc.assert(cuts, { seed: 14, numRuns: 60 });
  });
});

describe('shapes seen from above', () => {
  const point = fc
    .tuple(fc.integer({ min: -9000, max: 9000 }), fc.integer({ min: -9000, max: 9000 }))
    .map(([x, y]): Xy => [x / 1e6, y / 1e6]);
  const ray = fc.record({
    origin: point,
    direction: fc
      .integer({ min: 0, max: 359 })
      .map((degrees): Xy => [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)]),
  });

  it('are entered and left on a stroke’s outline', () => {
    const isOnOutline = fc.property(point, point, ray, (from, to, { origin, direction }) => {
      const stroke = { from, to, radius: 2e-3 };
      for (const along of crossings(stroke, { origin, direction }).flat()) {
        assert.ok(
          Math.abs(distanceTo(stroke, [origin[0] + along * direction[0], origin[1] + along * direction[1]])) < 1e-9,
        );
      }
    });
    fc.assert(isOnOutline, { seed: 14, numRuns: 300 });
  });

  it('are the same in tiles as whole', () => {
    const isAlike = fc.property(fc.array(point, { minLength: 50, maxLength: 90 }), ray, (ring, line) => {
      const covered = (intervals: Xy[]) => united(intervals).reduce((sum, [from, to]) => sum + to - from, 0);
      const tiled = new FigureIndex([{ figures: [{ ring }] }]).along(line, -1, 1).map(({ from, to }): Xy => [from, to]);
      assert.ok(Math.abs(covered(tiled) - covered(crossings({ ring }, line))) < 1e-7);
    });
    fc.assert(isAlike, { seed: 14, numRuns: 20 });
  });
});

describe('nets and their classes', () => {
  it('pairs nets by KiCad’s rule', () => {
    const nets = new Set(['/D+', '/D-', 'TX_P_1', 'TX_N_1', 'PWR_EN', 'USB_DP', 'USB_DM', '42']);
    assert.deepEqual([...nets].map((net) => partnerOf(net, nets)), ['/D-', '/D+', 'TX_N_1', 'TX_P_1', ...Array(4).fill(undefined)]); // prettier-ignore
  });

  it('takes an exact name over a pattern', () => {
    const nets = new Set(['CS*', 'CS1', 'CS22']);
    assert.deepEqual(['CS*', 'CS?', 'C*2', 'cs1'].map((each) => netsNamed(each, nets)), [['CS*'], ['CS*', 'CS1'], ['CS22'], []]); // prettier-ignore
  });

  const membership = (text: string) => readMembership(text, readNetClasses(text).classes);
  const classesOf = (text: string, net: string) => membership(text).classesOf(net).map(({ name }) => name); // prettier-ignore
  const changed = (text: string, changes: object) =>
    JSON.stringify({ net_settings: { ...JSON.parse(text).net_settings, ...changes } });

  it('matches a whole name as a wildcard or as a regular expression', () => {
    const project = projectOf({ usb: '/*USB_*', pcie: 'PCIE_TX.(P|N)', rail: '+3V3' });
    assert.deepEqual(
      ['/a/USB_D+', 'PCIE_TX0N', 'PCIE_TX0N2', '+3V3'].map((net) => classesOf(project, net)),
      [['usb'], ['pcie'], ['Default'], ['rail']],
    );
  });

  it('follows each version’s rule where several classes match', () => {
    const patterns = { first: 'A*', second: '*B' };
    assert.deepEqual(classesOf(projectOf(patterns, 3), 'AB'), ['first']);
    assert.deepEqual(classesOf(changed(projectOf(patterns, 3), { netclass_assignments: { AB: 'second' } }), 'AB'), [
      'second',
    ]);
    assert.deepEqual(
      classesOf(changed(projectOf(patterns), { netclass_assignments: { AB: ['gone', 'second'] } }), 'AB'),
      ['first', 'second'],
    );
    const listed = {
      classes: [{ name: 'Default' }, { name: 'old', nets: ['AB'] }],
      netclass_patterns: null,
      netclass_assignments: null,
    };
    assert.deepEqual(classesOf(changed(projectOf({}, 2), listed), 'AB'), ['old']);
  });

  it('says so, and does not hang, where a pattern could run without end', () => {
    const project = projectOf({ slow: '(a*)*b' });
    assert.deepEqual([classesOf(project, 'a'.repeat(60)), membership(project).doubts.length], [['Default'], 1]);
  });
});
