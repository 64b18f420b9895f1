import assert from 'node:assert/strict';
import { Report } from '../../../src/evaluate/document/report';
import { DEFAULT_DISPLAY, styleOf } from '../../../src/notation/show';
import { drawResult } from '../../../src/present/drawing/result';
import { drawStack } from '../../../src/present/drawing/stack';
import { PALETTES, type Palette } from '../../../src/present/drawing/svg';
import { answered, FOUR_LAYERS } from '../support/evaluate';

const PLIES = ['core', 'prepreg', 'dielectric'] as const;

/** The plies and seams of a drawing from its top down, without repeats. */
function pliesIn(svg: string, palette: Palette): string {
  const shapes = [...svg.matchAll(/<poly\w+ points="([^"]*)" fill="([^"]*)"([^>]*)/g)].map(([, points, fill, rest]) => {
    const ys = points.split(' ').map((point) => Number(point.split(',')[1]));
    const name = rest.includes('data-seam') ? '|' : PLIES.find((ply) => palette[ply] === fill);
    return { name, y: Math.min(...ys) + Math.max(...ys) };
  });
  const names = shapes.sort((a, b) => a.y - b.y).flatMap(({ name }) => name ?? []);
  return names.filter((name, i) => name !== names[i - 1]).join(' ');
}

const sectionOf = (text: string, palette = PALETTES.dark): string =>
  pliesIn(drawResult(answered(text), { width: 400, height: 240, palette, display: DEFAULT_DISPLAY }), palette);

function stackOf(text: string, palette = PALETTES.dark): string {
  const { stackup } = Report.of(text).boards[0];
  return pliesIn(drawStack(stackup!, { width: 400, palette, style: styleOf(DEFAULT_DISPLAY) }), palette);
}

const between = (...plies: string[]): string => `@stackup\n@copper t=35um\n${plies.join('\n')}\n@copper t=35um\n`;

describe('the colours of plies', () => {
  for (const [theme, palette] of Object.entries(PALETTES)) {
    it(`are the same in a stack and in a cross-section, in the ${theme} theme`, () => {
      assert.equal(new Set(PLIES.map((ply) => palette[ply])).size, PLIES.length);
      assert.equal(stackOf(FOUR_LAYERS, palette), 'prepreg core prepreg');
      assert.equal(sectionOf(`${FOUR_LAYERS}@trace layer=L1 ref=L4 w=1mm`, palette), 'prepreg core prepreg');
    });
  }

  for (const [keys, expected] of [
    ['layer=L1', 'prepreg'],
    ['layer=L4', 'prepreg'],
    ['layer=L1 ref=L3', 'prepreg core'],
    ['layer=L4 ref=L2', 'core prepreg'],
    ['layer=L2 ref=L1,L3', 'prepreg core'],
    ['layer=L3 ref=L2,L4', 'core prepreg'],
    ['layer=L1 ref=L3 h=0.5mm er=4', 'prepreg core'],
    ['layer=L1 mask=0 cover=0.1mm', 'dielectric prepreg'],
  ]) {
    it(`follow the board for ${keys}`, () => assert.equal(sectionOf(`${FOUR_LAYERS}@trace w=0.2mm ${keys}`), expected));
  }

  it('tell a core from a prepreg of the same Dk', () => {
    const board = between('@prepreg t=0.2mm er=4', '@core t=0.2mm er=4');
    assert.equal(sectionOf(`${board}@trace layer=L1 w=1mm`), 'prepreg core');
  });

  it('have a seam between prepregs of unlike Dk, and only there', () => {
    const board = between('@prepreg t=0.1mm er=3.9', '@prepreg t=0.2mm er=4.4', '@prepreg t=0.2mm er=4.4');
    // The three are one band, and the seam lies above its middle.
    assert.equal(sectionOf(`${board}@trace layer=L1 w=1mm`), '| prepreg');
    assert.equal(stackOf(board), 'prepreg | prepreg');
  });

  it('claim no role for a ply that has none', () => {
    const board = between('@dielectric t=0.2mm er=4', '@copper t=35um', '@dielectric t=0.2mm er=4');
    assert.equal(stackOf(board), 'dielectric');
    assert.equal(sectionOf(`${board}@trace layer=L2 w=0.2mm`), 'dielectric');
    assert.equal(sectionOf('@stripline w=0.2mm h=0.2mm er=4 er2=3'), 'dielectric | dielectric');
    assert.equal(sectionOf('@openend w=0.2mm h=0.2mm er=4'), 'dielectric');
  });
});
