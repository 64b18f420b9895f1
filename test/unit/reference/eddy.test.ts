import assert from 'node:assert/strict';
import { assertClose } from '../support/close';
import { jsonOf } from '../support/evaluate';
import { casesIn } from './cases';

interface EddyCase {
  annotation: string;
  /** The thinner of trace and plane, in skin depths. */
  depths: number;
  expect: Record<string, number>;
}

// The rows of the table under "At frequency" in docs/models.md.
const BANDS = [
  { from: 3, below: Infinity, count: 25, r: 0.04, l: 0.001 },
  { from: 1, below: 3, count: 8, r: 0.06, l: 0.02 },
  { from: 0.1, below: 1, count: 19, r: 0.23, l: 0.18 },
  { from: 0, below: 0.1, count: 3, r: 0.08, l: 0.37 },
];

describe('R and L against eddy-current finite elements', function () {
  this.timeout(60_000);

  for (const { from, below, count, r, l } of BANDS) {
    it(`holds the manual’s figures for ${from} ≤ skin depths < ${below}`, () => {
      const cases = casesIn<EddyCase>('eddy').filter(({ depths }) => depths >= from && depths < below);
      assert.equal(cases.length, count);
      for (const { annotation, expect } of cases) {
        const result = jsonOf(annotation);
        for (const [path, expected] of Object.entries(expect)) {
          const actual = path.split('.').reduce((node, key) => node[key], result);
          assertClose(actual, expected, path.endsWith('.r') ? r : l, `${annotation}: ${path}`);
        }
      }
    });
  }
});
