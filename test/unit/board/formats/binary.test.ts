import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readStackups, sourceFileOf } from '../../../../src/board/formats';
import { LIMITS } from '../../../../src/notation/limits';
import { boardRecord, compoundFile, pcbDoc, STACK_SHEET, workbook, zip } from './containers';
import { BINARY_SAMPLES } from './samples';
import { outline } from './support';

const read = (bytes: Uint8Array) => readStackups(sourceFileOf(bytes));
const layersIn = (bytes: Uint8Array) => read(bytes).stackups.map((stackup) => outline(stackup).join(', '));
const messageOf = (bytes: Uint8Array) => read(bytes).problems[0].message;

describe('Altium boards', () => {
  const LAYERS =
    'mask 10.16/3.5, copper 35.56, prepreg 203.2/4.1, plane 17.78, core 1016/4.5, copper 35.56, mask 10.16/3.5';

  for (const generation of ['v8', 'v9', 'classic'] as const) {
    it(`reads the ${generation} list of layers, binary or ASCII`, () => {
      const ascii = `|RECORD=Board${boardRecord(generation)}\r\n|RECORD=Track|LAYER=TOP|WIDTH=10mil\r\n`;
      assert.deepEqual(layersIn(pcbDoc(boardRecord(generation))), [LAYERS]);
      assert.deepEqual(layersIn(Buffer.from(ascii)), [LAYERS]);
    });
  }

  it('reads plain bytes as it does a Buffer, which a browser lacks', () => {
    assert.deepEqual(layersIn(new Uint8Array(pcbDoc(boardRecord('v8')))), [LAYERS]);
  });

  it('warns of the untouched default', () => {
    const record = boardRecord('v8').replace('40mil', '12.6mil').replace('4.5', '4.800');
    assert.equal(read(pcbDoc(record)).stackups[0].warnings[0].code, 'default-stackup');
  });

  it('refuses a chain of layers that never reaches the bottom', () => {
    assert.match(messageOf(pcbDoc(boardRecord('classic').replace('39NEXT=32', '39NEXT=1'))), /top to bottom/);
  });

  it('says what to do with an old spreadsheet', () => {
    assert.match(messageOf(compoundFile({ '/Workbook': Buffer.alloc(10) })), /save it as \.xlsx/);
  });

  it('refuses a directory that leads in a circle', () => {
    const bytes = pcbDoc(boardRecord('v8'));
    const data = bytes.indexOf(Buffer.from('Data\0', 'utf16le'));
    const board = bytes.indexOf(Buffer.from('Board6', 'utf16le'));
    const directory = bytes.indexOf(Buffer.from('Root Entry', 'utf16le'));
    bytes.writeInt32LE((board - directory) / 128, data + 76);
    assert.match(messageOf(bytes), /circle/);
  });
});

describe('Excel workbooks', () => {
  const LAYERS = 'mask 25/3.8 (t,er), copper 35, core 210.4/4.4, plane 35, mask 25/3.8 (t,er)';
  const withCore = (...cells: unknown[]) => workbook({ Stack: STACK_SHEET.with(4, [undefined, ...cells]) });

  it('reads a table wherever it stands, and names it after its sheet', () => {
    const bytes = workbook({
      Parts: [
        ['Part', 'Count'],
        ['R1', 2],
      ],
      'Rev B': STACK_SHEET,
      'hidden Rev A': STACK_SHEET,
    });
    assert.deepEqual([read(bytes).stackups.map(({ name }) => name), layersIn(bytes)], [['Rev B'], [LAYERS]]);
  });

  it('reads inline and formatted text, worked-out formulas, and a unit in the number format', () => {
    const rich = { xml: ' t="inlineStr"><is><r><rPr><strike/></rPr><t>Prepreg</t></r><r><t>Core</t></r></is>' };
    assert.deepEqual(layersIn(withCore(rich, { xml: '><f>A1*2</f><v>0.21040000000000003</v>' }, 4.4)), [LAYERS]);
    assert.deepEqual(layersIn(withCore('Core', { xml: ' s="1"><v>210.4</v>' }, 4.4)), [LAYERS]);
  });

  it('names the sheet and the row of what it refuses', () => {
    assert.match(messageOf(withCore('Core', '0.1-0.2', 4.4)), /^Sheet “Stack”, row 5: The thickness of Core/);
    assert.match(
      messageOf(withCore({ xml: ' s="2" t="inlineStr"><is><t>Core</t></is>' }, 0.2, 4.4)),
      /row 5: .*struck through/,
    );
    const failed = workbook({ Stack: STACK_SHEET.with(3, [undefined, 'Top', { xml: ' t="e"><v>#REF!</v>' }]) });
    assert.match(messageOf(failed), /row 4: The thickness of Top/);
  });

  it('refuses other archives, and a sheet that unpacks to too much', () => {
    assert.match(messageOf(zip({ 'top.gbr': 'G04' })), /not an Excel workbook/);
    const large = [['x'.repeat(10), { xml: `><v>${'0'.repeat(LIMITS.treeBytes)}</v>` }]];
    assert.match(messageOf(workbook({ Large: large })), /limit of 4 MB/);
    assert.deepEqual(layersIn(workbook({ Large: large, Stack: STACK_SHEET })), [LAYERS]);
  });
});

describe('damaged binary files', function () {
  this.timeout(60_000);
  const damage = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(12), fc.nat(255))), { minLength: 1, maxLength: 6 });

  for (const { name, bytes: original } of BINARY_SAMPLES) {
    it(`${name} gives layers or an error`, () => {
      const property = fc.property(damage, fc.option(fc.nat()), (changes, cut) => {
        const bytes = Buffer.from(original).subarray(0, cut === null || cut % 3 ? undefined : cut % original.length);
        for (const [at, byte] of changes) bytes[at % original.length] = byte;
        const { stackups, problems } = read(bytes);
        assert.equal(
          stackups.length === 0,
          problems.some(({ severity }) => severity === 'error'),
        );
      });
      fc.assert(property, { seed: 376, numRuns: 500 });
    });
  }
});
