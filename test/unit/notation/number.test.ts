import assert from 'node:assert/strict';
import { leadingNumber, withDecimalFractions } from '../../../src/notation/values/number';
import { splitTolerance } from '../../../src/notation/values/tolerance';
import { inner, table } from '../board/formats/support';

describe('a written number', () => {
  const LEADING: [text: string, digits: string, number: number][] = [
    ['0.35mm', '0.35', 0.35],
    [',5 mm', ',5', 0.5],
    ['5.mm', '5.', 5],
    ['−5,8E7', '-5,8E7', -5.8e7],
    ['1/2oz', '1/2', 0.5],
    ['1 ¾oz', '1 ¾', 1.75],
    ['1/0', '1', 1],
  ];
  for (const [text, digits, number] of LEADING) {
    it(`starts ${text}`, () => assert.deepEqual(leadingNumber(text), { digits, number }));
  }

  it('does not start a word', () => assert.equal(leadingNumber('e5'), undefined));

  it('is a fraction among words only where copper or inches are meant', () => {
    const texts = ['1 1/2 oz', '1¼ oz', '1/16"', '18/35 um', '3/4 oz'];
    assert.deepEqual(texts.map(withDecimalFractions), ['1.5 oz', '1.25 oz', '0.0625 "', '18/35 um', '3/4 oz']);
  });
});

describe('a written tolerance', () => {
  for (const sign of ['±', '+/-', '+-', ' + / - ', '+/−', '+/–', ' ± ']) {
    it(`follows "${sign}" in a value and in a table`, () => {
      assert.deepEqual(splitTolerance(`50${sign}10%`), { nominal: '50', tolerance: '10%', suffix: `${sign}10%` });
      const core = `Core|0.8 mm${sign}10%|4.5${sign}0.2`;
      const text = table('Layer|Thickness|Dk', 'Top|¾ oz|', core, 'Bottom|½ oz|');
      assert.equal(inner(text), 'copper 26.25, core 800/4.5, copper 17.5');
    });
  }

  it('is absent without a sign, and empty behind a bare one', () => {
    assert.deepEqual(splitTolerance('1e+3 '), { nominal: '1e+3 ', suffix: '' });
    assert.deepEqual(splitTolerance('?±'), { nominal: '?', tolerance: '', suffix: '±' });
  });
});
