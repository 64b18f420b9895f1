import assert from 'node:assert/strict';
import { readDesignRules, readNetClasses } from '../../../src/board/kicad-project';
import { presetStackup } from '../../../src/board/presets';
import { routings } from '../../../src/evaluate/line/net-class';
import { answered } from '../support/evaluate';

const PRESET = 'JLC04161H-7628';
const DEFAULT = { name: 'Default', track_width: 0.2, diff_pair_width: 0.2, diff_pair_gap: 0.25 };
const PROFILES = [
  {
    ...{ profile_name: 'Antenna', type: 0, target_impedance: 50 },
    layer_entries: [
      { signal_layer: 'L1', width: 350_000, bottom_reference_layer: 'L2', top_reference_layer: 'UNDEFINED' },
      { signal_layer: 'L4', width: 2_000_000, top_reference_layer: 'L2' },
    ],
  },
  {
    ...{ profile_name: 'USB', type: 1, target_impedance: 90 },
    layer_entries: [{ signal_layer: 'L1', width: 280_000, diff_pair_gap: 200_000 }],
  },
];

function classOf(entry: object, rules: object = {}) {
  const project = {
    board: { design_settings: { rules } },
    net_settings: { classes: [DEFAULT, { name: 'Fast', ...entry }] },
    tuning_profiles: { tuning_profiles_impedance_geometric: PROFILES },
  };
  return readNetClasses(JSON.stringify(project)).classes[1];
}

function routed(netClass: ReturnType<typeof classOf>, layerName: string, customRules = '') {
  const all = routings(netClass, readDesignRules(`(version 1)${customRules}`).rules, presetStackup(PRESET)!);
  const { geometry, results } = all.find(({ layer }) => layer.name === layerName)!;
  return { geometry, ohms: results.map(({ answer }) => answer!.impedance) };
}

const typed = (pairs: string) => [answered(`@stackup preset=${PRESET}\n@trace ${pairs}`).answer.impedance];

describe('a net class with a tuning profile', () => {
  const antenna = classOf({ tuning_profile: 'Antenna' });

  it('takes the profile’s target, and its width and planes on each layer that it names', () => {
    assert.equal(antenna.target?.ohms, 50);
    assert.deepEqual(routed(antenna, 'L1').ohms, typed('layer=L1 w=0.35mm'));
    assert.deepEqual(routed(antenna, 'L4').ohms, typed('layer=L4 ref=L2 w=2mm'));
    assert.deepEqual(routed(antenna, 'L2').ohms, typed('layer=L2 w=0.2mm'));
  });

  it('is a pair if the profile is differential', () => {
    assert.deepEqual(routed(classOf({ tuning_profile: 'USB' }), 'L1').ohms, typed('layer=L1 w=0.28mm s=0.2mm'));
  });

  it('gives way to a custom rule', () => {
    const rule = `(rule neck (condition "A.NetClass == 'Fast'") (constraint track_width (opt 0.3mm)))`;
    assert.deepEqual(routed(antenna, 'L1', rule).ohms, typed('layer=L1 w=0.3mm'));
  });

  it('says when the profile is missing, or disagrees with the class’s name', () => {
    assert.match(classOf({ tuning_profile: 'Gone' }).doubt!, /no tuning profile "Gone"/);
    assert.match(classOf({ name: 'Video_75R', tuning_profile: 'Antenna' }).doubt!, /says 75 Ω, but .* 50 Ω/);
    assert.equal(antenna.doubt, undefined);
  });
});

describe('a net class below the board’s minimums', () => {
  const minimums = { min_track_width: 0.18, min_clearance: 0.16 };

  it('is routed at the minimum width, and says so', () => {
    const { geometry, ohms } = routed(classOf({ name: 'RF_50R', track_width: 0.1 }, minimums), 'L1');
    assert.deepEqual(ohms, typed('layer=L1 w=0.18mm'));
    assert.match(geometry.note!, /minimum track width is 0\.18 mm, so KiCad routes that and not 0\.1 mm/);
  });

  it('is routed at the minimum gap', () => {
    const usb = classOf({ name: 'USB_90R', diff_pair_width: 0.25, diff_pair_gap: 0.1 }, minimums);
    assert.deepEqual(routed(usb, 'L1').ohms, typed('layer=L1 w=0.25mm s=0.16mm'));
  });
});
