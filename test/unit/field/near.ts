import type { StaticMode } from '../../../src/engine/section';
import { assertClose } from '../support/close';

export function assertSameModes(actual: StaticMode[], expected: StaticMode[], within: number): void {
  actual.forEach((mode, i) => {
    assertClose(mode.c, expected[i].c, within, 'c');
    assertClose(mode.cAir, expected[i].cAir, within, 'cAir');
  });
}
