import assert from 'node:assert/strict';
import { readStackups } from '../../../../src/board/formats';
import { assertRefused, fixture, outline, stackupOf, warningsOf } from './support';

const ASSUMED_MASK = 'mask 25/3.8 (t,er)';

describe('Gerber job reader', () => {
  const job = fixture('board.gbrjob');

  it('reads numbers from strings, and planes from file functions', () => {
    assert.deepEqual(outline(stackupOf(job)), [
      'mask 20/3.8 (er)',
      'copper 35',
      'dielectric 800/4.2',
      'plane 35',
      ASSUMED_MASK,
    ]);
  });

  it("warns of KiCad's default, which reaches the job file without its Dk", () => {
    const leaked = job.replace('0.02', '0.01').replace(/"DielectricConstant".*"0.015"/, '"Material": "FR4"');
    assert.deepEqual(warningsOf(leaked), ['default-stackup']);
  });

  it('names what is wrong with an unusable file', () => {
    assertRefused(job.replace(/"Thickness": [\d.]+,/g, ''), 'missing-thickness', /thicknesses are missing/);
    assertRefused(job.replace('"LayerNumber": 2', '"LayerNumber": 4'), 'layer-count');
    assertRefused(job.replace('"Dielectric"', '"Foam"'), 'unknown-layer');
    assertRefused('{ "GeneralSpecs": {} }', 'no-stackup');
    assertRefused('%TF.FileFunction,JobInfo*%\nM02*', 'malformed', /Eagle/);
    assertRefused(`{ "GeneralSpecs": ${'['.repeat(100_000)}`, 'too-deep');
  });
});

describe('IPC-2581 reader', () => {
  const xml = fixture('board.xml');

  it('joins layers and specs, and sees through mislabelled masks and paste', () => {
    const { stackups } = readStackups(xml);
    assert.deepEqual(
      stackups.map(({ name }) => name),
      ['RIGID', 'THIN'],
    );
    assert.deepEqual(stackups.map(outline), [
      ['mask 25.4/3.8 (er)', 'copper 25.4', 'core 762/4.2', 'plane 25.4', 'mask 25.4/3.8 (er)'],
      [ASSUMED_MASK, 'copper 25.4', 'core 254/4.2', 'plane 25.4', ASSUMED_MASK],
    ]);
  });

  it('leaves out an exporter’s helper layers, and warns where one may be real', () => {
    const withHelper = (ply: number) =>
      readStackups(
        xml
          .replace('<Layer name="TOP"', '<Layer name="WB" layerFunction="SIGNAL"/>$&')
          .replace(
            /<StackupLayer [^>]*"0.01"\/>/,
            (core) => `${core}<StackupLayer layerOrGroupRef="WB" thickness="4e-6"/>${core.replace('0.01', `${ply}`)}`,
          ),
      ).stackups[1];
    assert.deepEqual(outline(withHelper(4e-6)), outline(readStackups(xml).stackups[1]));
    assert.deepEqual(
      [withHelper(4e-6), withHelper(0.01)].map(({ warnings }) => warnings[0].severity),
      ['info', 'warning'],
    );
  });

  it('keeps the usable stackups beside one that is not', () => {
    const { stackups, problems } = readStackups(xml.replace('thickness="0.01"', 'thickness="0"'));
    assert.deepEqual([stackups.length, problems[0].severity], [1, 'warning']);
  });

  it('puts a top mask that is listed last on top', () => {
    const text = xml
      .replace('"SURFACE" layerFunction="DIELPREG"', '"SURFACE" layerFunction="SOLDERMASK"')
      .replace(
        '"SOLDERMASK_BOTTOM" layerFunction="DIELADHV" side="TOP"',
        '"SOLDERMASK_BOTTOM" layerFunction="SOLDERMASK" side="BOTTOM"',
      )
      .replace('sequence="2"', 'sequence="9"');
    assert.equal(stackupOf(text).layers[0].name, 'SURFACE');
  });

  it("warns where KiCad's sublayers do not add up", () => {
    const sublayer = '<StackupLayer layerOrGroupRef="DIELECTRIC_1" thickness="0.03" sequence="4.5"/>';
    assert.deepEqual(warningsOf(xml.replace('</StackupGroup>', `${sublayer}$&`)), ['sublayer-thickness']);
  });

  it('does not expand declared entities', () => {
    const text = xml.replace('<IPC-2581', '<!DOCTYPE x [<!ENTITY a "text">]>$&').replace('"RIGID"', '"&a;&amp;&#65;"');
    assert.equal(stackupOf(text).name, '&a;&A');
  });

  it('never looks at the artwork', () => {
    assert.equal(stackupOf(xml.replace('<Step name="board"/>', '<Step><<<')).name, 'RIGID');
  });

  it('refuses damaged files', () => {
    assertRefused(xml.slice(0, xml.indexOf('</StackupGroup>')), 'malformed');
    assertRefused(xml.replace(' units="INCH"', ''), 'malformed', /unit/);
    assertRefused(xml.replace('<CadData>', '<a>'.repeat(100_000)), 'too-deep');
    assertRefused('<IPC-2581><Ecad><CadData/></Ecad></IPC-2581>', 'no-stackup');
  });
});

describe('Altium readers', () => {
  const records = fixture('altium.stackup');

  it('reads a .stackup, telling untyped dielectrics by name', () => {
    const { stackups } = readStackups(records);
    assert.deepEqual(stackups.map(outline), [
      ['mask 25.4/3.8 (er)', 'copper 35.56', 'prepreg 200/3.7', 'plane 17.78', 'core 1016/4.4 (er)', 'copper 35.56'],
    ]);
    assert.equal(stackups[0].layers[2].tand, 0.01);
  });

  it('gives one stackup for each distinct substack', () => {
    const { stackups } = readStackups(`${records.trim()}|LAYER_V8_6_{B}CONTEXT=1|LAYER_V8_7_{B}CONTEXT=1`);
    assert.deepEqual(
      stackups.map(({ layers }) => layers.length),
      [6, 4],
    );
  });

  it('refuses a thickness without a unit', () => assertRefused(records.replace('40mil', '40'), 'bad-thickness'));

  it('reads a .stackupx, preferring thickness to weight', () => {
    const stackup = stackupOf(fixture('board.stackupx'));
    assert.deepEqual(outline(stackup), [ASSUMED_MASK, 'copper 40', 'core 800/4.2', 'plane 17.5', ASSUMED_MASK]);
    assert.equal(stackup.layers[2].erf, 2e9);
  });
});
