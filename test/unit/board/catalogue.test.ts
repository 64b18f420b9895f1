import assert from 'node:assert/strict';
import { findMaterial, MATERIALS } from '../../../src/board/materials';
import { copperLayers } from '../../../src/board/model';
import { PRESETS, presetStackup } from '../../../src/board/presets';
import { Report } from '../../../src/evaluate/document/report';
import { problemsIn } from '../support/evaluate';
import { outline } from './formats/support';

describe('materials', () => {
  it('are found in any spelling', () => {
    for (const material of MATERIALS) assert.equal(findMaterial(material.name), material);
    const found = ['fr-4', 'Rogers 4350B', 'RT/duroid 5880', 'Isola 370HR', 'megtron_6'].map(
      (name) => findMaterial(name)?.er,
    );
    assert.deepEqual(found, [4.4, 3.66, 2.2, 4.04, 3.4]);
  });

  it('are suggested for a slip, and not for another grade', () => {
    const fixFor = (name: string) => problemsIn(`@coax ri=1mm ro=3mm material=${name}`)[0].fixes?.[0].text;
    assert.deepEqual(['Megtorn6', 'Megtron7', 'RO3006', 'FR408'].map(fixFor), [
      'Megtron6',
      undefined,
      undefined,
      undefined,
    ]);
  });

  it('are not guessed from similar names', () => {
    for (const name of ['', 'FR408', 'Rogers', 'Megtron 7']) assert.equal(findMaterial(name), undefined);
  });
});

describe('presets', () => {
  it('mirror their upper half and assume masks', () => {
    assert.deepEqual(outline(presetStackup('jlc04161h 7628')!), [
      ...['mask 25/3.8 (t,er)', 'copper 35', 'prepreg 210.4/4.4', 'copper 15.2', 'core 1065/4.43'],
      ...['copper 15.2', 'prepreg 210.4/4.4', 'copper 35', 'mask 25/3.8 (t,er)'],
    ]);
  });

  it('have the layers that their names promise, and the thickness within a fab’s tolerance or a remark on it', () => {
    for (const { name, family, origin } of PRESETS) {
      const stackup = presetStackup(name)!;
      const [count, millimetres] = family.match(/\d[\d.]*/g)!.map(Number);
      assert.deepEqual([copperLayers(stackup).length, count], Array(2).fill(Number(/[2468]/.exec(name))), name);
      const laminated = stackup.layers.slice(1, -1).reduce((sum, { t }) => sum + t * 1e3, 0);
      const isOff = Math.abs(laminated - millimetres) > Math.max(0.1, 0.1 * millimetres);
      assert.equal(origin.includes(`add up to ${laminated.toFixed(2)} mm`), isOff, `${name} ${laminated}`);
    }
  });

  it('mirror several plies about a core, or about a joint', () => {
    const between = (name: string) =>
      outline(presetStackup(name)!)
        .slice(2, -2)
        .map((layer) => layer.replace(/copper.*/, '|').replace(/\/.*/, ''))
        .join(' ');
    assert.equal(between('JLC04161H-2116D'), 'prepreg 124 prepreg 210.4 | core 700 | prepreg 210.4 prepreg 124');
    assert.equal(
      between('JLC06161H-2116A'),
      'prepreg 116.4 | core 130 | prepreg 116.4 core 700 prepreg 116.4 | core 130 | prepreg 116.4',
    );
    assert.equal(
      between('JLC06161H-2116B'),
      'prepreg 116.4 | core 500 | prepreg 76.4 prepreg 76.4 | core 500 | prepreg 116.4',
    );
  });

  it('show their date', () => {
    assert.match(Report.of('@stackup preset=JLC06161H-3313').boards[0].origin!, /\(May 2025\).*July 2026.*0\.1088 mm/);
  });

  it('are listed with their first dielectric for an unknown name, and none is taken for the one meant', () => {
    const lists = {
      'JLC04161H-2116E': /2116 \(prepreg 0\.1164 mm\).*2116D \(prepreg 0\.124 \+ 0\.2104 mm\)\.$/,
      'JLC04161H-7682': /JLC04161H-7628 \(prepreg 0\.2104 mm\)/,
      'JLC06161H-7628B': /: JLC06161H-7628 \(.*\) or JLC06161H-7628A \([^)]*\)\.$/,
      JLC7628: /JLC04161H-7628 /,
      oshpark: /OSHPark-2-layer \(core.*OSHPark-4-layer/,
      acme: /JLCPCB, 4 layers, 0\.8 mm;.*PCBWay/,
    };
    for (const [name, list] of Object.entries(lists)) {
      const [{ message, fixes }] = problemsIn(`@stackup preset=${name}`);
      assert.match(message, list);
      assert.deepEqual([fixes?.every(({ isGuess }) => isGuess), /did you mean/i.test(message)], [true, false]);
    }
  });

  it('assume an unpublished Dk unless one is given', () => {
    assert.equal(outline(presetStackup('OSHPark-4-layer')!)[4], 'core 990.6/4.4 (er)');
    assert.equal(outline(presetStackup('OSHPark-4-layer', { er: 3.9 })!)[4], 'core 990.6/3.9');
  });
});
