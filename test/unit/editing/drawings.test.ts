import assert from 'node:assert/strict';
import { SaxesParser } from 'saxes';
import { Report } from '../../../src/evaluate/document/report';
import { isObjection } from '../../../src/notation/problem';
import { DEFAULT_DISPLAY, styleOf } from '../../../src/notation/show';
import { drawStack } from '../../../src/present/drawing/stack';
import { PALETTES } from '../../../src/present/drawing/svg';
import { figureAt } from '../../../src/service/editing/figure';
import { previewAtOnce } from '../../../src/service/jobs/preview';
import { documentAt, PRESET } from './support';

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

const fenceOf = (body: string): string =>
  previewAtOnce({ source: `\`\`\`stackup\n${body}\n\`\`\``, dialect: 'markdown', preferences: { theme: 'dark' } }).get(
    0,
  )!;

async function exported(marked: string, name?: string): Promise<string> {
  const { report, offset } = await documentAt(marked, name);
  const figure = figureAt(report, offset, DEFAULT_DISPLAY);
  return isObjection(figure) ? figure.objection : figure.svg;
}

describe('the preview of a fence', () => {
  it('shows misses, errors and assumptions beside the figures', () => {
    const text = read(fenceOf(`${PRESET}@trace layer=L1 z0=50 w=0.1mm\n@trace layer=L9 w=1mm\n@cupper t=1oz`)).text;
    for (const part of [/Ω ✗/, /outside the target/, /No copper layer/, /not a kind/, /Assumes: mask/, /\* assumed/]) {
      assert.match(text, part);
    }
  });

  it('keeps names as text', () => {
    const { elements, text } = read(fenceOf(HOSTILE));
    assert.deepEqual(
      elements.filter((name) => ['a', 'script', 'img', 'b', 'i'].includes(name)),
      [],
    );
    assert.match(text, /<img src=x>&/);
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
