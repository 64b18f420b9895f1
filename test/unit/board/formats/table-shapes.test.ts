import assert from 'node:assert/strict';
import { decodeText } from '../../../../src/board/decode';
import { readStackups } from '../../../../src/board/formats';
import { copperLayers } from '../../../../src/board/model';
import { answered, problemsIn, resultsOf } from '../../support/evaluate';
import { assertRefused, inner, stackupOf, table, warningsOf } from './support';

const TWO = 'copper 35, core 800/4.3, copper 35';
const FOUR = 'copper 35, prepreg 100/4.1, copper 18, core 1200/4.5, copper 18, prepreg 100/4.1, copper 35';
const unmarked = (text: string) => inner(text).replaceAll('plane', 'copper');

describe('tables of other shapes', () => {
  const twoLayers: Record<string, string> = {
    'lengths under any header': table('Layer|Spec|Use', 'Top|1 oz|', 'Core|0.8 mm, Dk 4.3|', 'Bottom|1 oz|'),
    'lengths in the material': table(
      'Layer|Material',
      '1|Copper 35 µm',
      '|FR-4 core, 0.8 mm, εr = 4.3',
      '2|Copper 35 µm',
    ),
    'lengths beside those of traces': table(
      'Layer|Trace width|Build',
      'Top|0.2 mm|35 µm',
      'Core|0.2 mm|0.8 mm, Er 4.3',
      'Bottom|0.2 mm|35 µm',
    ),
    'an effective Dk before the real one': table(
      'Layer|Thickness|Er eff|Er',
      'Top|1oz',
      'Core|0.8mm|3.1|4.3',
      'Bottom|1oz',
    ),
    'a process Dk before the design Dk': table(
      'Layer|Thickness|Process Dk|Design Dk',
      'Top|1oz',
      'Core|0.8mm|4.1|4.3',
      'Bottom|1oz',
    ),
    'a frequency between Dk and its value': table(
      'Layer|Thickness|Notes',
      'Top|1oz',
      'Core|0.8mm|Dk(10GHz)=4.3',
      'Bottom|1oz',
    ),
    'the dielectric to the next layer': table(
      'Layer|Copper|Dielectric to next layer|Er',
      'L1|1oz|0.8 mm core|4.3',
      'L2|1oz',
    ),
    'a weight that is only on offer': table(
      'Layer|Thickness|Dk|Notes',
      'Top|35um||2 oz optional',
      'Core|0.8mm|4.3',
      'Bottom|1oz',
    ),
    'a CSV with no word for thickness': 'Layer;Build\nTop;35 µm\nCore;0,8 mm, Dk 4,3\nBottom;35 µm',
    'a finish in the layer’s name': table(
      'Layer|Material|Thickness|Dk',
      'Top (ENIG)|Copper|35um',
      'Core||0.8mm|4.3',
      'Bottom (ENIG)|Copper|35um',
    ),
    'a copper-clad laminate': table(
      'Layer|Material|Thickness|Dk',
      'Top||35um',
      'Core|Copper clad laminate|0.8mm|4.3',
      'Bottom||35um',
    ),
    'a row longer than its header': table('Layer|Thickness', 'Top|35um', 'Core|0.8mm|Dk 4.3', 'Bottom|35um'),
    'a table in a list in a quote': table('Layer|Thickness|Dk', 'Top|35um', 'Core|0.8mm|4.3', 'Bottom|35um')
      .replace(/^/gm, '>   ')
      .replace('>  ', '> -'),
    'a table with no outer bars':
      'Layer | Thickness | Dk\n- | - | -\nTop | 35um |\nCore | 0.8mm | 4.3\nBottom | 35um |',
    'tabs four wide': 'Layer\t\tThickness\tDk\nTop\t\t\t35um\nCore\t\t0.8mm\t\t4.3\nBottom\t\t35um',
    'tabs eight wide': 'Layer\t\tThickness (mm)\tDk\nTop\t\t0.035\nCore laminate\t0.8\t\t4.3\nBottom\t\t0.035',
    'tabs around empty cells':
      'Layer\tType\tThickness (mm)\tWeight\tDk\nTop\tCu\t0.035\nCore\tFR4\t0.8\t\t4.3\nBottom\tCu\t0.035',
    'columns of spaces':
      'Stack:\n\nLayer     Thickness (mm)   Dk\n-------------------------------\nTop                0.035\nCore               0.8     4.3\nBottom             0.035\n\nThanks',
    'a note with colons':
      'Stackup:\n- Top copper: 35 µm (1 oz)\n- Core: 0.8 mm FR4, Er 4.3\n- Bottom copper: 35 µm\nMin track width on top: 0.15 mm',
    'a note with the figure first': '1 oz copper (top)\n0.8mm core, Dk 4.3\n1 oz copper (bottom)\nTotal 0.9 mm',
    'a drawing in a fence':
      '# Board\n\n```\n===== L1 35um =====\n..... core 0.8mm Er=4.3 .....\n===== L2 35um =====\n```',
    'KiBot’s report': table(
      'Name|Type|Color|Thickness|Material|Epsilon_r|Loss tangent',
      'F.Cu|copper||35',
      'dielectric 1|core||800|FR4|4.3|0.02',
      'B.Cu|copper||35',
    ),
  };
  for (const [name, text] of Object.entries(twoLayers)) it(`reads ${name}`, () => assert.equal(inner(text), TWO));

  const fourLayers: Record<string, string> = {
    'a core’s foils': table(
      'Layer|Material|Thickness (um)|Dk',
      '1|Foil|35',
      '|PP|100|4.1',
      '2|Core foil|18',
      '|Core|1200|4.5',
      '3|Laminate Cu|18',
      '|PP|100|4.1',
      '4|Foil|35',
    ),
    'the dielectric above in each row': table(
      'Layer|Cu (µm)|Dielectric above',
      'L1|35|',
      'L2|18|prepreg 0.1 mm Dk 4.1',
      'L3|18|core 1.2 mm Dk 4.5',
      'L4|35|prepreg 0.1 mm Dk 4.1',
    ),
    'a dielectric with columns of its own': table(
      'Layer|Copper thickness|Material|Dielectric thickness (mm)|Dk',
      'Top|35um|Prepreg|0.1|4.1',
      'In1|18um|Core|1.2|4.5',
      'In2|18um|Prepreg|0.1|4.1',
      'Bottom|35um|||',
    ),
    'rows that a comment and a remark interrupt': table(
      'Layer|Thickness|Dk',
      'L1|35um',
      'PP|0.1mm|4.1',
      'L2|18um',
      'Core|1.2mm|4.5',
      'L3|18um',
      'PP|0.1mm|4.1',
      'L4|35um',
    )
      .replace('|Core', '<!-- |Core|1mm|4| -->\n|Core')
      .replace('|L4', 'mirrored here\n|L4'),
    'a note with a remark in its midst':
      'L1 signal 35um\nprepreg 2116 0.1mm (Dk 4.1)\nL2 GND 18um\n(as quoted)\ncore 1.2mm Dk 4.5\nL3 power 18um\n\nprepreg 0.1mm Dk 4.1\nL4 signal 35um',
  };
  for (const [name, text] of Object.entries(fourLayers)) it(`reads ${name}`, () => assert.equal(unmarked(text), FOUR));

  it('refuses a dielectric that may lie on either side of its row', () => {
    const text = table('Layer|Copper|Dielectric', 'L1|1oz|0.2 mm', 'L2|1oz|0.2 mm');
    assertRefused(text, 'unknown-layer', /above or below/);
  });

  it('refuses a row whose cells have shifted, and never takes its Dk for its thickness', () => {
    const padded = 'Layer\t\tThickness (mm)\t\tDk\nTop\t\t0.035\nThe laminate core of it\t0.9\t4.4\nBottom\t\t0.035';
    assertRefused(padded, 'malformed', /do not line up/);
    const short = 'Layer,Type,Thickness (mm),Dk\nTop,Copper,0.035\nCore,0.9,4.4\nBottom,Copper,0.035';
    assertRefused(short, 'malformed', /Core.* has 0\.9 as its type/);
  });

  it('reads a fraction of an inch', () => {
    assert.equal(stackupOf(table('Layer|Thickness', 'Top|1oz', 'Core|1/16"', 'Bottom|1oz')).layers[2].t, 1.5875e-3);
  });

  it('refuses tabs that line up in no way', () => {
    assertRefused(
      'Layer\tThickness (mm)\tDk\nTop\t\t\t\t0.035\nCore\t0.8\t4.3\nBottom\t0.035',
      'malformed',
      /Top do not line up/,
    );
  });

  it('refuses a note that has lost a layer', () => {
    assertRefused('L1 35um\nprepreg 0.1mm\nshield film 12um\ncore 1mm\nL2 35um', 'unknown-layer', /shield film/);
    assertRefused('L1 35um\nprepreg 7628\nprepreg 0.1mm\nL2 35um', 'missing-thickness');
    assertRefused('L1 35um\nprepreg 0.1mm\nL2 35um\ncore 1mm\n\nand so on\n', 'layer-count');
    assertRefused('Outer copper 1 oz\nFR4 1.6 mm\nInner copper 0.5 oz', 'layer-count');
  });

  it('leaves alone what only mentions layers', () => {
    assertRefused(table('Layer|50 Ω|90 Ω', 'Top|0.35 mm|0.28 mm', 'Bottom|0.35 mm|0.28 mm'), 'no-stackup');
    assertRefused(
      'The top is 35 µm copper, and so is the bottom.\nThe core of the design is a 10 mm coil.',
      'no-stackup',
    );
  });

  it('assumes micrometres under no other header than KiBot’s', () => {
    assertRefused(
      table('Name|Type|Thickness|Material|Epsilon_r', 'F.Cu|copper|35', 'd|core|800', 'B.Cu|copper|35'),
      'unit-unknown',
    );
  });
});

