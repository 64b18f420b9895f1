import assert from 'node:assert/strict';
import { givesResult, KIND_NAMES, KINDS } from '../../../src/notation/kinds';
import type { Edit } from '../../../src/service/designer/edits';
import { fieldGroups } from '../../../src/service/designer/fields';
import { freshState, restoredState } from '../../../src/service/designer/state';
import { stepped } from '../../../webview/designer/step';
import { answered, evaluated, SAMPLE } from './support';

const RESULT_KINDS = KIND_NAMES.filter(givesResult);
const BOARD = '@stackup main preset=JLC04161H-7628\n';
const after = (annotation: string, ...edits: Edit[]): string => evaluated(annotation, edits).writing.annotation;

describe('the designer’s form', () => {
  it('has one field for each key that an annotation holds', () => {
    for (const kind of RESULT_KINDS) {
      for (const key of KINDS[kind].keys) {
        const slots = fieldGroups(evaluated(`@${kind} ${key}=1`)).flatMap(({ fields }) =>
          fields.map(({ slot }) => slot),
        );
        assert.equal(slots.filter((slot) => slot === key).length, 1, `@${kind} ${key}`);
      }
    }
  });

  for (const mistake of ['weight=1oz', 'w=1mm', 'ri=1mm', 'mask=']) {
    it(`keeps ${mistake}, and so gives no answer that the file would not`, () => {
      const { form, result } = evaluated(SAMPLE.replace('t=', `${mistake} t=`));
      assert.ok(form.rest?.includes(mistake));
      assert.equal(result.answer, undefined);
    });
  }

  it('gives an answer on changing from any structure to any other', () => {
    for (const from of RESULT_KINDS) {
      for (const kind of RESULT_KINDS)
        answered(`@${from} ${KINDS[from].example}`, [{ type: 'structure', kind }], BOARD);
    }
  });

  it('leaves typed dimensions behind on moving to a stackup, where they would override it', () => {
    const annotation = after(`${SAMPLE} mask=10um f=1GHz`, { type: 'structure', kind: 'trace' });
    assert.match(annotation, /^@trace w=0.35mm f=1GHz layer=L1 stackup=\S+$/);
  });

  it('keeps tolerances, and the solved value, on changing the unknown', () => {
    const annotation = after('@microstrip z0=50 w=?±20um h=0.2104mm±5% t=35um er=4.4', { type: 'solve', key: 'h' });
    assert.match(annotation, /z0=50 w=0\.372\d?mm±20um h=\?±5% /);
  });

  it('lets a chosen laminate replace the typed permittivity', () => {
    assert.doesNotMatch(after(SAMPLE, { type: 'choose', key: 'material', value: 'FR4' }), /er=/);
  });

  it('swaps the target with the pair switch', () => {
    const pair: Edit = { type: 'pair', isPair: true };
    assert.equal(after(`${SAMPLE} z0=50`, pair), `${SAMPLE} zdiff=100 s=0.2mm`);
    assert.equal(after(`${SAMPLE} z0=50`, pair, { type: 'pair', isPair: false }), `${SAMPLE} z0=50`);
  });

  it('uses a preset that the document has, and never the name of another stackup', () => {
    const choose: Edit[] = [{ type: 'choose', key: 'stackup', value: 'preset=JLC04161H-7628' }];
    const writing = (above: string): object => evaluated('@trace layer=L1 w=1mm', choose, above).writing;
    assert.deepEqual(writing(BOARD), { annotation: '@trace layer=L1 w=1mm stackup=main', stackup: [] });
    assert.deepEqual(writing('@stackup JLC04161H-7628 preset=JLC04161H-7628 planes=L3\n'), {
      annotation: '@trace layer=L1 w=1mm stackup=JLC04161H-7628-2',
      stackup: ['@stackup JLC04161H-7628-2 preset=JLC04161H-7628'],
    });
  });

  it('steps the last digit of a value', () => {
    // prettier-ignore
    const cases: [string, number, string][] = [
      ['0.35mm', 1, '0.36mm'], ['0.99 mm', 1, '1.00 mm'], ['4,4', -10, '3,4'], ['.5oz', 1, '0.6oz'], ['-5um', 10, '5um'],
      ['0mm', -1, '0mm'], ['?', 1, '?'], ['1/2oz', 1, '1/2oz'], ['1½oz', 1, '1½oz'], ['5.8e7', 1, '5.8e7'],
    ];
    for (const [text, steps, expected] of cases) assert.equal(stepped(text, steps), expected);
  });

  it('restores its own saved state, and no other', () => {
    const state = freshState();
    assert.deepEqual(restoredState(JSON.parse(JSON.stringify(state))), state);
    const damaged = [null, 'x', { ...state, version: 2 }, { ...state, form: { ...state.form, kind: 'copper' } }];
    for (const saved of damaged) assert.equal(restoredState(saved), undefined);
  });
});
