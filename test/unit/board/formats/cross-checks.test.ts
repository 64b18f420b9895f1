import assert from 'node:assert/strict';
import { assertRefused, inner, stackupOf, table, warningsOf } from './support';

const HEADER = 'Layer|Material|Thickness|Notes';
const TOP = ['Top|Copper|35um', '|Prepreg|0.2mm'];
const BOTTOM = ['|Prepreg|0.2mm', 'Bottom|Copper|35um'];
const withMiddle = (...rows: string[]) => table(HEADER, ...TOP, ...rows, ...BOTTOM);
const withCore = (core: string) => withMiddle('In1|Copper|35um', core, 'In2|Copper|35um');
const coreOf = (core: string) => stackupOf(withCore(core)).layers.find(({ role }) => role === 'core')!.t;

describe('a core and its copper', () => {
  const bare: [row: string, mm: number][] = [
    ['|Core|1.1 mm incl. Cu', 1.03],
    ['|Core|1.1mm|copper included', 1.03],
    ['|Core|1.1mm|inkl. Kupfer', 1.03],
    ['|Core|1.1mm|Cu to Cu', 1.03],
    ['|Core, 1.1 mm with copper|1.1mm', 1.03],
    ['|Core|1.03mm|1.1mm 1/1oz with copper', 1.03],
    ['|Core (excluding copper)|1.1mm', 1.1],
    ['|Core|1.1mm|not including the foils', 1.1],
    ['|Core|1.1mm|copper not included', 1.1],
  ];
  for (const [row, mm] of bare)
    it(`${row} is ${mm} mm of dielectric`, () => assert.equal(coreOf(row), Number(`${mm}e-3`)));

  it('may be said to include it once for the table, which leaves the prepreg alone', () => {
    const text = withCore('|Core|1.1mm');
    for (const said of [
      text.replace('Thickness', 'Thickness (core incl. Cu)'),
      `${text}\n\nCores include their copper.`,
    ]) {
      assert.match(inner(said), /prepreg 200\/.*core 1030\/.*prepreg 200\//);
    }
    assert.match(inner(`${text}\n\nCores do not include their copper.`), /core 1100/);
  });

  it('gets a warning where “with copper” may or may not be about the thickness', () => {
    assert.deepEqual(warningsOf(withCore('|Core|1.1mm|w/ Cu')), ['unclear-value']);
  });

  it('says what it subtracted', () => {
    assert.match(stackupOf(withCore('|Core|1.1 mm incl. Cu')).warnings[0].message, /its dielectric is 1\.03 mm/);
  });

  it('is refused where the copper to subtract is not known', () => {
    assertRefused(
      withMiddle('In1|Copper|', 'C1|Core including copper|1.1mm', 'In2|Copper|'),
      'unclear-thickness',
      /C1 includes copper/,
    );
    assertRefused(withCore('P2|Prepreg|0.3mm|includes the inner copper'), 'unclear-thickness', /P2/);
  });

  for (const row of [
    'Mid|Core with 1 oz copper both sides|1mm',
    'Mid|FR4 core|1mm|clad 18/18',
    'Mid|Double-sided laminate|1mm',
    'Mid|CCL H/H oz|1mm',
    'Mid|Core H/H|1mm',
    'Mid|FR4 core 35/35|1mm',
  ]) {
    it(`is refused in one row: ${row}`, () => assertRefused(withMiddle(row), 'unknown-layer', /Mid is a clad core/));
  }

  it('is refused under the name of its copper', () => {
    assertRefused(withMiddle('Inner 1|Core|1mm'), 'unknown-layer', /Inner 1/);
    assertRefused(withMiddle('In1 / In2|Core|1mm'), 'unknown-layer', /clad core/);
  });

  it('may have none', () =>
    assert.match(inner(withMiddle('|Core, copper removed|1mm')), /prepreg 200.*core 1000.*prepreg 200/));
});

describe('a weight beside a thickness', () => {
  const outer = (row: string) => table('Layer|Material|Thickness|Weight', row, 'Core||1mm', 'Bottom||35um');

  it('may differ by processing', () => {
    for (const row of [
      'Top|1 oz|30um',
      'Top||15.2um|0.5',
      'Top||1.4 mil (1oz)',
      'Top|0.5 oz + plating|43um',
      'Top|0.5oz + 0.5oz|35um',
    ]) {
      assert.deepEqual(warningsOf(outer(row)), [], row);
    }
  });

  it('is refused where the two cannot both be right', () => {
    for (const row of ['Top|Copper 2 oz|35um', 'Top||18um|1', 'Top||18um (1 oz)', 'Top|½ oz|105um']) {
      assertRefused(outer(row), 'contradictory-thickness', /weight of Top/);
    }
    assertRefused(
      withMiddle('In1|Copper|35um|0.5 oz', '|Core|1mm', 'In2|Copper|35um'),
      'contradictory-thickness',
      /In1/,
    );
  });

  it('gets a warning where plating may explain it', () =>
    assert.deepEqual(warningsOf(outer('Top|½ oz|43um')), ['contradictory-thickness']));

  it('gets a warning where the material names another length', () => {
    assert.deepEqual(warningsOf(withCore('|Core 0.5 mm|1mm')), ['contradictory-thickness']);
  });
});

describe('a count of sheets beside a thickness', () => {
  const plies = (row: string) => table('Layer|Material|Qty|Thickness', 'Top|||1oz', row, 'Bottom|||1oz');

  it('is refused where the thickness is that of one', () => {
    assertRefused(plies('PP|2x 7628||0.2mm'), 'contradictory-thickness', /2 sheets of 7628/);
    assertRefused(plies('PP|2116|3|0.12mm'), 'contradictory-thickness', /3 sheets/);
  });

  it('gives a ply for each where the thickness is said to be that of one', () => {
    const texts = [
      plies('PP|2 sheets of 1080||0.08 mm each'),
      plies('PP|Prepreg (x2)||0.08 mm/ply'),
      plies('PP|two plies, 0.08 mm each||0.08 mm'),
      plies('PP|FR4|2|0.08 mm').replace('Thickness', 'Thickness per ply'),
    ];
    for (const text of texts) assert.match(inner(text), /^copper 35, (prepreg 80\S* \S+, ){2}copper 35$/, text);
    const both = plies('PP|two plies, 0.08 mm each||0.16 mm');
    assert.deepEqual([/, prepreg 160[^,]*, copper/.test(inner(both)), warningsOf(both)], [true, []]);
  });

  it('is read where it is that of all, and questioned where nothing tells', () => {
    assert.deepEqual(warningsOf(plies('PP|7628*2||0.4mm')), []);
    assert.deepEqual(warningsOf(plies('PP|FR4|2|0.2mm')), ['unclear-value']);
  });
});

describe('a stated total', () => {
  const withTotal = (total: string) => `${withCore('|Core|1.03mm')}\n${total}`;

  it('may be nominal, or be that of a part', () => {
    for (const total of [
      '|Total||1.6 mm ±10%|',
      '|**Total**||62 mil|',
      '|Total copper||140um|',
      '\nTotal thickness: 1.57 mm',
      '\nThe board is 50 mm long.',
    ]) {
      assert.deepEqual(warningsOf(withTotal(total)), [], total);
    }
  });

  it('is refused where the layers fall short of it', () => {
    for (const total of [
      '|Total||2 mm|',
      '|Finished thickness: 1.2 mm|',
      '|Finished board||0.8 mm|',
      '\n**Total thickness:** 2.0 mm',
    ]) {
      assertRefused(withTotal(total), 'wrong-total', /add up to 1\.57 mm/);
    }
  });

  it('gets a warning where it was added up, and is off by a thin ply', () => {
    assert.deepEqual(warningsOf(withTotal('|Total||1.646 mm|')), ['wrong-total']);
  });
});

describe('layer numbers', () => {
  const stack = (...labels: string[]) =>
    table('Layer|Material|Thickness', ...labels.flatMap((label) => ['|Core|0.2mm', `${label}|Copper|1oz`]).slice(1));

  for (const labels of [
    '1 2 4',
    'Top In1 In3 Bottom',
    'Top L3 Bottom',
    'Top Inner3 Bottom',
    'Top In1 In2',
    'L1 L2 L2 L3',
    '1 3 2 4',
  ]) {
    it(`are refused as ${labels}`, () => assertRefused(stack(...labels.split(' ')), 'layer-count'));
  }

  for (const labels of [
    '1 2 3 4',
    '1 2 15 16',
    'Top L2 L3 Bottom',
    'Top In1 In2 Bottom',
    'Top GND In1 PWR In2 Bottom',
    'Top Inner2 Inner3 Bottom',
    'L4 L3 L2 L1',
  ]) {
    it(`are read as ${labels}`, () =>
      assert.deepEqual(
        warningsOf(stack(...labels.split(' '))).filter((code) => code === 'layer-count'),
        [],
      ));
  }

  it('get a warning where they start below the top', () =>
    assert.deepEqual(warningsOf(stack('L3', 'L4')), ['layer-count']));
});

describe('a row that stands for layers, or is not filled in', () => {
  it('is refused where it abridges the table', () => {
    assertRefused(withMiddle('Inner (x4)|Copper|18um'), 'layer-count', /several layers/);
    const half = table(HEADER, 'L1|Copper|1oz', '|Prepreg|0.2mm', 'L2|Copper|1oz', '(lower half mirrored)');
    assertRefused(half, 'layer-count', /not listed/);
    assert.deepEqual(warningsOf(`${withCore('|Core|1mm')}\n|The two halves mirror each other|`), []);
  });

  it('never drops out without a word', () => {
    assertRefused(withMiddle('Filler||TBD'), 'unknown-layer', /Filler/);
    assertRefused(withMiddle('|2116|TBD'), 'missing-thickness');
    assert.equal(inner(withMiddle('GND||TBD')).split(', ').length, 5);
    assert.deepEqual(warningsOf(withMiddle('Shield')), ['row-ignored']);
  });
});

describe('a row that is usually left out', () => {
  it('is refused inside the board', () =>
    assertRefused(withMiddle('Stiffener|Steel|0.3mm'), 'unknown-layer', /Stiffener/));
});

describe('a mask in a table', () => {
  const warningsOfMask = (row: string) =>
    warningsOf(table('Layer|Thickness|Dk', row, 'Top|1oz', 'Core|1mm|4', 'Bottom|1oz'));

  it('is questioned for its Dk, and only once for its thickness', () => {
    assert.deepEqual(['Mask|20um|38', 'Mask|0.2mm|3.8'].map(warningsOfMask), [['unusual-value'], ['thick-mask']]);
  });
});
