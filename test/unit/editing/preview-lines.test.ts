import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import MarkdownIt from 'markdown-it';
import { FenceVersion } from '../../../src/extension/editing/fence-version';
import { showAnnotations } from '../../../src/extension/markdown/annotations';
import { unbroken } from '../../../src/present/text/unbroken';
import { previewAtOnce } from '../../../src/service/jobs/preview';
import { PRESET } from './support';

const strip = (name: string): string => `@microstrip ${name} z0=50 w=? h=0.2104mm t=35um er=4.4`;
const STACK = ['@stackup main', '@copper L1 t=35um', '@core t=0.2104mm er=4.4', '@copper L2 t=35um plane'];
const LINK = '![Stackup main](a.main.svg) <!-- zline:stack-drawing main -->';

/** With the line numbers that the editor adds for scrolling. */
function plain(): MarkdownIt {
  const markdown = new MarkdownIt({ html: true });
  markdown.core.ruler.push('lines', ({ tokens }) => {
    for (const token of tokens) if (token.type === 'paragraph_open') token.attrSet('data-line', `${token.map![0]}`);
  });
  return markdown;
}

function previewer(source: string): MarkdownIt {
  const htmls = previewAtOnce({ source, dialect: 'markdown', preferences: { theme: 'dark' } });
  return showAnnotations(plain(), ({ line }) => htmls.get(line) ?? '');
}

const preview = (...lines: string[]): string => previewer(lines.join('\n')).render(lines.join('\n'));
const count = (html: string, part: string): number => html.split(part).length - 1;

