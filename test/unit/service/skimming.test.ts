import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { Entry } from '../../../src/evaluate/document/items';
import { outlineAround } from '../../../src/evaluate/document/outline';
import { Report } from '../../../src/evaluate/document/report';
import { resolveEntry } from '../../../src/evaluate/document/resolve';
import type { Dialect } from '../../../src/notation/finding/dialect';
import { pointAt } from '../../../src/service/workspace/job';
import { FOUR_LAYERS } from '../support/evaluate';
import { missingLines } from './support';

const LINES = [
  '@microstrip w=1mm h=1mm',
  '@trace layer=L1 w=1mm',
  '@trace layer=L1 w=1mm stackup=other',
  '@coax t=1mm er=4',
  '@gap t=1mm',
  '@microstrip w=2mm h=1mm zline-ignore',
  '@defaults er=4 t=1oz',
  '@defaults er=3',
  '@defalts er=2',
  '@stackup preset=JLC04161H-7628 planes=L2,L3',
  '@stackup other preset=JLC04161H-3313',
  '@stackup\n@copper t=35um\n@core t=1mm er=4\n@copper t=35um',
  '@core t=0.5mm er=3\n@copper t=35um',
  '@cupper t=35um',
  'core t=1mm er=4',
  'Some words.',
  '```',
  '',
];

describe('an outline around one place', () => {
  it('gives its entry the meaning, and every stackup the layers, that the whole outline gives', () => {
    let skimmed = 0;
    const documents = fc.array(fc.constantFrom(...LINES), { minLength: 3, maxLength: 12, size: 'max' });
    const dialects = fc.constantFrom<Dialect>('stackup', 'markdown', 'plain');
    const agrees = fc.property(documents, dialects, (lines, dialect) => {
      const text = lines.join('\n');
      const whole = Report.of(text, dialect);
      const meaning = ({ boards }: Report, entry: Entry) => {
        const found = resolveEntry(entry, boards, entry.annotation.span.start);
        return [Array.isArray(found) ? found : found.design, boards.map(({ stackup }) => stackup?.layers)];
      };
      for (const entry of whole.entries) {
        const { span } = entry.annotation;
        const outline = outlineAround(text, dialect, pointAt(span.start));
        if (!outline) continue;
        if (outline.entries.length < whole.entries.length) skimmed++;
        const around = new Report(outline);
        assert.deepEqual(meaning(around, around.entryAt(span.start)!), meaning(whole, entry));
      }
    });
    fc.assert(agrees, { seed: 7, numRuns: 1500, endOnFailure: true });
    assert.ok(skimmed > 500, `Only ${skimmed} outlines left anything out.`);
  });

  it('reads one entry of ten thousand, and the one below the stack', () => {
    const text = FOUR_LAYERS + missingLines(10_000);
    assert.equal(outlineAround(text, 'stackup', pointAt(text.length - 5))!.entries.length, 2);
  });
});
