import assert from 'node:assert/strict';
import fc from 'fast-check';
import { outline } from '../../../src/engine/field/outline';
import { scalesOf } from '../../../src/engine/field/scales';
import { assertClose } from '../support/close';
import { assertSameModes, sectionOf, solvedModes, type Row } from './modes';
import { ply, rowOf } from './reference';
import { ratio, sections } from './sections';

const PAIR = 'w=0.2mm wtop=0.17mm s=0.1mm h=0.15mm t=35um er=4.4';
const pair = (more = ''): Row => rowOf(`@microstrip ${PAIR} ${more}`);
const assertAlike = (a: Row, b: Row): void => assertSameModes(solvedModes(a), solvedModes(b), 2e-5);

describe('field solver geometry', function () {
  this.timeout(60_000);

  it('ignores a mask of no thickness, or of air', () => {
    assertAlike(pair('mask=0 ermask=3.8'), pair());
    assertAlike(pair('mask=20um ermask=1'), pair());
  });

  it('treats a mask that buries the copper as a cover', () => {
    assertAlike(pair('mask=60um masktrace=25um ermask=3.8'), pair('cover=25um er2=3.8'));
    assertAlike(pair('mask=35um masktrace=0 ermask=3.8'), pair('cover=0 er2=3.8'));
  });

  it('lets the mask displace the plies above, up to the plane', () => {
    const stripline = rowOf(`@stripline ${PAIR} er2=2`);
    assertAlike({ ...stripline, mask: { ...ply(1e-3, 3), onCopper: 0 } }, rowOf(`@stripline ${PAIR} er2=3`));
  });

  it('passes smoothly through the mask closing a gap', () => {
    const closing = 50e-6 / Math.hypot(1, 15 / 35);
    const coated = (trace: number): Row => ({ ...pair(), mask: { ...ply(0, 3.8), onCopper: trace } });
    for (const k of [1 - 1e-5, 1 - 1e-9, 1 + 1e-9, 1 + 1e-5]) assertAlike(coated(k * closing), coated(closing));
  });

  it('is the same upside down', () => {
    const upright = { ...pair('g=0.2mm'), below: [ply(1e-4, 1), ply(2e-4, 4)] };
    const flipped = { w: 0.17e-3, wtop: 0.2e-3, s: 0.13e-3, g: 0.23e-3, planeBelow: false, planeAbove: true };
    assertAlike({ ...upright, ...flipped, below: [ply(1e-4, 1)], above: upright.below }, upright);
  });

  it('splits a share among twenty equal plies', () => {
    const [whole] = solvedModes(pair());
    const sliced = solvedModes({ ...pair(), below: Array.from({ length: 20 }, () => ply(0.15e-3 / 20, 4.4)) });
    assertSameModes([sliced[0]], [whole], 2e-5);
    assertClose(
      sliced[0].shares.reduce((a, b) => a + b),
      whole.shares[0],
      1e-4,
    );
    assert.ok(sliced[0].shares[0] > sliced[0].shares[19]);
  });

  it('tends to the thin strip as the copper thins', () => {
    const line = (t: string): Row => rowOf(`@microstrip w=1mm g=0.3mm h=1mm er=4.4 t=${t}`);
    assertAlike(line('0.0002um'), line('0'));
  });

  it('closes every region, however nearly its details coincide', () => {
    const nearly = fc.tuple(ratio(1e-9, 1e-4), fc.constantFrom(-1, 0, 1)).map(([size, sign]) => 1 + sign * size);
    const closes = fc.property(
      sections,
      nearly,
      nearly,
      fc.nat(2),
      fc.nat(2),
      fc.boolean(),
      (section, a, b, i, j, isHalf) => {
        const { w, wtop, t, s = w } = section;
        const trace = [a * 1e-5, Math.abs(a - 1) * t, (a * s) / 2 / Math.hypot(1, t && (w - wtop) / 2 / t)][i];
        const mask = { ...ply([b * t, b * (t + trace), Math.abs(b - 1) * t][j], 3.8), onCopper: trace };
        const coated = sectionOf({ ...section, mask });
        const balance = new Map<string, number>();
        for (const { from, to, left, right } of outline(coated, scalesOf(coated), { far: 1, isHalf })) {
          assert.notDeepEqual(from, to);
          for (const end of [from, to].filter(([x]) => x > (isHalf ? 0 : -1) && x < 1)) {
            const change = (end === from ? 1 : -1) * (2 ** left - 2 ** right);
            balance.set(end.join(), (balance.get(end.join()) ?? 0) + change);
          }
        }
        assert.ok([...balance.values()].every((sum) => sum === 0));
      },
    );
    fc.assert(closes, { seed: 7, numRuns: 2000, endOnFailure: true });
  });
});
