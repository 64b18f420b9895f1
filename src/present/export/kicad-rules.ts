import { inMillimetres } from '../../board/formats/values';
import type { NetClass } from '../../board/kicad-project';
import { printComment, printRule } from '../../board/kicad-project/write-rules';
import type { Stackup } from '../../board/model';
import { missesTarget, type Remedy } from '../../evaluate/line/class-widths';
import { BELOW_FAB_LIMIT } from '../../evaluate/line/fab-limits';
import { isAnswered, type Answered } from '../../evaluate/line/result';
import * as show from '../../notation/show';
import { listOf } from '../../notation/suggest';
import { aimOf, obstacles } from '../text/class-widths';
import { sharedAssumptions } from '../text/shared-assumptions';

/** The rules are the same whatever the settings of the one who copies them. */
export const RULE_STYLE = show.styleOf(show.DEFAULT_DISPLAY);

const IN_ASCII: Record<string, string> = { Ω: 'ohm', µ: 'u', '±': '+/-', '’': "'", '–': '-', '₀': '0' };

/** Some versions of KiCad pass the file through the system's code page, which may lack our symbols. */
const comment = (text: string): string => printComment(text.replace(/[Ωµ±’–₀]/g, (symbol) => IN_ASCII[symbol]));

/** A custom rule for each layer that has a width, with comments that say what it gives and assumes. */
export function kicadRules(netClass: NetClass, remedies: Remedy[], stackup: Stackup, doubts: string[]): string {
  const header = [
    `Net class ${netClass.name}: ${aimOf(netClass)}. Widths from Zline's field solver.`,
    'Keep these last, since a later rule wins. They size new tracks; DRC does not check opt, and routed tracks stay.',
    ...doubts.map((doubt) => `Warning: ${doubt}`),
  ];
  const blocks = remedies.map((remedy) => {
    const { routing, width, gap } = remedy;
    const comments = commentsOn(remedy, netClass, stackup).map(comment);
    return width === undefined
      ? comments
      : [...comments, printRule(netClass, { layer: routing.layer.name, width, gap })];
  });
  return [header.map(comment), ...blocks].map((block) => `${block.join('\n')}\n`).join('\n');
}

function commentsOn(remedy: Remedy, netClass: NetClass, stackup: Stackup): string[] {
  const { routing, result, raised } = remedy;
  // The project's minimum is among the obstacles.
  const problems = result.problems.filter(({ code }) => !(raised && code === BELOW_FAB_LIMIT));
  const warnings = [...obstacles(netClass, [remedy], RULE_STYLE), ...problems.map(({ message }) => message)].map(
    (warning) => `Warning: ${warning}`,
  );
  if (!isAnswered(result)) return warnings;
  const references = result.origins.site?.references.map(({ name }) => name) ?? [];
  const before = routing.results
    .filter(isAnswered)
    .map((old) => `Before, ${outcomeOf(old)}, ${missesTarget(old) ? 'outside' : 'within'} the tolerance.`);
  return [
    [`${routing.layer.name}, ref ${listOf(references, 'and')}: ${outcomeOf(result)}.`, ...before].join(' '),
    `Assumes ${sharedAssumptions(stackup, [result], RULE_STYLE).join('; ')}.`,
    ...warnings,
  ];
}

function outcomeOf({ answer: { inputs, impedance } }: Answered): string {
  const { w = 0, s } = inputs;
  const gap = s === undefined ? '' : ` at a gap of ${inMillimetres(s)}`;
  return `${inMillimetres(w)}${gap} gives ${show.ohms(impedance, RULE_STYLE)}`;
}