describe('a table that is commented out', () => {
  const stack = (core: string) => table('Layer|Thickness|Dk', 'Top|35um', `Core|${core}|4.3`, 'Bottom|35um');
  const heightIn = (text: string) => resultsOf(`${text}\n\n@trace layer=L1 w=1mm`, 'markdown')[0].answer?.inputs.h;

  it('is no stackup, alone or beside another', () => {
    assertRefused(`<!--\n${stack('1.5mm')}\n-->`, 'no-stackup');
    for (const old of [
      `<!--\n\n${stack('1.5mm')}\n\n-->`,
      `<!-- ${stack('1.5mm')} -->`,
      `- a\n  <!--\n${stack('1.5mm').replace(/^/gm, '  ')}\n  -->`,
    ]) {
      assert.deepEqual(
        [readStackups(`${old}\n\n${stack('0.8mm')}`).stackups.length, inner(`${old}\n\n${stack('0.8mm')}`)],
        [1, TWO],
      );
    }
  });

  it('is passed by the @stackup above it, unless that is in the same comment', () => {
    assert.equal(heightIn(`@stackup\n\n<!--\n${stack('1.5mm')}\n-->\n\n${stack('0.8mm')}`), 0.8e-3);
    assert.equal(heightIn(`<!--\n@stackup\n${stack('1.5mm')}\n-->\n\n${stack('0.8mm')}`), 1.5e-3);
    assert.equal(heightIn(`~~~stackup\n@stackup\n${stack('1.5mm')}\n~~~`), 1.5e-3);
    assert.equal(problemsIn(`@stackup\n<!--\n${stack('1.5mm')}\n-->`, 'markdown')[0].code, 'no-layers');
  });
});

