import { readNetClasses } from '../../board/kicad-project/net-classes';
import { namesakeOf, preambleAfter } from '../../board/kicad-project/write-rules';
import { remedies } from '../../evaluate/line/class-widths';
import { routings } from '../../evaluate/line/net-class';
import { contains, isObjection } from '../../notation/problem';
import { kicadRules, RULE_STYLE } from '../../present/export/kicad-rules';
import { doubtsAbout, obstacles } from '../../present/text/class-widths';
import { filesBeside } from '../hover/net-class';
import type { JobContext, Place } from '../workspace/job';

export interface CopiedRules {
  /** To be added at the end of the project's `.kicad_dru`. */
  text: string;
  confirmation: string;
  /** Why pasting them may not be enough. */
  cautions: string[];
}

/** The custom rules that bring the net class at a place to its target. */
export async function netClassRules({ document, offset }: Place, { workspace }: JobContext): Promise<CopiedRules> {
  const { classes } = readNetClasses(await workspace.textOf(document));
  const netClass = classes.find(({ span }) => contains(span, offset));
  if (!netClass) throw new Error(`There is no net class at that place in ${document.name}.`);
  const { name } = netClass;
  const namesake = namesakeOf(netClass, classes);
  if (namesake)
    throw new Error(`A KiCad rule for "${name}" would also apply to "${namesake.name}". Rename one of them.`);
  const beside = await filesBeside(document, netClass, workspace);
  if (isObjection(beside)) throw new Error(beside.objection);

  const { stackup, rules, rulesFile, warnings } = beside;
  const all = routings(netClass, rules, stackup);
  const fixes = remedies(netClass, rules, stackup, all);
  const count = fixes.filter(({ width }) => width !== undefined).length;
  const inTheWay = obstacles(netClass, fixes, RULE_STYLE);
  if (count === 0) throw new Error(inTheWay.join(' ') || `${name} misses no target, so it needs no rules.`);
  const [amount, pronoun] = count === 1 ? ['1 rule', 'it'] : [`${count} rules`, 'them'];
  return {
    text:
      preambleAfter(rulesFile.text) +
      kicadRules(netClass, fixes, stackup, [...warnings, ...doubtsAbout(netClass, all)]),
    confirmation: `Copied ${amount} for ${name}. Paste ${pronoun} at the end of ${rulesFile.name}, or of Board Setup > Custom Rules.`,
    cautions: [...warnings, ...inTheWay],
  };
}
