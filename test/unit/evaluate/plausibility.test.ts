import assert from 'node:assert/strict';
import { DEFAULT_DISPLAY } from '../../../src/notation/show';
import { brief, summarize } from '../../../src/present/text/summary';
import { answered, assertProblem, codesIn, FOUR_LAYERS, problemsIn, valuesOf } from '../support/evaluate';

const STRIP = '@microstrip h=0.2104mm t=35um er=4.4';

describe('fab limits', () => {
  const messagesIn = (text: string) => problemsIn(text).map(({ message }) => message);
  const isBelow = (text: string) => codesIn(text).includes('below-fab-limit');

  it('take the tick from a width that cannot be etched, and fail nothing', () => {
    const result = answered(`${STRIP} z0=135 w=?`);
    assert.deepEqual(
      result.problems.map(({ severity, code }) => [severity, code]),
      [['warning', 'below-fab-limit']],
    );
    assert.equal(summarize(result, DEFAULT_DISPLAY).verdict?.mark, '⚠');
    assert.match(brief(result, DEFAULT_DISPLAY)!, /^→ 0\.0\d+ mm ⚠$/);
  });

  it('are 0.025 mm in foil, 0.075 mm on a stackup, and absent in thin film', () => {
    const lines = [
      [`${STRIP} w=0.025mm`, `${STRIP} w=0.024mm`],
      [`${FOUR_LAYERS}@trace layer=L1 w=0.075mm`, `${FOUR_LAYERS}@trace layer=L1 w=0.074mm`],
      ['@cpw w=10um g=6um h=0.5mm t=8um er=9.9', '@cpw w=10um g=6um h=0.5mm t=9um er=9.9'],
    ];
    for (const pair of lines) assert.deepEqual(pair.map(isBelow), [false, true], pair[0]);
  });

  it('hold for each kind of gap', () => {
    assertProblem(`${STRIP} w=0.2mm s=«0.02mm»`, 'below-fab-limit', /narrowest gap, 25 µm.*mins= on @defaults/);
    assertProblem(`${FOUR_LAYERS}@trace layer=L1 w=0.2mm g=«0.05mm»`, 'below-fab-limit', /mins= on @stackup/);
  });

  it('come from a preset, unless @defaults or, before it, @stackup says otherwise', () => {
    const trace = '\n@trace layer=L1 w=0.1mm';
    const preset = '@stackup preset=OSHPark-2-layer';
    assert.match(messagesIn(preset + trace)[0], /below OSH Park’s narrowest trace, 0\.1524 mm/);
    assert.deepEqual(messagesIn(`@defaults minw=0.09mm\n${preset}${trace}`), []);
    assert.deepEqual(messagesIn(`@defaults minw=0.09mm\n${preset} minw=0.2mm${trace}`), [
      'w = 0.100 mm is below the narrowest trace, 0.2 mm.',
    ]);
  });

  it('keep a trace’s limit apart from a gap’s', () => {
    assert.equal(isBelow(`@defaults minw=0.3mm\n${STRIP} w=0.3mm s=0.1mm`), false);
    assert.equal(isBelow(`@defaults mins=0.3mm\n${STRIP} w=0.1mm s=0.3mm`), false);
  });
});

describe('figures far from anything real', () => {
  const slips = [
    '@microstrip w=0.35mm h=«210mm» t=35um er=4.4',
    '@microstrip w=0.35mm h=«0.2mil» t=35um er=4.4',
    '@microstrip w=0.35mm h=0.21mm t=35um er=«44»',
    '@microstrip w=0.35mm h=0.21mm t=«0.035um» er=4.4',
    `${STRIP} w=0.35mm tand=«0.5»`,
    `${STRIP} w=0.35mm mask=«20mil»`,
    `${STRIP} w=0.35mm rough=«2mil»`,
    `${STRIP} w=0.35mm len=«25m»`,
    `${STRIP} w=0.35mm sigma=«5.8e9»`,
    '@coax din=1mm dout=«3m» er=2.1',
  ];
  for (const slip of slips) it(`are questioned in ${slip}`, () => assertProblem(slip, 'unusual-value'));

  it('are questioned on a layer, and again on each trace that rests on it', () => {
    const text = `${FOUR_LAYERS.replace('t=1.065mm', 't=1.065in')}@trace layer=L1 z0=50`;
    assert.deepEqual(codesIn(text), ['unusual-value', 'unusual-value']);
    assert.match(problemsIn(text)[0].message, /^The thickness of .*, 27\.05\d* mm, is far outside/);
  });

  it('leave alone what is rare but real', () => {
    const real = [
      '@microstrip w=25um h=25um t=12um er=3.4',
      '@cpw w=10um g=6um h=0.5mm t=0.2um er=11.9',
      '@microstrip w=12mm h=6.35mm t=6oz er=2.2',
      '@coax din=66mm dout=152mm er=1 len=300m',
      `${STRIP} w=0.35mm sigma=1.4e6`,
    ];
    assert.deepEqual(real.flatMap(codesIn), []);
  });

  it('refuse a resistivity given as sigma, and offer the conductivity that it means', () => {
    const text = `${STRIP} w=0.35mm f=1GHz sigma=1.7e-8`;
    const [{ severity, code, message, fixes }] = problemsIn(text);
    assert.deepEqual([severity, code], ['error', 'not-a-conductivity']);
    assert.match(message, /resistivity/);
    assert.deepEqual(valuesOf(text.replace('1.7e-8', fixes![0].text)), valuesOf(text.replace('1.7e-8', '5.88e7')));
  });
});
