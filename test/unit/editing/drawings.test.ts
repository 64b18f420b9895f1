import assert from 'node:assert/strict';
import { SaxesParser } from 'saxes';
import { Report } from '../../../src/evaluate/document/report';
import { isObjection } from '../../../src/notation/problem';
import { DEFAULT_DISPLAY, styleOf } from '../../../src/notation/show';
import { drawStack } from '../../../src/present/drawing/stack';
import { PALETTES } from '../../../src/present/drawing/svg';
import { figureAt } from '../../../src/service/editing/figure';
import { Rendering, type Hurry } from '../../../src/service/editing/rendering';
import { documentAt, filesOf, PRESET } from './support';

const LOOK = { display: DEFAULT_DISPLAY, palette: PALETTES.dark };
const HOSTILE = `@stackup "<a href='x'>"
@copper "<script>" t=1oz
@core t=1mm er=4
@copper L2 t=1oz
@trace "<img src=x>&" layer=L1 w=1mm
@trace "<b>" layer=<i> w=1mm`;

/** The names of the elements and the text of well-formed markup. */
function read(markup: string): { elements: string[]; text: string } {
  const [elements, texts] = [new Set<string>(), [] as string[]];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => elements.add(name));
  parser.on('text', (text) => texts.push(text));
  parser.write(`<div>${markup}</div>`).close();
  return { elements: [...elements], text: texts.join(' ') };
}

const rendering = (body: string, hurry?: Hurry): Rendering =>
  new Rendering(`\`\`\`stackup\n${body}\n\`\`\``, 'markdown', LOOK, hurry);
const shown = (fence: Rendering): string => read(fence.html([0, 999])).text;

async function exported(marked: string, name?: string): Promise<string> {
  const { report, offset } = await documentAt(marked, name);
  const figure = figureAt(report, offset, DEFAULT_DISPLAY);
  return isObjection(figure) ? figure.objection : figure.svg;
}

describe('the preview of a fence', () => {
  it('shows misses, errors and assumptions beside the figures', () => {
    const text = shown(rendering(`${PRESET}@trace layer=L1 z0=50 w=0.1mm\n@trace layer=L9 w=1mm\n@cupper t=1oz`));
    for (const part of [/Ω ✗/, /outside the target/, /No copper layer/, /not a kind/, /Assumes: mask/, /\* assumed/]) {
      assert.match(text, part);
    }
  });

  it('keeps names as text', () => {
    const { elements, text } = read(rendering(HOSTILE).html([0, 999]));
    assert.deepEqual(
      elements.filter((name) => ['a', 'script', 'img', 'b', 'i'].includes(name)),
      [],
    );
    assert.match(text, /<img src=x>&/);
  });

  it('calculates nothing past its deadline, and asks to be rendered again', () => {
    const late = rendering('@microstrip w=1mm h=1mm er=4', { deadline: 0 });
    assert.equal(shown(late), 'Calculating…');
    assert.equal(late.finish(), true);
    assert.match(shown(late), /Z₀ = /);
  });

  it('carries a source over an edit, and notices when it has changed', async () => {
    const body = '@stackup from=b.stackup\n@trace layer=L1 w=1mm';
    const first = rendering(body, { deadline: Infinity });
    assert.equal(shown(first), 'Calculating…');
    await first.readSources('a.md', filesOf({ 'b.stackup': PRESET }));

    for (const [source, isOutdated] of [
      [PRESET, false],
      [PRESET.replace('7628', '3313'), true],
    ] as const) {
      const edited = rendering(`${body} f=1GHz`, { deadline: Infinity, earlier: first });
      const before = shown(edited);
      assert.match(before, /Z₀ = /);
      await edited.readSources('a.md', filesOf({ 'b.stackup': source }));
      assert.equal(edited.finish(), isOutdated);
      assert.equal(shown(edited) !== before, isOutdated);
    }
  });
});

describe('an exported drawing', () => {
  it('keeps names as text, on a background of its own', async () => {
    for (const marked of [HOSTILE.replace('@core', '‸@core'), HOSTILE.replace('@trace', '‸@trace')]) {
      const { elements, text } = read(await exported(marked));
      assert.deepEqual(
        elements.filter((name) => !/^(div|svg|g|text|poly\w+)$/.test(name)),
        ['rect'],
      );
      assert.match(text, /<script>/);
    }
  });

  it('says that a target is missed, and what is assumed', async () => {
    assert.match(read(await exported('@microstrip z0=50 w=0.1mm h=1mm er=4‸')).text, /outside the target.*t = 0/);
  });

  it('draws a table that has no annotation', async () => {
    const table = 'Layer,Type,Thickness (mm),Dk\nTop,Copper,0.035,\nCore,Core,1.5,4.4\nBottom,Copper,0.035,\n';
    assert.match(read(await exported(table, 'a.csv')).text, /Top.*1\.5 mm.*Bottom/);
  });

  it('says why there is nothing to draw', async () => {
    assert.match(await exported('@microstrip w=1 h=1mm er=4‸'), /needs a unit/);
    assert.match(await exported(`${PRESET}\n‸`), /Put the cursor/);
  });
});

describe('the drawn stack', () => {
  for (const count of [2, 4, 6, 12, 64]) {
    it(`fits ${count} copper layers in a given height, naming the marked one and its references`, () => {
      const layers = Array(count).fill('@copper t=1oz').join('\n@core t=0.1mm er=4 assumed=er\n');
      const stackup = Report.of(`@stackup\n${layers}`).boards[0].stackup!;
      const [marked, references] = [stackup.layers.at(-1), [stackup.layers[0]]];
      const size = { width: 300, height: 140 };
      const svg = drawStack(stackup, { ...size, ...LOOK, style: styleOf(DEFAULT_DISPLAY), marked, references });
      assert.ok(Number(/ height="(.*?)"/.exec(svg)![1]) <= size.height);
      assert.match(read(svg).text, new RegExp(`L1 .*reference.*L${count} `));
    });
  }
});
