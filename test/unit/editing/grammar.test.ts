import assert from 'node:assert/strict';
import markdown from '../../../media/language/markdown.tmLanguage.json';
import stackup from '../../../media/language/stackup.tmLanguage.json';
import { KIND_SPELLINGS } from '../../../src/notation/kinds';
import { ALL_KEYS, KEYS } from '../../../src/structures/keys';

/** The longest list of alternative words in a pattern. */
const wordsIn = (pattern: string): string[] =>
  pattern
    .match(/\w+(?:\|\w+)+/g)!
    .map((list) => list.split('|'))
    .sort((a, b) => b.length - a.length)[0]
    .sort();

describe('the grammars in media/language', () => {
  it('know every kind', () =>
    assert.deepEqual(wordsIn(stackup.repository.annotation.begin), [...KIND_SPELLINGS].sort()));

  it('know every key, by which Markdown tells an annotation from prose', () => {
    const spellings = ALL_KEYS.flatMap((key) => [key, ...(KEYS[key].aliases ?? [])]);
    assert.deepEqual(wordsIn(markdown.repository.annotation.match), spellings.sort());
  });

  it('know the keys that take words', () => {
    const keys = ALL_KEYS.filter((key) => ['text', 'list', 'choice'].includes(KEYS[key].type));
    assert.deepEqual(wordsIn(stackup.repository['word-pair'].match), keys.sort());
  });
});
