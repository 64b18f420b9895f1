import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fieldPicture } from '../../../src/engine/field/picture';
import { solveField } from '../../../src/engine/field/potential';
import { assertClose } from '../support/close';
import { drivesOf, sectionOf } from './modes';
import { rowOf } from './reference';
import { sections } from './sections';

const PAIR = rowOf('@microstrip w=2 wtop=1.8 s=1 h=1.5 t=0.3 er=4.4 mask=0.2 ermask=3.8');
const VIEW = { left: -6, right: 8, bottom: -2, top: 4 };

describe('field picture', function () {
  this.timeout(60_000);

  it("has each conductor's voltage on and in it", () => {
    for (const partner of [-1, 1, 0, 0.4]) {
      const { potentialAt } = solveField(sectionOf(PAIR), [partner, 1]);
      for (const [x, y, volts] of [
        [1.5, 0.15, 1],
        [1.5, 0, 1],
        [2.5, 0, 1],
        [-1.5, 0.3, partner],
        [1, -1.5, 0],
        [3, -4, 0],
      ]) {
        assertClose(potentialAt(x, y), volts, { absolute: 0.01 }, `${partner} V at ${x}, ${y}`);
      }
    }
  });

  it('has a field that is the slope of the potential', () => {
    const { potentialAt, fieldAt } = solveField(sectionOf(PAIR), [-1, 1]);
    for (const [x, y] of [
      [0.2, 0.1],
      [2.6, -0.1],
      [-3, 2],
    ]) {
      const [ex, ey] = fieldAt(x, y);
      assertClose((potentialAt(x - 1e-5, y) - potentialAt(x + 1e-5, y)) / 2e-5, ex, { absolute: 1e-5 });
      assertClose((potentialAt(x, y - 1e-5) - potentialAt(x, y + 1e-5)) / 2e-5, ey, { absolute: 1e-5 });
    }
  });

  it('draws equipotentials at their level, with opposite signs in the odd mode', () => {
    const { potentialAt } = solveField(sectionOf(PAIR), [-1, 1]);
    const { equipotentials } = fieldPicture(sectionOf(PAIR), [-1, 1], VIEW);
    assert.equal(new Set(equipotentials.map(({ level }) => level)).size, 18);
    for (const { level, points } of equipotentials) {
      for (const [x, y] of points) assertClose(potentialAt(x, y), level, { absolute: 0.01 });
    }
  });

  it('runs field lines from the trace to the planes', () => {
    const section = rowOf('@stripline w=1 h=1 h2=1.5 t=0.1 er=4 er2=2');
    const { potentialAt } = solveField(sectionOf(section), [1]);
    const { fieldLines } = fieldPicture(sectionOf(section), [1], VIEW);
    assert.equal(fieldLines.length, 24);
    for (const line of fieldLines) {
      const volts = line.map(([x, y]) => potentialAt(x, y));
      assertClose(volts[0], 1, 0.01);
      assertClose(volts.at(-1), 0, { absolute: 0.01 });
      assert.ok(volts.every((value, i) => i === 0 || value < volts[i - 1] + 1e-4));
    }
  });

  it('stays inside the view for any section', () => {
    const inside = fc.property(sections, (section) => {
      const view = { left: -1.5 * section.w, right: 3 * section.w, bottom: -section.w, top: section.w };
      const { equipotentials, fieldLines } = fieldPicture(sectionOf(section), drivesOf(section)[0], view);
      assert.ok(equipotentials.length > 0 && fieldLines.length > 0);
      for (const [x, y] of [...equipotentials.flatMap(({ points }) => points), ...fieldLines.flat()]) {
        assert.ok(x >= view.left && x <= view.right && y >= view.bottom && y <= view.top);
      }
    });
    fc.assert(inside, { seed: 7, numRuns: 20, endOnFailure: true });
  });
});
