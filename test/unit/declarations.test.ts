import assert from 'node:assert/strict';
import manifest from '../../package.json';
import { leftOut } from '../../src/evaluate/line/model-fit';
import { KIND_NAMES, KINDS } from '../../src/notation/kinds';
import { printAnnotation, printNumber } from '../../src/notation/print';
import { isError } from '../../src/notation/problem';
import { DEFAULT_DISPLAY } from '../../src/notation/show';
import { drawResult } from '../../src/present/drawing/result';
import { PALETTES } from '../../src/present/drawing/svg';
import { evaluateForm, NO_CONTEXT } from '../../src/service/designer/evaluation';
import { fieldGroups } from '../../src/service/designer/fields';
import { exampleForm } from '../../src/service/designer/form';
import { isDiscontinuity, RESULT_KINDS, STRUCTURES, type ResultKind } from '../../src/structures';
import { ALL_KEYS, KEYS, rivalsOf, type Fields, type InputKey, type Key } from '../../src/structures/keys';
import { answered, FOUR_LAYERS, resultsOf } from './support/evaluate';

// What a new structure or key must also touch is named here, rather than found by a user.

const LOOK = { display: DEFAULT_DISPLAY, palette: PALETTES.dark };

/** A structure's example with its width settled, below a stackup for those that need one. */
function exampleOf(kind: ResultKind, changes: Fields = {}): string {
  const { fields } = exampleForm(kind);
  const settled: Fields = fields.w === '?' ? { w: '0.4mm', z0: undefined, zdiff: undefined } : {};
  const rivals = Object.fromEntries((Object.keys(changes) as Key[]).flatMap(rivalsOf).map((key) => [key, undefined]));
  return FOUR_LAYERS + printAnnotation(kind, { ...fields, ...settled, ...rivals, ...changes });
}

describe('every structure', () => {
  for (const kind of RESULT_KINDS) {
    const { example, keys, needs } = STRUCTURES[kind];

    it(`@${kind} has an example that is answered and drawn, and a place in the form for each key`, () => {
      const result = answered(`${FOUR_LAYERS}@${kind} ${example}`);
      assert.deepEqual(result.problems.filter(isError), []);
      const drawing = drawResult(result, { width: 300, height: 120, ...LOOK });
      assert.ok(drawing.includes(PALETTES.dark.copper), `Draw the copper of @${kind} in present/drawing/plan.ts.`);
      assert.deepEqual(
        needs.flat().filter((key) => !keys.includes(key)),
        [],
      );
      const slots = fieldGroups(evaluateForm(exampleForm(kind), NO_CONTEXT)).flatMap(({ fields }) =>
        fields.map(({ slot }) => slot),
      );
      assert.deepEqual(
        keys.filter((key) => !slots.includes(key) && !['z0', 'zdiff', 's'].includes(key)),
        [],
      );
    });
  }

  it('with a palette entry has its two commands in package.json, and no other has', () => {
    const declared = manifest.contributes.commands.map(({ command }) => command);
    const needed = RESULT_KINDS.filter((kind) => STRUCTURES[kind].palette).flatMap((kind) => [
      `zline.analyse.${kind}`,
      `zline.synthesize.${kind}`,
    ]);
    assert.deepEqual(declared.filter((id) => /analyse|synthesize/.test(id)).sort(), needed.sort());
  });
});

describe('every key', () => {
  it('is taken by some kind, and stands in only for keys that exist', () => {
    for (const key of ALL_KEYS) {
      assert.ok(
        KIND_NAMES.some((kind) => KINDS[kind].keys.includes(key)),
        `No kind takes ${key}.`,
      );
      for (const other of KEYS[key].insteadOf ?? []) assert.ok(other in KEYS, `${key} stands in for ${other}.`);
    }
  });

  /** Targets are checked rather than used, and the last two are only compared with a design rule. */
  const NOT_IN_THE_ANSWER = ['z0', 'zdiff', 'near', 'edge'];

  for (const kind of RESULT_KINDS.filter((each) => !isDiscontinuity(each))) {
    const numbers = KINDS[kind].keys.filter((key) => /^\d/.test(KEYS[key].example) && !NOT_IN_THE_ANSWER.includes(key));

    it(`of @${kind} moves the answer, or else the model says that it leaves the key out`, () => {
      const coated = KINDS[kind].keys.includes('mask') && { mask: '10um' };
      const signal = { f: '100kHz', tand: '0.01', len: '10mm', load: '75', ...coated };
      for (const model of ['auto', 'closed', 'textbook']) {
        const [plain] = resultsOf(exampleOf(kind, { ...signal, model }));
        for (const key of numbers) {
          const changed = KEYS[key].example.replace(/[\d.]+/, (digits) => printNumber(0.93 * Number(digits)));
          const others = Object.fromEntries(
            Object.entries(signal).filter(([other]) => !rivalsOf(key).includes(other as Key)),
          );
          const [{ answer, design }] = resultsOf(exampleOf(kind, { ...others, model, [key]: changed }));
          if (!answer || leftOut(design!).includes(key as InputKey)) continue;
          assert.notDeepEqual(
            answer.values,
            plain.answer?.values,
            `${model} drops ${key} unseen. Use it, or give it leftOutBy.`,
          );
        }
      }
    });
  }
});
