import assert from 'node:assert/strict';
import { assertRefused, fixture, outline, stackupOf, warningsOf } from './support';

const BOARD = fixture('board.kicad_pcb');

function fr4Board(...plies: number[]): string {
  const copper = (name: string): string => `(layer "${name}.Cu" (type "copper") (thickness 0.035))`;
  const below = plies.map(
    (t, index) =>
      `(layer "dielectric ${index}" (type "core") (thickness ${t}) (material "FR4") (epsilon_r 4.5)) ${copper(`In${index}`)}`,
  );
  return `(kicad_pcb (setup (stackup ${copper('F')} ${below.join(' ')})))`;
}

describe('KiCad board reader', () => {
  it('reads plies, planes and masks, and lists what it assumes', () => {
    assert.deepEqual(outline(stackupOf(BOARD)), [
      ...['mask 20/3.8 (er)', 'copper 35', 'prepreg 200/4.2', 'plane 18', 'core 600/4.6', 'core 400/4.4 (er)'],
      ...['copper 18', 'prepreg 200/4.2', 'copper 35', 'mask 20/3.5'],
    ]);
    assert.deepEqual(warningsOf(BOARD), []);
  });

  it('reads the frequency of each ply’s Dk', () => {
    const { layers } = stackupOf(BOARD.replace('(thickness 0.4)', '$& (epsilon_r 4) (spec_frequency 1e+10)'));
    assert.deepEqual([layers[4].erf, layers[5].erf], [undefined, 1e10]);
  });

  it('reads the report that KiCad copies to the clipboard', () => {
    const report = [
      'layer "F.Silkscreen" type "Top Silk Screen" Color "White" Material "Not specified"',
      'layer "F.Mask" type "Top Solder Mask" Color "Green" Thickness 0.0004" Material "Thickness 2" EpsilonR 3.3 LossTg 0',
      'layer "Top" type "copper" Thickness 1.4 mils',
      'layer "Dielectric 1" type "prepreg" ',
      '  sublayer "1/2" Color "Not specified" Thickness 0,1 mm Locked Material "FR4" EpsilonR 4,1 LossTg 0,02',
      '  sublayer "2/2" Thickness 0.2 mm Material "FR4" EpsilonR 4.4 LossTg 0.02',
      'layer "Bottom" type "copper" Thickness 0.035 mm',
      'Finish "ENIG" Option "Impedance Controlled"',
    ];
    const expected = ['mask 10.16/3.3', 'copper 35.56', 'prepreg 100/4.1', 'prepreg 200/4.4', 'copper 35'];
    assert.deepEqual(outline(stackupOf(report.join('\r\n'))), expected);
  });

  it('fills only a missing dielectric Dk with er', () => {
    const layers = outline(stackupOf(BOARD, { er: 4 }));
    assert.deepEqual([layers[0], layers[4], layers[5]], ['mask 20/3.8 (er)', 'core 600/4.6', 'core 400/4']);
  });

  it("points at both of a layer's entries and keeps the user's name for it", () => {
    const { alias, spans } = stackupOf(BOARD).layers[3];
    assert.equal(alias, 'Ground');
    assert.deepEqual(
      spans.map(({ start, end }) => BOARD.slice(start, end)),
      ['(layer "In1.Cu" (type "copper") (thickness 0.018))', '(4 "In1.Cu" power "Ground")'],
    );
  });

  it('never looks at the routing, with a stackup or without', () => {
    const unreadable = '('.repeat(1000);
    assert.equal(stackupOf(BOARD.replace('(net 0 "")', unreadable)).layers.length, 10);
    assertRefused(`(kicad_pcb (setup (x 1)) ${unreadable}`, 'no-stackup', /Physical Stackup/);
    assertRefused(`(kicad_pcb (layers) (net 0 ${unreadable}`, 'no-stackup');
  });

  it('says truncated wherever a head ends before the stackup does', () => {
    const end = BOARD.indexOf(')', BOARD.indexOf('"ENIG")') + 7);
    for (let length = '(kicad_pcb'.length; length <= end; length++) assertRefused(BOARD.slice(0, length), 'truncated');
    assert.equal(stackupOf(BOARD.slice(0, end + 1)).layers.length, 10);
  });

  it('warns of the untouched default', () => {
    for (const plies of [[1.51], [0.48, 0.48, 0.48], [0.1, 1.24, 0.1]]) {
      assert.deepEqual(warningsOf(fr4Board(...plies)), ['default-stackup']);
    }
    assert.deepEqual(warningsOf(fr4Board(0.21, 1.065, 0.21)), []);
  });

  it('warns of a rail that is not marked while another layer is', () => {
    assert.deepEqual(warningsOf(BOARD.replace('"In2.Cu" signal', '"In2.Cu" signal "3V3"')), ['unmarked-plane']);
  });

  it('refuses a stackup that lacks some of the layers of its board', () => {
    assertRefused(BOARD.replace('(layers', '(layers (8 "In3.Cu" signal)'), 'layer-count');
  });

  it('enforces the limits', () => {
    assertRefused(`(kicad_pcb ${'(a '.repeat(100_000)}`, 'too-deep');
    assertRefused(fr4Board(...Array(300).fill(0.1)), 'too-many-layers');
  });
});
