import assert from 'node:assert/strict';
import { CALCULATING, FenceVersion, GRACE_MS } from '../../../src/extension/editing/fence-version';

const [A, B] = ['@microstrip w=1mm\n', '@microstrip w=2mm\n'];

function shown(contents: string[]): FenceVersion {
  const version = new FenceVersion(contents.join(), undefined, 0);
  version.settle(new Map(contents.map((_, line) => [line, `answer ${line}`])));
  contents.forEach((content, line) => assert.equal(version.html(line, content, 0), `answer ${line}`));
  return version;
}

describe('the preview while its fences are calculated', () => {
  it('keeps what an untouched fence showed, and asks for a refresh only if that has changed', () => {
    for (const [answer, differs] of [
      ['answer 0', false],
      ['another', true],
    ] as const) {
      const edited = new FenceVersion(`Words\n${A}`, shown([A]), 1000);
      assert.equal(edited.html(1, A, 1001), 'answer 0');
      assert.equal(edited.settle(new Map([[1, answer]])), differs);
      assert.equal(edited.html(1, A, 1002), answer);
    }
  });

  it('shows no number for a fence that was edited', () => {
    assert.equal(new FenceVersion(B, shown([A]), 1000).html(0, B, 1001), CALCULATING);
  });

  it('never lends a number between fences of the same text, whose defaults may differ', () => {
    assert.equal(new FenceVersion(A + A, shown([A, A]), 1000).html(0, A, 1001), CALCULATING);
    assert.equal(new FenceVersion(A, shown([A, A]), 1000).html(0, A, 1001), CALCULATING);
    assert.equal(new FenceVersion(A + A, shown([A]), 1000).html(1, A, 1001), CALCULATING);
  });

  it('gives up an old number in time, however long the typing goes on', () => {
    let version = shown([A]);
    const seen = [0, 0.6, 1.2, 1.8].map((graces) => {
      version = new FenceVersion(A + graces, version, graces * GRACE_MS);
      return version.html(0, A, graces * GRACE_MS);
    });
    assert.deepEqual(seen, ['answer 0', 'answer 0', CALCULATING, CALCULATING]);
  });
});
