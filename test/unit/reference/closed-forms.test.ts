import { assertClose } from '../support/close';
import { valuesOf } from '../support/evaluate';

// The figures are those of docs/models.md. The field solver's own error is far below any of them.

const mm = (length: number): string => `${length.toFixed(6)}mm`;

/** The relative errors of one model on a line, against the field solver. */
function errorsOf(model: string, line: string): { z0: number; eeff: number } {
  const [formula, field] = [model, 'field'].map((name) => valuesOf(`${line} model=${name}`));
  return { z0: formula.z0 / field.z0 - 1, eeff: formula.eeff / field.eeff - 1 };
}

function assertWithin(model: string, lines: string[], within: { z0: number; eeff: number }): void {
  for (const line of lines) {
    const { z0, eeff } = errorsOf(model, line);
    assertClose(z0, 0, { absolute: within.z0 }, `${line}: error of z0`);
    assertClose(eeff, 0, { absolute: within.eeff }, `${line}: error of eeff`);
  }
}

/** Microstrips over the whole range of w/h, each at these shares of the greatest thickness in range. */
const microstrips = (permittivities: number[], shares: number[]): string[] =>
  [0.01, 0.03, 0.1, 0.3, 0.7, 1, 2, 5, 20, 100].flatMap((w) =>
    shares.flatMap((share) =>
      permittivities.map((er) => `@microstrip w=${mm(w)} h=1mm t=${mm(share * Math.min(0.35, w / 2))} er=${er}`),
    ),
  );

describe('closed forms against the field solver', function () {
  this.timeout(60_000);

  it('has a thin microstrip’s Z₀ within 0.2 % and its εeff within 0.3 %', () => {
    assertWithin('closed', microstrips([1, 2.2, 4.4, 10.2, 128], [0]), { z0: 0.002, eeff: 0.003 });
  });

  it('has a thick microstrip’s within 0.5 % and 0.7 % up to εr = 10.2', () => {
    assertWithin('closed', microstrips([1, 2.2, 4.4, 10.2], [0.2, 0.6, 1]), { z0: 0.005, eeff: 0.007 });
  });

  it('has them within 1.6 % and 3.1 % at εr = 128', () => {
    assertWithin('closed', microstrips([128], [0.2, 0.6, 1]), { z0: 0.016, eeff: 0.031 });
  });

  it('has a thick stripline’s Z₀ within 0.4 % in range', () => {
    const lines = [0.01, 0.03, 0.05, 0.1, 0.2, 0.3].flatMap((t) =>
      [1, 2, 3, 5, 10, 100].map((ratio) => `@stripline w=${mm(ratio * t)} b=1mm t=${mm(t)} er=1`),
    );
    assertWithin('closed', lines, { z0: 0.004, eeff: 1e-9 });
  });

  it('has it 1.6 % low for a square strip at t/b = 0.5', () => {
    assertClose(errorsOf('closed', '@stripline w=0.5mm b=1mm t=0.5mm er=1').z0, -0.016, { absolute: 0.0005 });
  });
});

describe('the textbook model’s own errors', function () {
  this.timeout(60_000);

  it('has a stripline 1 % low at w/h = 0.7, 5 % at 0.35 and 19 % at 0.1', () => {
    for (const [w, error] of [
      [0.7, -0.01],
      [0.35, -0.05],
      [0.1, -0.19],
    ]) {
      assertClose(errorsOf('textbook', `@stripline w=${mm(w)} h=1mm t=0 er=1`).z0, error, { absolute: 0.005 });
    }
  });

  it('has a thin microstrip’s Z₀ within 0.7 % and its εeff within 0.8 %, up to εr = 10.2', () => {
    assertWithin('textbook', microstrips([1, 2.2, 4.4, 10.2], [0]), { z0: 0.007, eeff: 0.008 });
  });

  it('finds a microstrip’s width within 0.8 % of 10 to 150 Ω, up to εr = 10.2', () => {
    for (const er of [1, 1.7, 2.2, 4.4, 10.2]) {
      for (let z0 = 10; z0 <= 150; z0++) {
        const line = `@microstrip z0=${z0} w=? h=1mm er=${er} model=textbook`;
        assertClose(valuesOf(line).z0, z0, 0.008, line);
      }
    }
  });
});
