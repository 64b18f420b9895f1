import { analyse, type Analysis } from '../analysis';
import { abs, add, complex, div, mul, ONE, type Complex } from '../complex';
import { openEndCapacitance, openEndExtension, openEndRange } from '../formulas/discontinuities/open-end';
import { optimumMitre, optimumMitreRange } from '../formulas/discontinuities/optimum-mitre';
import { rightAngleBend, rightAngleBendRange } from '../formulas/discontinuities/right-angle-bend';
import { seriesGap, seriesGapRange } from '../formulas/discontinuities/series-gap';
import { widthStep, widthStepRange } from '../formulas/discontinuities/width-step';
import type { Lossless } from '../frequency/wave';
import { withInputs, type Spec } from '../spec';
import { finiteOnly, type Values } from '../values';
import { reflectionAt, type Port } from './network';

export type Discontinuity = 'openend' | 'step' | 'bend' | 'gap';

/** An element of a ladder, by its reactance or susceptance at 1 rad/s. */
type Element = { seriesL: number } | { seriesC: number } | { shuntC: number };

interface Circuit {
  values: Values;
  doubts: string[];
  /** From the input to the line that follows, which is matched. */
  ladder?: { elements: Element[]; after: Lossless };
}

/** The equivalent circuit of a discontinuity in the bare microstrip that `spec` describes. */
export function analyseDiscontinuity(kind: Discontinuity, spec: Spec): Analysis {
  const { line, doubts, feed } = feedLine(spec);
  const { values, ladder, ...circuit } = circuitOf(kind, spec, feed);
  const { f } = spec.inputs;
  const reflection = ladder && f ? reflectionAt(climb(ladder.elements, ladder.after.z0, f), feed.z0) : undefined;
  const returnloss = reflection && -20 * Math.log10(abs(reflection));
  return {
    line,
    values: finiteOnly({ ...feed, ...values, reflection, returnloss }),
    doubts: [...new Set([...doubts, ...circuit.doubts])],
  };
}

function feedLine(spec: Spec): Analysis & { feed: Lossless } {
  const analysis = analyse(spec);
  const { z0 = NaN, eeff = NaN } = analysis.values;
  return { ...analysis, feed: { z0, eeff } };
}

function circuitOf(kind: Discontinuity, spec: Spec, feed: Lossless): Circuit {
  const { w = NaN, h = NaN, er = NaN, w2 = NaN, gap = NaN, f } = spec.inputs;
  const strip = { w, h, er, f, gap, ...feed };
  switch (kind) {
    case 'openend':
      return {
        values: { extension: openEndExtension(strip), cshunt: openEndCapacitance(strip) },
        doubts: openEndRange(strip),
      };
    case 'step': {
      const next = feedLine(withInputs(spec, { w: w2 }));
      const step = { w1: w, w2, h, er, line1: feed, line2: next.feed };
      const { c, l1, l2 } = widthStep(step);
      return {
        values: { cshunt: c, lseries: l1 + l2 },
        doubts: [...next.doubts, ...widthStepRange(step)],
        ladder: { elements: [{ seriesL: l1 }, { shuntC: c }, { seriesL: l2 }], after: next.feed },
      };
    }
    case 'bend': {
      const { c, l } = rightAngleBend(strip);
      return {
        values: { cshunt: c, lseries: 2 * l, mitre: optimumMitre(strip) },
        doubts: [...rightAngleBendRange(strip), ...optimumMitreRange(strip)],
        ladder: { elements: [{ seriesL: l }, { shuntC: c }, { seriesL: l }], after: feed },
      };
    }
    case 'gap': {
      const { cs, cp } = seriesGap(strip);
      return {
        values: { cseries: cs, cshunt: cp },
        doubts: seriesGapRange(strip),
        ladder: { elements: [{ shuntC: cp }, { seriesC: cs }, { shuntC: cp }], after: feed },
      };
    }
  }
}

function climb(elements: Element[], load: number, f: number): Port {
  const jw = (value: number): Complex => complex(0, 2 * Math.PI * f * value);
  return elements.reduceRight<Port>(
    ({ v, i }, element) => {
      if ('shuntC' in element) return { v, i: add(i, mul(jw(element.shuntC), v)) };
      const impedance = 'seriesL' in element ? jw(element.seriesL) : div(ONE, jw(element.seriesC));
      return { v: add(v, mul(impedance, i)), i };
    },
    { v: complex(load), i: ONE },
  );
}