describe('names in a table', () => {
  const withCore = (header: string, cell: string) =>
    table(`Layer|Thickness|${header}`, 'Top|1oz', `Core|0.8mm|${cell}`, 'Bottom|1oz');

  for (const cell of [
    'IT-180A 0.8 mm',
    '370HR, 0.8mm',
    'Megtron 6, 0.8 mm',
    'FR4 Tg 170 0.8 mm',
    'RO4350B (0.8 mm)',
    'NP-155F - 0.8 mm',
    '0.8 mm TU-872',
  ]) {
    it(`finds the thickness in ${cell}`, () => {
      assert.equal(
        stackupOf(table('Layer|Material, thickness', 'Top|1oz', `Core|${cell}`, 'Bottom|1oz')).layers[2].t,
        0.8e-3,
      );
    });
  }

  const permittivities: [cell: string, er?: number][] = [
    ['2116 / 4.2', 4.2],
    ['FR-4 (4.2)', 4.2],
    ['S1000-2 / 4,2', 4.2],
    ['2x1080, Er=4.2', 4.2],
    ['Megtron 6 / 4.2 @ 10 GHz', 4.2],
    ['FR4 / 4', 4],
    ['FR4'],
    ['FR-4'],
    ['FR 4'],
    ['CEM-3'],
    ['G10'],
    ['106'],
    ['see note 2'],
  ];
  for (const [cell, er] of permittivities) {
    it(`${er ? 'finds the' : 'finds no'} Dk in ${cell}`, () => {
      for (const header of ['Material / Dk', 'Dk', 'Material, Dk / Df']) {
        const core = stackupOf(withCore(header, cell)).layers[2];
        assert.equal(core.assumed.includes('er') ? undefined : core.er, er, header);
      }
    });
  }

  it('keeps a layer’s name under a header that says more', () => {
    for (const header of ['Layer & material', 'Layer / function', 'Layer description', 'Name / type']) {
      const text = table(`${header}|Thickness`, 'RF_TOP copper|1oz', 'Core|1mm', 'GND copper|1oz');
      assert.deepEqual(
        copperLayers(stackupOf(text)).map(({ name }) => name),
        ['RF_TOP copper', 'GND copper'],
        header,
      );
      assert.equal(answered(`@stackup er=4\n${text}\n@trace layer=RF_TOP w=1mm`).answer.inputs.h, 1e-3);
    }
  });
});

