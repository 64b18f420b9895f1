import * as cfb from 'cfb';
import { strToU8, zipSync } from 'fflate';

export function compoundFile(streams: Record<string, Buffer>): Buffer {
  const file = cfb.utils.cfb_new();
  for (const [path, content] of Object.entries(streams)) cfb.utils.cfb_add(file, path, content);
  return cfb.write(file, { type: 'buffer' });
}

export function pcbDoc(record: string): Buffer {
  const data = Buffer.from(`....${record}\0`, 'latin1');
  data.writeUInt32LE(data.length - 4);
  return compoundFile({ '/Board6/Data': data });
}

const MASK = 'DIELTYPE=3 DIELCONST=3.5 DIELHEIGHT=0.4mil';
const PREPREG = 'DIELTYPE=2 DIELCONST=4.1 DIELHEIGHT=8mil';
const CORE = 'DIELTYPE=1 DIELCONST=4.5 DIELHEIGHT=40mil';
const LAYERS = [
  'NAME=Overlay',
  `NAME=TopSolder ${MASK}`,
  'NAME=Top LAYERID=16777217 COPTHICK=1.4mil',
  `NAME=D1 ${PREPREG}`,
  'NAME=GND LAYERID=16842753 COPTHICK=0.7mil',
  `NAME=D2 ${CORE}`,
  'NAME=Bottom LAYERID=16842751 COPTHICK=1.4mil',
  `NAME=BottomSolder ${MASK}`,
];

const prefixed = (prefix: string, fields: string) => fields.replace(/^| /g, `|${prefix}`);

/** The same three-layer board in each generation of Altium's fields. */
export function boardRecord(generation: 'v8' | 'v9' | 'classic'): string {
  const fields = {
    v8: LAYERS.map((layer, i) => prefixed(`LAYER_V8_${i}`, layer)),
    v9: LAYERS.map((layer, i) => prefixed(`V9_STACK_LAYER${i}_`, layer)),
    classic: [
      ...['TOP', 'BOTTOM'].map((side) => prefixed(side, MASK.replaceAll('DIEL', ''))),
      prefixed('LAYER1', `NAME=Top NEXT=39 COPTHICK=1.4mil ${PREPREG}`),
      prefixed('LAYER2', `NAME=Unused NEXT=0 COPTHICK=1.4mil ${CORE}`),
      prefixed('LAYER32', `NAME=Bottom NEXT=0 COPTHICK=1.4mil ${PREPREG}`),
      prefixed('LAYER39', `NAME=GND NEXT=32 COPTHICK=0.7mil ${CORE}`),
    ],
  };
  return `|KIND=Protel_Advanced_PCB${fields[generation].join('')}`;
}

export const zip = (files: Record<string, string>): Uint8Array =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])), {
    mtime: '2020-01-01',
  });

export const STACK_SHEET: unknown[][] = [
  ['Stackup for the radio'],
  [],
  [undefined, 'Layer', 'Thickness (mm)', 'Dk', 'Use'],
  [undefined, 'Top', 0.035],
  [undefined, 'Core', 0.2104, 4.4],
  [undefined, 'Bottom', 0.035, undefined, 'GND'],
];

/** Style 1 shows micrometres, and style 2 is struck through. */
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0&quot; µm&quot;"/></numFmts>
<fonts><font/><font><strike/></font></fonts>
<cellXfs><xf numFmtId="0" fontId="0"/><xf numFmtId="164" fontId="0"/><xf numFmtId="0" fontId="1"/></cellXfs></styleSheet>`;

/** A cell is a string, a number, or `{ xml }` from its further attributes on. A sheet named "hidden …" is so. */
export function workbook(sheets: Record<string, unknown[][]>): Uint8Array {
  const strings: string[] = [];
  const contents = (cell: unknown) => {
    if (typeof cell === 'string') return ` t="s"><v>${strings.push(cell) - 1}</v>`;
    return typeof cell === 'number' ? `><v>${cell}</v>` : (cell as { xml: string }).xml;
  };
  const row = (cells: unknown[], r: number) =>
    `<row r="${r + 1}">${cells.map((cell, c) => (cell === undefined ? '' : `<c r="${'ABCDEF'[c]}${r + 1}"${contents(cell)}</c>`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const parts = names.map((name, i) => [
    `xl/worksheets/sheet${i}.xml`,
    `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
  ]);
  const listed = names.map(
    (name, i) => `<sheet name="${name}" r:id="r${i}"${name.startsWith('hidden') ? ' state="hidden"' : ''}/>`,
  );
  const links = names.map((_, i) => `<Relationship Id="r${i}" Target="worksheets/sheet${i}.xml"/>`);
  return zip({
    ...Object.fromEntries(parts),
    'xl/workbook.xml': `<workbook><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
    'xl/styles.xml': STYLES,
  });
}
