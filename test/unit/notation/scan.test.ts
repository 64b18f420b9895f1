import assert from 'node:assert/strict';
import { asComment } from '../../../src/notation/finding/comments';
import { dialectOf } from '../../../src/notation/finding/dialect';
import { scan } from '../../../src/notation/finding/scan';

const A = '@microstrip w=1mm';

/** `marked` has «» around each annotation that must be found in a file of this name. */
function check(name: string, marked: string) {
  const text = marked.replace(/[«»]/g, '');
  const found = [...scan(text, dialectOf(name))].map(({ span }) => text.slice(span.start, span.end));
  assert.deepEqual(
    found,
    [...marked.matchAll(/«([^»]*)»/g)].map((match) => match[1]),
    `${name}: ${marked}`,
  );
}

describe('where an annotation counts', () => {
  const cases: Record<string, string[]> = {
    'a.c': [
      `// «${A}»`,
      `int x; // «${A}» # why`,
      `/* «${A}» */ int x;`,
      `/**\n * «${A}»\n */`,
      `/*\n  «${A}»\n*/\n${A}`,
      `/// «${A}»`,
      `#«${A}»`,
      `x <= y; -- «${A}»`,
      `; «${A}»`,
      `% «${A}»`,
      `<!-- «${A}»-->`,
      `.. «${A}»`,
      `(* «${A}» *)`,
      `/* «${A}» */ /* «${A}» */`,
      `puts("a"); // «@MICROSTRIP W = 1MM»`,
      `// «${A} h=0.01"»`,
      `\ufeff// «${A}»\r\n// «${A}»\r// «${A}»`,
      '// «@stackup main»',
      '// «@stackup»',
      '// «@stackup from="a #1.csv"» # remark',
      A,
      `// see ${A}`,
      `x = a * ${A}`,
      `puts("// ${A}");`,
      `s = '# ${A}'`,
      `// ${A} zline-ignore`,
      `if (c == '"') x(); // «@microstrip "RF in" w=0.01"»`,
      `x=1;/*\n«${A}»\n*/`,
      '// @param w=1',
      '# @trace',
      '# @trace(level=1, w=2)',
      '# @trace level=1',
      '// me@microstrip.org w=1',
      '// @core team, please look',
      '// @stackup is the name of this function',
      '// «@copper t=1oz»\n// «@prepeg t=1mm er=4»',
      // A closer counts only for an open comment, and outside quotes.
      '// «@microstrip A-->B w=1mm»',
      '// «@microstrip USB(D*) w=1mm»',
      'f(*p); // «@microstrip USB(D*) w=1mm»',
      '/* done */ // «@microstrip a*/b w=1mm»',
      '/* «@microstrip "a */ b" w=1mm» */',
      '/* «@microstrip A-->B w=1mm» */',
      `/* // «${A}» */`,
      `(*\n * «${A}» *)`,
      `{# «${A}» #}`,
      `{- «${A}» -}`,
      `<%-- «${A}» --%>`,
      `/*\n a --> b\n «${A}»\n*/`,
      // Lines in other words than ours.
      '// «@diffpair zdiff=90 w=0.1mm s=0.1mm»',
      '# «@diff-pair USB width=5mil gap=5mil»',
      '# «@feedline z0=50 w=? h=1mm»',
      '# «@microstirp w=1mm»',
      '# «@microstrip: w=1mm h=1mm»',
      '# «@microstrip(w=1mm, er=4)»',
      '# «@microstrip W1=0.3mm H1=0.2mm»',
      '# «@microstrip w:0.3mm h:0.2mm»',
      '# «@microstrip 0.3mm 0.2mm 4.4»',
      '# «@trace width=0.2mm»',
      // Other people's tags.
      '# @microstrip(w=1, er=4)',
      '// @param z0=50 er=4.4',
      '// @frame width=320 height=200',
      '// @mask width=100 height=50',
      '// @trace width=3',
      '// @label w=20mm h=10mm',
      '// @alice z0=50 w=1mm looks right to me',
      '// @microstrip traces are on the top',
    ],
    'a.md': [
      `«${A}»`,
      `- «${A}»`,
      `  1. «${A}»`,
      `- [x] «${A}»`,
      `> «${A}»`,
      `Use \`«${A}»\` or \`\` «${A}» \`\`.`,
      `| \`«${A}»\` | \`«${A}»\` |`,
      `Text <!-- «${A}» -->`,
      '```stackup\n«@copper»\n«@nonsense»\n```\n@copper',
      `~~~\n${A}\n~~~\n«${A}»`,
      `Use ${A} here`,
      `\`# ${A}\``,
      `\`<!-- ${A} -->\``,
      `\`\`\`c\n// ${A}\n\`\`\``,
      `\`\`\`\`md\n\`\`\`stackup\n${A}\n\`\`\`\n\`\`\`\``,
      `- \`\`\`\n  ${A}\n  \`\`\``,
      `\`\`\`\r\n${A}\r\n\`\`\`\r\n«${A}»`,
      '@alice w=1mm is fine',
      `Write this; ${A} is how`,
      'Write `@stackup` first.',
      '1. `«@stackup»`',
      // A fence ends with what holds it.
      `> > ~~~\n> > make\n> «${A}»`,
      `1. a\n   - \`\`\`\n     ${A}\n2. «${A}»`,
      `<!--\n~~~\n«${A}»\n-->\n«${A}»`,
      `<!--\n~~~\n${A}\n~~~\n-->\n«${A}»`,
      `~~~\n> ~~~\n${A}\n~~~\n«${A}»`,
      `    ~~~\n\n«${A}»`,
      `~~~\n<!--\n~~~\n«${A}»`,
      // Fences that are meant, though CommonMark has none there.
      `!!! note\n    ~~~c\n    // ${A}\n\n    // ${A}\n    ~~~\n«${A}»`,
      '!!! note\n\n    ```stackup\n    «@microstrip»\n    ```',
      `<details>\n~~~\n${A}\n\nmake\n~~~\n</details>\n\n«${A}»`,
      `- step\n  ~~~sh\nmake\n  ~~~\n\n«${A}»\n\n~~~\n${A}\n~~~`,
      `    «${A}»`,
      // Cells and markup.
      `| a | b |\n|-|-|\n| «${A}» | «${A}»|`,
      `a | b\n-|-\n«${A}» | «${A}»`,
      `| a |\n|-|\n| «${A}»<br>«${A}» |`,
      '| a |\n|-|\n| «@microstrip "a|b" w=1mm» |',
      `| a |\n|-|\n| see ${A} |`,
      '| a | b |\n|-|-|\n| @stackup | Starts a board |',
      `this | ${A}`,
      `- **«${A}»**`,
      `<td><code>«${A}»</code></td>`,
      '«@microstrip "A --> B" w=1mm»',
      '«@microstrip A-->B w=1mm»',
      '<!-- «@microstrip "A --> B" w=1mm» -->',
      `<!--\n«${A}» -->`,
    ],
    'a.txt': [`«${A}»`, `* «${A}»`, `Use ${A}`],
    'A.STACKUP': ['«@copper»', '«@microstip w=1mm»', '# ask @alice', '# @alice knows', `# «${A}»`, 'a plain remark'],
    'a.kicad_pcb': [
      `(gr_text "«${A}»" (at 1 2))`,
      `(gr_text "Notes\\n«${A}»\\n«${A}»\\nend"`,
      '(text_box "«@trace \\"my net\\" w=1mm»")',
      `(gr_text locked "«${A}»" (at 1 2))`,
      `(fp_text user locked "«${A}»") (fp_text_box locked "a\\\\n${A}\\n«${A}»")`,
      `(gr_text "see ${A}")`,
      `(property "Value" "${A}")`,
    ],
  };
  for (const [name, texts] of Object.entries(cases)) {
    it(`in ${name}`, () => texts.forEach((marked) => check(name, marked)));
  }

  it('wherever Zline itself inserts one', () => {
    const files = {
      'a.md': 'markdown',
      'a.py': 'python',
      'a.vhd': 'plaintext',
      'a.css': 'css',
      'a.rst': '',
      'a.cir': '',
      'a.bat': 'bat',
      'a.vb': 'vb',
      'a.txt': 'plaintext',
      'a.xyz': '',
    };
    for (const [name, language] of Object.entries(files))
      check(name, asComment(`«${A}»`, dialectOf(name), language, name.slice(2)));
    assert.equal(asComment(A, 'code', 'plaintext', 'vhd'), `-- ${A}`);
  });
});