/** What a reader sees without unfolding anything. */
const seen = (html: string): string =>
  html
    .replace(/<details>.*?<\/details>|<!--.*?-->|<\/?span.*?>/gs, '')
    .replace(/<.*?>/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ')
    .trim();

describe('the preview of annotations outside a fence', () => {
  it('is that of the same lines in a fence', () => {
    const lines = [...STACK, '', '@defaults etch=12um', '@trace RF layer=L1 z0=50 w=?'];
    const fenced = seen(preview('```stackup', ...lines, '```'));
    assert.match(fenced, /^Stackup main L1 .* RF .*w → 0\.376 mm .*etch = 12 µm/);
    assert.equal(seen(preview(...lines)), fenced);
    assert.equal(seen(preview(...lines.map((line) => `> ${line}`))), fenced);
    assert.equal(seen(preview(...lines.map((line) => line && `- ${line}`))), fenced);
  });

  it('keeps the prose of their paragraph, in order and at its own lines', () => {
    const html = preview('See *the* [spec][s]:', strip('A*'), strip('B*'), 'and __then__ on.', '', '[s]: spec.md');
    assert.match(
      html,
      /^<p data-line="0">See <em>the<\/em> <a href="spec.md">spec<\/a>:<\/p>\n<div [^>]*data-line="1"/,
    );
    assert.match(html, /<p data-line="3">and <strong>then<\/strong> on\.<\/p>\n$/);
    assert.match(seen(html), /A\* Microstrip w → 0\.372 mm .* B\* Microstrip w → 0\.372 mm/);
  });

  it('makes one table of neighbouring list items, and keeps the others and their words', () => {
    const html = preview(`- ${strip('A')}`, `- ${strip('B')}`, '- plain', `- [x] ${strip('C')}`, '  is spare');
    assert.deepEqual([count(html, '<li>'), count(html, '<table>')], [3, 2]);
    assert.match(seen(html), / A .* B .* plain .* C .*☑ .*is spare$/);
    assert.equal(count(preview(`1. ${strip('A')}`, `2. ${strip('B')}`), '<li>'), 2);
  });

  it('draws a stack once, above its table or across a nested list', () => {
    const table = ['| Layer | Thickness | Dk |', '|-|-|-|', '| Top copper | 35um | |', '| Core | 1mm | 4 |'];
    const html = preview('@stackup', ...table, '| Bottom copper | 35um | |');
    assert.match(html, /<svg.*Top copper.*<\/svg>.*<td>Top copper<\/td>/s);
    assert.equal(count(preview(`- ${STACK[0]}`, ...STACK.slice(1).map((line) => `  - ${line}`)), '<svg'), 1);
  });

  it('shows remarks, and defaults that stand alone', () => {
    const stack = [`${STACK[0]} # as ordered`, STACK[1], `${STACK[2]} # 7628`, `${STACK[3]} # <b>ground`];
    const html = preview(
      '@defaults f=1GHz # band',
      '@defaults t=1oz',
      '',
      'Words',
      '',
      ...stack,
      `${strip('A')} # feed`,
    );
    assert.match(seen(html), /^@defaults f=1GHz band .*Words .*as ordered .*core below L1: 7628 L2: <b>ground .*feed/);
    assert.doesNotMatch(html, /<b>/);
    assert.equal(seen(preview('@defaults f=1GHz')), '@defaults f=1GHz');
  });

  it('keeps the whole of a remark, apart from a hidden comment', () => {
    for (const remark of ['to J3 | J4', 'see `J3`', 'rev #2, marked *']) {
      assert.ok(seen(preview(`${strip('A')} # ${remark}`)).includes(`✓ ${remark} h =`), remark);
    }
    assert.match(seen(preview(`${strip('A')} # to <!-- ask --> J3`)), /✓ to J3 h =/);
    assert.match(seen(preview(`**${strip('A')} # to J3**`)), /✓ to J3 h =/);
  });

  it('shows a line with an error as typed, with the error', () => {
    assert.match(seen(preview('@microstrip w=1 h=1mm er=4')), /@microstrip w=1 h=1mm er=4 ✗ w needs a unit/);
    assert.match(seen(preview('@microstrp w=1mm h=1mm er=4')), /^@microstrp w=1mm h=1mm er=4 ✗ .*not a kind/);
    assert.match(seen(preview(STACK[0], '@copper L1 t=35')), /@copper L1 t=35 ✗ /);
  });

  it('leaves alone whatever is not an annotation on a line of its own', () => {
    for (const text of [
      '@param width in mm\n@tracey said so\n@trace the fault back',
      `Try \`${strip('A')}\` first, or\n\`${strip('B')}\`\nif not.`,
      `${strip('A')} zline-ignore`,
      `<!-- ${strip('A')} -->`,
      `<!--\n\n${strip('A')}\n\n-->`,
      `Words <!-- hidden\n${strip('A')}\nhidden --> words`,
      `${strip('A')} # note <!--\nhidden -->`,
      `*Stressed\n${strip('A')}\nwords*`,
      `| a |\n|-|\n| ${strip('A')} |`,
      `    ${strip('A')}`,
      `\`\`\`text\n${strip('A')}\n\`\`\``,
    ]) {
      assert.equal(preview(text), plain().render(text));
    }
  });

  it('loses no line to a neighbour that raw HTML keeps from being shown', () => {
    assert.match(seen(preview('<div>', strip('A'), '', strip('B'))), /@microstrip A .*@microstrip B /);
  });

  it('leaves the tokens as they were, for the editor renders them again', () => {
    const source = `Words\n${strip('A')}\nwords\n\n- ${strip('B')}\n- ${strip('C')}`;
    const markdown = previewer(source);
    const tokens = markdown.parse(source, {});
    const before = JSON.stringify(tokens);
    const [first, second] = [1, 2].map(() => markdown.renderer.render(tokens, markdown.options, {}));
    assert.equal(JSON.stringify(tokens), before);
    assert.equal(first, second);
  });

  it('leaves a line as prose until it is known, and then asks for a refresh only if it is ours', () => {
    for (const answer of ['', 'a table']) {
      const version = new FenceVersion('@x', undefined, 0);
      assert.equal(version.html(0, '@x', 0, ''), '');
      assert.equal(version.settle(new Map([[0, answer]])), answer !== '');
    }
  });
});

describe('the preview as a page to publish', () => {
  it('says once what holds for every line, and the rest on its own line', () => {
    const text = seen(preview(PRESET, '@trace A layer=L1 z0=50', '@trace B layer=L1 ref=L3 z0=50'));
    assert.equal(count(text, 'mask Dk 3.8'), 1);
    assert.match(text, / B .*L2 cleared of copper.*every line.*mask Dk 3\.8/i);
    assert.doesNotMatch(text, /every line.*cleared/i);
  });

  it('words a footnote that has only assumptions', () => {
    const lines = ['@microstrip w=1mm h=1mm t=1oz er=4', '@microstrip w=1mm h=2mm t=2oz er=3 model=closed'];
    assert.match(seen(preview(...lines)), /\. Every line assumes: static/);
  });

  it('answers a frequency, a length and a load, and only where they are given', () => {
    // A quarter wave of 50 Ω line turns 100 Ω into 25 Ω, and its copper adds a little.
    const text = seen(preview('@coax z0=50 din=1mm dout=? er=1 f=1GHz len=74.948mm load=100'));
    assert.match(text, /Loss: .* at 1 GHz\. Whole line: 74\.9 mm, 90\.\d°.* Zin: 25\.\d .*Match: VSWR 1\.98/);
    assert.doesNotMatch(seen(preview(strip('A'))), /Loss|Whole line|Zin|Match/);
  });

  it('gives the inputs that the annotation no longer shows, with units and tolerances', () => {
    const text = seen(preview('@defaults unit=mil', '@microstrip w=10±1 h=8±10% t=1oz er=4.4 f=2.44GHz'));
    assert.match(text, /w = 10 mil ±1 mil .*h = 8 mil ±10 %, t = 1\.378 mil, er = 4\.4, f = 2\.44 GHz/);
  });

  it('shows a kept drawing only where the stack is not drawn anyway', () => {
    assert.doesNotMatch(preview(PRESET, LINK), /<img/);
    assert.match(preview(`<!-- ${PRESET.trim()} -->`, '', LINK), /<img/);
  });

  it('has every line of the example, and whole quantities in its table', () => {
    const html = preview(readFileSync('examples/radio-board.md', 'utf8'));
    assert.match(seen(html), /before solder mask: .*Z₀ = 51\.7 Ω .*Stackup main .*PIGTAIL .*Z₀ = 49\.5 Ω/);
    assert.doesNotMatch(seen(html), /@\w/);
    assert.match(html, /<td><span class="zline-quantity">0\.353 mm<\/span><\/td>/);
  });

  it('ties a number to its unit, and to no other word', () => {
    const tied = unbroken('±10 % of 49–51 Ω, 6.1 ps/mm at 2.4 GHz; 3 masks, 2 inner').replace(/<.*?>/g, '|');
    assert.equal(tied, '|±10 %| of |49–51 Ω|, |6.1 ps/mm| at |2.4 GHz|; 3 masks, 2 inner');
  });
});
