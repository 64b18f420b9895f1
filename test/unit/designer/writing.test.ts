import assert from 'node:assert/strict';
import { Report } from '../../../src/evaluate/document/report';
import { replaced } from '../../../src/notation/replacement';
import { annotationIn, printForm } from '../../../src/service/designer/form';
import { landsIntact, leavesOthers, selfContained } from '../../../src/service/designer/landing';
import { rewrite } from '../../../src/service/designer/rewrite';
import { evaluated, SAMPLE } from './support';

describe('writing from the designer', () => {
  const rewrites = [
    ['@Microstrip  W = 1mm; DK=4,4', '@microstrip er=4,4 w=1mm', '@Microstrip  W = 1mm; DK=4,4'],
    ['@microstrip A w=1mm, h=1mm, er=4', '@gcpw w=2mm er=4 g=1mm', '@gcpw w=2mm, er=4 g=1mm'],
    ['@microstrip w=1mm h=1mm', '@microstrip "a b" t=1oz', '@microstrip "a b" t=1oz'],
    ['@trace A layer="Top side" w=1mm', '@trace B layer=L2 w=1mm', '@trace B layer=L2 w=1mm'],
    ['@microstrip widht=1mm', '@microstrip w=1mm', '@microstrip w=1mm'],
    ['@cpwg width=1mm', '@gcpw w=2mm', '@cpwg width=2mm'],
  ];
  for (const [old, wanted, expected] of rewrites) {
    it(`turns ${old} into ${expected}`, () => {
      assert.equal(replaced(old, rewrite(annotationIn(old), annotationIn(wanted))), expected);
    });
  }

  it('spells out defaults and their unit, tolerances included', () => {
    const evaluation = evaluated('@microstrip w=6±0.5 h=4±10%', [], '@defaults unit=mil er=4.1 mask=1\n');
    const annotation = printForm(selfContained(evaluation));
    assert.equal(annotation, '@microstrip w=6mil±0.5mil h=4mil±10% er=4.1 mask=1mil');
    assert.ok(landsIntact(evaluation, Report.of(`@defaults unit=mm\n${annotation}`), 0));
  });

  it('sees a default that changes the line where it lands', () => {
    assert.ok(!landsIntact(evaluated(SAMPLE), Report.of(`@defaults etch=10um\n${SAMPLE}`), 0));
  });

  it('sees a new line part a stackup from its table', () => {
    const table =
      '| Layer | Type | Thickness | Dk |\n|-|-|-|-|\n| L1 | Copper | 35um | |\n| D | Core | 1mm | 4 |\n| L2 | Copper | 35um | |';
    const report = (...lines: string[]): Report => Report.of(lines.join('\n'), 'markdown');
    const before = report('@stackup main', table);
    assert.ok(leavesOthers(before, report(SAMPLE, '@stackup main', table), 0));
    assert.ok(!leavesOthers(before, report('@stackup main', SAMPLE, table), 0));
  });
});
