import assert from 'node:assert/strict';
import { SaxesParser } from 'saxes';
import { signalsOf, type CrossSection } from '../../../src/engine/geometry/cross-section';
import { rowSection, type Artwork } from '../../../src/engine/geometry/row';
import { DEFAULT_DISPLAY } from '../../../src/notation/show';
import type { Pen } from '../../../src/present/drawing/pen';
import { drawResult, type DrawingOptions } from '../../../src/present/drawing/result';
import { drawSection } from '../../../src/present/drawing/section';
import { PALETTES } from '../../../src/present/drawing/svg';
import { answered } from '../designer/support';
import { generalSectionOf } from '../field/general-sections';
import { referenceCases, rowOf } from '../field/reference';

const BOARD =
  '@stackup main\n@copper "<a>&" t=35um\n@core t=0.2mm er=4\n@copper L2 t=35um\n@prepreg t=1mm er=3\n@copper L3 t=35um\n';

const drawn = (annotation: string, options: Partial<DrawingOptions> = {}): string =>
  drawResult(answered(annotation, [], BOARD), {
    width: 300,
    height: 120,
    palette: PALETTES.dark,
    display: DEFAULT_DISPLAY,
    ...options,
  });

/** Parsing throws on markup that is not well formed. */
function elementsOf(svg: string): Record<string, string>[] {
  const elements: Record<string, string>[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => elements.push({ name, ...attributes }));
  parser.write(svg).close();
  return elements;
}

describe('the drawing of a line', () => {
  const dimensions = {
    '@microstrip w=3mm h=1.6mm er=4.4': 'w h er',
    '@microstrip w=20mm h=0.2mm t=35um er=4.4 mask=20um': 'w h t mask',
    '@gcpw w=0.2mm s=0.15mm g=0.3mm h=0.2mm t=35um er=4.4 cover=0.1mm mask=20um etch=20um': 'w s g h t cover mask',
    '@stripline w=0.15mm h=0.2mm h2=1mm t=17um er=4.4 er2=4.1': 'w h h2 er2',
    '@stripline w=0.15mm b=0.5mm er=4.4': 'w b',
    '@cpw w=1mm g=0.15mm h=1.6mm er=4.4': 'w g h',
    '@coax din=0.9mm ro=1.5mm vf=0.7': 'din ro vf',
    '@trace layer=L1 ref=L3 z0=50': 'w h t',
    '@trace layer=L2 z0=50': 'w h h2',
    '@trace layer=L3 z0=50': 'w h',
    '@step w=1mm w2=3mm h=1.6mm er=4.4': 'w w2 h er',
    '@gap w=0.6mm gap=0.2mm h=0.635mm er=9.9': 'w gap',
    '@bend w=3mm h=1.6mm er=4.4': 'w',
    '@openend w=3mm h=1.6mm er=4.4': 'w',
  };
  for (const [annotation, keys] of Object.entries(dimensions)) {
    it(`labels ${annotation} within its room`, () => {
      for (const [width, height] of [
        [300, 92],
        [300, 120],
        [260, 150],
        [600, 280],
      ]) {
        // prettier-ignore
        const svg = drawn(annotation, { width, height });
        const [root, ...parts] = elementsOf(svg);
        assert.doesNotMatch(svg, /NaN|Infinity|undefined/);
        assert.ok(Number(root.height) <= height + 0.5, `${root.height} high in ${height}`);
        for (const key of keys.split(' '))
          assert.ok(
            parts.some((part) => part['data-key'] === key),
            key,
          );
        for (const { y } of parts.filter(({ name }) => name === 'text')) assert.ok(+y > 7 && +y <= +root.height, y);
      }
    });
  }

  it('says whether it is to scale', () => {
    assert.match(drawn('@microstrip w=0.35mm h=0.2mm t=35um er=4.4'), />to scale</);
    assert.match(drawn('@microstrip w=20mm h=0.2mm t=35um er=4.4'), />thin parts enlarged</);
  });

  it('leaves out a mask that the model leaves out', () => {
    assert.doesNotMatch(drawn('@microstrip w=1mm h=1mm t=35um er=4 mask=20um model=closed'), /mask/);
  });

  it('keeps a layer’s name as text', () => {
    assert.ok(elementsOf(drawn('@trace layer=L1 w=1mm')).every(({ name }) => name !== 'a'));
  });
});

describe('a drawing of any cross-section', () => {
  const pen: Pen = { width: 400, height: 200, palette: PALETTES.dark, text: (key) => key, colorOf: () => '#fff' };

  /** The leftmost, rightmost, highest and lowest pixel of each signal. */
  function signalBoxes(section: CrossSection, volts?: number[]): number[][] {
    const drawn = drawSection(section, pen, { description: 'A section', dimensions: [], volts });
    assert.doesNotMatch(drawn, /NaN|Infinity/);
    const polygons = [...drawn.matchAll(/<polygon points="([^"]*)" fill="([^"]*)"/g)];
    return polygons
      .filter(([, , fill]) => fill === PALETTES.dark.copper)
      .map(([, points]) => {
        const [xs, ys] = [0, 1].map((axis) => points.split(' ').map((point) => Number(point.split(',')[axis])));
        return [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
      });
  }

  it('shows every signal of each family of reference shapes, with its field, inside the picture', () => {
    for (const { annotation } of referenceCases('shapes').slice(0, 17)) {
      const section = generalSectionOf(annotation);
      const volts = signalsOf(section).map((_, i) => Number(i === 0));
      const boxes = signalBoxes(section, volts);
      assert.equal(boxes.length, volts.length, annotation);
      for (const [left, right, top, bottom] of boxes) {
        assert.ok(
          left > 0 && right > left + 5 && right < pen.width && top > 0 && bottom > top && bottom < pen.height,
          annotation,
        );
      }
    }
  });

  it('keeps forty traces apart and in order', () => {
    const artwork = Array.from({ length: 40 }, (_, i): Artwork => ({ role: 'signal', base: [i * i, i * i + 0.5] }));
    const boxes = signalBoxes(rowSection(artwork, 0, rowOf('@microstrip w=1 h=1 t=0.1 er=4')));
    const edges = boxes.flatMap(([left, right]) => [left, right]);
    assert.equal(edges.length, 80);
    assert.ok(edges.every((x, i) => x > (edges[i - 1] ?? 0) && x < pen.width));
  });
});
