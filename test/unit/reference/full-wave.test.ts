import assert from 'node:assert/strict';
import { assertClose } from '../support/close';
import { valuesOf } from '../support/evaluate';
import { casesIn } from './cases';

interface FullWaveCase {
  annotation: string;
  f: string;
  /** Each value at `f` over its static one. Of a pair, the odd mode's. */
  ratios: { eeff: number; z0: number };
}

const isPair = ({ annotation }: FullWaveCase): boolean => annotation.includes(' s=');

function assertDispersion({ annotation, f, ratios }: FullWaveCase, within: FullWaveCase['ratios']): void {
  const [still, moving] = [annotation, `${annotation} f=${f}`].map(valuesOf).map((values) => values.odd ?? values);
  for (const key of ['eeff', 'z0'] as const) {
    assertClose(moving[key] / still[key], ratios[key], within[key], `${annotation}: ${key}`);
  }
}

// The figures are those under "Accuracy" in docs/models.md.
describe('dispersion against full-wave finite elements', () => {
  const cases = casesIn<FullWaveCase>('full-wave');

  it('has a microstrip’s εeff within 0.5 % and its Z₀ within 1.3 %', () => {
    const strips = cases.filter((reference) => !isPair(reference));
    assert.equal(strips.length, 9);
    for (const strip of strips) assertDispersion(strip, { eeff: 0.005, z0: 0.013 });
  });

  it('has the odd εeff within 1.3 %, and the odd Z₀ within 2.5 % at εr = 4.4 and 3.9 % at 18', () => {
    const pairs = cases.filter(isPair);
    assert.equal(pairs.length, 12);
    for (const pair of pairs) {
      assertDispersion(pair, { eeff: 0.013, z0: pair.annotation.endsWith('er=18') ? 0.039 : 0.025 });
    }
  });
});
