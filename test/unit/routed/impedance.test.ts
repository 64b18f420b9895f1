import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readStackups } from '../../../src/board/formats';
import { CLOSE_DETAIL, FULL_DETAIL } from '../../../src/board/routed/cut/detail';
import { sketchOf } from '../../../src/board/routed/cut/sketch';
import { RoutedBoard } from '../../../src/board/routed/routed-board';
import { exactImpedanceOf, impedanceOf, solvedCount, type Impedance } from '../../../src/evaluate/routed/impedance';
import { cutAt } from '../../../src/evaluate/routed/subject';
import { assertClose } from '../support/close';
import { valuesOf } from '../support/evaluate';
import { along, arc, boardOf, OUTER, pad, PLANES, track, via, zone, type Box } from './boards';
import { CLOSELY, codesOf, layoutOf, runAt, scanned, scannedNet } from './support';

const LINE = along('A', 0, 10);
const PAIR = [along('D+', 0, 10, { width: 0.2 }), along('D-', 0, 10, { y: 0.35, width: 0.2 })];
const BARE = 'h=0.2mm t=35um er=4.2';
const beside = (gap: number, layer = 'F.Cu') => zone('GND', layer, { holes: [[-5, -0.15 - gap, 15, 0.15 + gap]] });
const opening = (width: number) => `(gr_line (start -1 0) (end 11 0) (stroke (width ${width})) (layer "F.Mask"))`;
const slot = (width: number): Box[] => [[-5, -width / 2, 15, width / 2]];