describe('planes in a table', () => {
  const isPlane = (use: string, header = 'Use') =>
    copperLayers(stackupOf(table(`Layer|Thickness|${header}`, `L1|1oz|${use}`, 'Core|1mm', 'L2|1oz')))[0].plane;

  const planes = [
    'GND, no routing',
    'Solid ground (no signal traces)',
    'Power, without tracks',
    'Reference plane',
    'Reference ground',
    'Ref plane for L2',
    'GND (return for the L2 signals)',
    'RF ground',
    'Used for ground',
    'GND, with ground stitching',
    '3V3, never routed',
  ];
  const signals = [
    'RF over the ground plane',
    'DDR, references L2 (GND)',
    'USB (ref: GND)',
    'Clocks, ref GND',
    'Antenna, no ground plane',
    'Not a plane',
    'High speed, between the planes',
    'Signals, ground pour',
    'PCIe, return on L2 plane',
    'Used for signals and power',
    'Ground-referenced DDR',
    'RF, coplanar ground',
    'Clock, ground guard',
    '50 Ω to GND',
    'Power electronics',
  ];
  for (const use of planes) it(`takes ${use} for one`, () => assert.equal(isPlane(use), true));
  for (const use of signals) it(`takes ${use} for none`, () => assert.equal(isPlane(use), false));

  it('reads a column of references as about other layers, and one of ticks as about this', () => {
    assert.deepEqual([isPlane('GND', 'Reference plane'), isPlane('GND', 'Ref. layer')], [false, false]);
    assert.deepEqual([isPlane('yes', 'Plane?'), isPlane('no', 'Plane')], [true, false]);
  });
});

describe('tables in other encodings', () => {
  const bytes = (...parts: (string | number[])[]) => Buffer.concat(parts.map((part) => Buffer.from(part as string)));
  const rows = '\nL1,35um,\nCore,0.8mm,4.3\nL2,35um,';
  const files = {
    Big5: bytes([0xbc, 0x68], ',', [0xab, 0x70, 0xab, 0xd7], ',Dk', rows),
    'Shift JIS': bytes([0x91, 0x77], ',', [0x8c, 0xfa, 0x82, 0xb3], ',Dk', rows),
    'Windows-1251': bytes([0xd1, 0xeb, 0xee, 0xe9], ',', [0xd2, 0xee, 0xeb, 0xf9, 0xe8, 0xed, 0xe0], ',Dk', rows),
    'Windows-1253': bytes('Layer,Thickness,', [0xe5], 'r', rows),
    'GBK with a Greek mu': bytes('Layer,Thickness,Dk\nL1,35', [0xa6, 0xcc], 'm,\nCore,0.8mm,4.3\nL2,1oz,'),
  };
  for (const [name, file] of Object.entries(files))
    it(`reads ${name}`, () => assert.equal(inner(decodeText(file)), TWO));

  it('leaves Swedish as it is', () => assert.equal(decodeText(bytes('2 ', [0xe5], 'r 2020')), '2 år 2020'));

  it('names the encoding where characters are already lost', () => {
    assertRefused('\ufffd\ufffd,\ufffd\ufffd(mm)\nL1,0.035', 'no-stackup', /encoding/);
    assert.deepEqual(warningsOf(table('Layer|Thickness|Material', 'L1|1oz', 'Core|1mm|FR4, ?r 3.7', 'L2|1oz')), [
      'unclear-value',
    ]);
  });
});
