import { C0 } from '../../engine/constants';
import { doubtsAbout } from '../../engine/line/doubts';
import { ladderPort } from '../../engine/line/ladder';
import { measured, type Line } from '../../engine/line/line';
import { reflectionAt, returnLossOf } from '../../engine/line/network';
import { losslessModes, waves } from '../../engine/line/propagation';
import { terminated } from '../../engine/line/termination';
import type { Lossless } from '../../engine/line/wave';
import { refuse } from '../../engine/refusal';
import { designRules } from '../../engine/textbook/rules';
import { STRUCTURES } from '../../structures';
import type { Structure } from '../../structures/structure';
import { DEFAULT_ZREF, lineOf, withInputs, type Design } from './design';
import { finiteOnly, LINE_VALUES, MODE_VALUES, valuesFrom, type ModeValues, type Values } from './values';

export interface Analysis {
  line: Line;
  values: Values;
  /** The mode that carries the signal: a pair's odd mode, or the line itself. */
  signal: ModeValues;
  /** What a target is compared with: Z₀, or the differential impedance of a pair. */
  impedance: number;
  /** Each way in which the line is outside the range of a formula that was used, as a sentence. */
  doubts: string[];
}

/** For a design with no unknown. Refuses where there is no number to give. */
export function analyse(design: Design): Analysis {
  const { circuit } = STRUCTURES[design.kind];
  return circuit ? analyseDiscontinuity(design, circuit) : analyseLine(design);
}

function analyseLine(design: Design): Analysis {
  const { given, load } = design;
  const { f, angle, zref = DEFAULT_ZREF } = given;
  const line = lineOf(design);
  const lossy = f === undefined ? undefined : waves(line, f);
  const modes = lossy ?? losslessModes(line);
  if (!modes.every(({ z0, eeff }) => z0 > 0 && Number.isFinite(z0 * eeff))) {
    refuse('outside-model-range', `The ${line.model} model has no answer this far outside its range`);
  }

  const len = angle !== undefined && f ? (angle / 360) * (C0 / (f * Math.sqrt(modes[0].eeff))) : given.len;
  const whole = valuesFrom(LINE_VALUES, { line, given, modes, rules: designRules(measured(line)) });
  const [signal, even] = modes.map((mode, i) => {
    const wave = lossy?.[i];
    const end = wave && load && len !== undefined ? terminated(line, wave, len, load, zref) : undefined;
    const own = valuesFrom(MODE_VALUES, { line, mode, delay: Math.sqrt(mode.eeff) / C0, wave, len, end });
    return Object.assign(own, whole);
  });
  // A given angle comes back exactly, without the rounding of a trip through the length.
  if (angle !== undefined) signal.angle = angle;

  const doubts = doubtsAbout(line, f, load);
  if (!even) return { line, values: signal, signal, impedance: signal.z0, doubts };
  const zdiff = 2 * signal.z0;
  const ofPair = finiteOnly({ zdiff, zcommon: even.z0 / 2, len, angle: signal.angle, ...whole });
  return { line, values: { ...ofPair, odd: signal, even }, signal, impedance: zdiff, doubts };
}

function analyseDiscontinuity(design: Design, circuitOf: NonNullable<Structure['circuit']>): Analysis {
  const feed = analyseLine(design);
  const doubts = [...feed.doubts];
  const lineOfWidth = (w: number): Lossless => {
    const { signal, doubts: more } = analyseLine(withInputs(design, { w }));
    doubts.push(...more);
    return { z0: signal.z0, eeff: signal.eeff };
  };
  const { ladder, ...circuit } = circuitOf(design.given, lineOfWidth);
  const { f } = design.given;
  const { z0, eeff } = feed.signal;
  const reflection = ladder && f ? reflectionAt(ladderPort(ladder.rungs, ladder.after.z0, f), z0) : undefined;
  return {
    ...feed,
    values: finiteOnly({ z0, eeff, ...circuit.values, reflection, returnloss: reflection && returnLossOf(reflection) }),
    doubts: [...new Set([...doubts, ...circuit.doubts])],
  };
}