describe('the impedance along a track', () => {
  // prettier-ignore
  const CASES: [what: string, parts: string[], line: string][] = [
    ['over a plane', [LINE, ...PLANES], `@microstrip w=0.3mm ${OUTER}`],
    ['on the underside', [along('A', 0, 10, { layer: 'B.Cu' }), ...PLANES], `@microstrip w=0.3mm ${OUTER}`],
    ['in a pour', [LINE, beside(0.13), ...PLANES], `@gcpw w=0.3mm g=0.13mm ${OUTER}`],
    ['beside one pour', [LINE, zone('GND', 'F.Cu', { box: [-5, 0.3, 15, 9] }), ...PLANES], `@gcpw w=0.3mm g=0.15mm g2=none ${OUTER}`],
    ['between two tracks', [LINE, along('B', 0, 10, { y: 0.45 }), along('C', 0, 10, { y: -0.45 }), ...PLANES], `@gcpw w=0.3mm g=0.15mm wg=0.3mm ${OUTER}`],
    ['in a pour with no plane', [LINE, beside(0.2)], '@cpw w=0.3mm g=0.2mm h=1.436mm t=35um er=4.3 mask=20um ermask=3.8'],
    ['where the mask is opened', [LINE, opening(2), ...PLANES], `@microstrip w=0.3mm ${BARE}`],
    ['that opens its own mask', [LINE.replace('(layer "F.Cu")', '(layers "F.Cu" "F.Mask") (solder_mask_margin 0.5)'), ...PLANES], `@microstrip w=0.3mm ${BARE}`],
    ['between two planes', [along('A', 0, 10, { layer: 'In1.Cu' }), zone('GND', 'F.Cu'), PLANES[1]], '@stripline w=0.3mm h=1mm h2=0.2mm t=18um er=4.6 er2=4.2'],
    ['that a zone of its net widens', [LINE, zone('A', 'F.Cu', { box: [0, -0.4, 10, 0.4] }), ...PLANES], `@microstrip w=0.8mm ${OUTER}`],
  ];
  for (const [what, parts, line] of CASES) {
    it(`is that of the same line typed: ${what}`, async () => {
      const { z0, delay } = valuesOf(line);
      const net = await scannedNet(parts);
      assertClose(runAt(net, 5).z0, z0, CLOSELY);
      assertClose(net.delay, 0.01 * delay, CLOSELY);
    });
  }

  it('reaches down to the next plane, through a layer that has no copper', async () => {
    const stack =
      '@stackup\n@mask t=20um er=3.8\n@copper t=35um\n@prepreg t=0.218mm er=4.2\n@core t=1mm er=4.6\n@copper t=18um plane';
    assertClose(
      runAt(await scannedNet([LINE, PLANES[1]]), 5).z0,
      valuesOf(`${stack}\n@trace layer=L1 w=0.3mm`).z0,
      CLOSELY,
    );
  });

  it('is differential for a pair, and twice a track’s own where the partner is away', async () => {
    const net = await scannedNet([...PAIR, along('D+', 10, 20, { width: 0.2 }), ...PLANES], 'D+');
    assertClose(runAt(net, 5).zdiff, valuesOf(`@microstrip w=0.2mm s=0.15mm ${OUTER}`).zdiff, CLOSELY);
    assertClose(runAt(net, 5).z0, valuesOf(`@gcpw w=0.2mm g=0.15mm g2=none wg=0.2mm ${OUTER}`).z0, CLOSELY);
    assertClose(runAt(net, 15).z0, valuesOf(`@microstrip w=0.2mm ${OUTER}`).z0, CLOSELY);
    assert.equal(runAt(net, 15).zdiff, 2 * runAt(net, 15).z0);
  });

  it('gives each track of an unequal pair its own, and both the same differential one', async () => {
    const { nets } = await scanned([PAIR[0], along('D-', 0, 10, { y: 0.45, width: 0.4 }), ...PLANES], { nets: ['D?'] });
    const [wide, narrow] = [runAt(nets[0], 5, 0.45), runAt(nets[1], 5)];
    assertClose(narrow.zdiff, valuesOf(`@microstrip w=0.2mm w2=0.4mm s=0.15mm ${OUTER}`).zdiff, CLOSELY);
    assertClose(wide.zdiff, narrow.zdiff, CLOSELY);
    assert.ok(wide.z0 < 0.8 * narrow.z0);
  });

  it('finds a partner on the next layer', async () => {
    const pair = [along('D+', 0, 10, { layer: 'In1.Cu' }), along('D-', 0, 10, { layer: 'In2.Cu' })];
    const net = await scannedNet([...pair, zone('GND', 'F.Cu'), zone('GND', 'B.Cu')], 'D+');
    assertClose(runAt(net, 5).zdiff, valuesOf('@broadside w=0.3mm s=1mm h=0.2mm t=18um er=4.6 er2=4.2').zdiff, CLOSELY);
  });

  it('is cut square to a slanting track and to an arc', async () => {
    const { zdiff } = valuesOf(`@microstrip w=0.2mm s=0.15mm ${OUTER}`);
    const slanting = [track('D+', [[0, 0], [4, 3]], 0.2), track('D-', [[-0.21, 0.28], [3.79, 3.28]], 0.2)]; // prettier-ignore
    const curved = [arc('D+', [0, 0], [3, 3], [6, 0], 0.2), arc('D-', [-0.35, 0], [3, 3.35], [6.35, 0], 0.2)];
    assertClose(runAt(await scannedNet([...slanting, ...PLANES], 'D+'), 2, 1.5).zdiff, zdiff, CLOSELY);
    assertClose((await scannedNet([...curved, ...PLANES], 'D+')).zdiff.typical, zdiff, CLOSELY);
  });

  it('is one run through bends, pads and a via’s own clearance, which are not modelled', async () => {
    const route = track('A', [[0, 0], [4, 0], [4, 3], [6, 5]]); // prettier-ignore
    const holed = ['In1.Cu', 'In2.Cu'].map((layer) => zone('GND', layer, { holes: [[5.6, 4.6, 6.4, 5.4]] }));
    const { z0 } = await scannedNet([route, pad('A', [0, 0], [1.5, 1]), via('A', [6, 5]), ...holed]);
    assertClose(z0.min, valuesOf(`@microstrip w=0.3mm ${OUTER}`).z0, CLOSELY);
    assertClose(z0.max, z0.min, 0.01);
  });

  it('rises over a slot in its plane, and follows a slanting edge of one closely', async () => {
    const wedge = `(zone (net "GND") (layer "In1.Cu") (filled_polygon (layer "In1.Cu") (pts (xy -9 -14) (xy 14 9) (xy -9 9))))`;
    const { runs } = await scannedNet([LINE, wedge, PLANES[1]]);
    const steps = runs.slice(1).map(({ z0 }, i) => z0 / runs[i].z0 - 1);
    assert.ok(runs.at(-1).z0 > 1.8 * runs[0].z0);
    assert.ok(
      Math.max(...steps) < 0.02 && Math.min(...steps) > -0.01,
      `${Math.min(...steps)} to ${Math.max(...steps)}`,
    );
  });

  it('is absent, with the reason, where there is no line', async () => {
    for (const [parts, reason] of [
      [[LINE], /no copper is near/],
      [[LINE, zone('A', 'F.Cu'), ...PLANES], /own net’s pour/],
      [[LINE, along('B', 0, 10, { y: 0.2 }), ...PLANES], /touches another net/],
    ] as const) {
      const net = await scannedNet([...parts]);
      assert.deepEqual(
        [net.runs.map(({ z0 }) => z0), net.delay, codesOf(net)],
        [[undefined], undefined, ['unsolved-run']],
      );
      assert.match(net.diagnostics[0].message, reason);
    }
  });

  it('solves one cut for both tracks of a pair, on either side of the board, however long', async () => {
    const pairOn = (name: string, layer: string) =>
      [0, 1].map((i) => along(name + 'PN'[i], 0, 20, { y: 0.333 * i, width: 0.177, layer }));
    const before = solvedCount();
    await scanned([...pairOn('A', 'F.Cu'), ...pairOn('B', 'B.Cu'), ...PLANES]);
    assert.equal(solvedCount() - before, 1);
  });

  it('stays within 1 % of the cut in full detail on a fine mesh, among seeded neighbours and openings', () => {
    const size = (min: number, max: number) => fc.integer({ min, max }).map((microns) => microns / 1000);
    const agrees = fc.property(
      size(100, 600),
      size(100, 900),
      size(100, 700),
      size(100, 1500),
      size(-800, 800),
      (width, gap, other, hole, at) => {
        const text = boardOf([
          along('A', 0, 10, { width }),
          along('B', 0, 10, { y: width / 2 + gap + other / 2, width: other }),
          zone('GND', 'F.Cu', { box: [-5, -9, 15, -width / 2 - other] }),
          zone('GND', 'In1.Cu', {
            holes: slot(hole).map(([left, top, right, bottom]): Box => [left, top + at, right, bottom + at]),
          }),
          PLANES[1],
        ]);
        const subject = { board: new RoutedBoard(layoutOf(text)), stackup: readStackups(text).stackups[0] };
        const cut = cutAt(subject, { net: 'A', allow: 0, etch: 0, isClose: true }, 0.005);
        const { z0 } = impedanceOf(sketchOf(cut, [], CLOSE_DETAIL), 0, false) as Impedance;
        assertClose(z0!, (exactImpedanceOf(sketchOf(cut, [], FULL_DETAIL), 0, false) as Impedance).z0!, 0.01);
      },
    );
    fc.assert(agrees, { seed: 14, numRuns: 25, endOnFailure: true });
  });
});
