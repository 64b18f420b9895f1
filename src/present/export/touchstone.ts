import { scattering } from '../../engine/line/network';
import { waves } from '../../engine/line/propagation';
import type { EntryResult } from '../../evaluate/document/entry-result';
import { DEFAULT_ZREF } from '../../evaluate/line/design';
import type { Answered } from '../../evaluate/line/result';
import { having } from '../../structures/structure';
import { sweepWarnings } from './sweep';

export const touchstoneExtension = ({ answer }: Answered): 's2p' | 's4p' => (answer.values.odd ? 's4p' : 's2p');

export const touchstoneObjection = ({ answer }: Answered): string | undefined =>
  answer.values.len === undefined ? 'S-parameters need a length. Add len, or angle with f.' : undefined;

/** The format allows only printable ASCII, which also keeps a name from starting a line of its own. */
const comment = (text: string): string =>
  `! ${text
    .replace(/[µμ]/g, 'u')
    .replace(/[Ω\u2126]/g, 'ohm')
    .replace(/±/g, '+-')
    .replace(/’/g, "'")
    .replace(/–/g, '-')
    .replace(/[^ -~]/g, '?')}`;

const PORTS = {
  s2p: 'Ports: 1 and 2 are the two ends of the line.',
  s4p: 'Port order: 1 -> 2 is one trace and 3 -> 4 the other; 1 and 3 are at the same end.',
};

/** Touchstone 1.1, as real and imaginary parts, one frequency at a time. Check `touchstoneObjection` first. */
export function* touchstone(result: Answered<EntryResult>, frequencies: number[]): Generator<string> {
  const { entry, answer } = result;
  const { zref = DEFAULT_ZREF } = answer.inputs;
  const { len } = having({ len: answer.values.len }, 'len');
  const { solved } = answer;
  const header = [
    `Zline, ${answer.design.model} model: ${entry.annotation.text}`,
    `Length ${len} m${solved ? `; solved ${solved.key} = ${solved.value} (SI)` : ''}`,
    PORTS[touchstoneExtension(result)],
    ...(answer.design.load ? ['The load is not part of this network.'] : []),
    ...sweepWarnings(result, frequencies.at(-1) ?? 0),
  ];
  yield `${header.map(comment).join('\n')}\n# Hz S RI R ${zref}\n`;

  for (const f of frequencies) {
    const matrix = scattering(waves(answer.line, f), len, zref);
    const rows = matrix.map((row) =>
      row.map(({ re, im }) => `${re.toExponential(11)} ${im.toExponential(11)}`).join(' '),
    );
    // A two-port goes on one line, by columns, which for a reciprocal line are its rows.
    yield `${Number(f.toPrecision(14))} ${rows.join(matrix.length === 2 ? ' ' : '\n  ')}\n`;
  }
}
