import type { Problem } from '../../notation/problem';
import { LENGTH_UNITS } from '../../notation/values/units';
import { attempt, refuse } from '../formats/reading';
import { ListReader, lists, valueOf, words, type List } from '../formats/syntax/sexpr';
import { quantity, tidy } from '../formats/values';

/** Metres. NaN stands for an expression, or a number without a unit. */
export interface Constraint {
  min?: number;
  opt?: number;
  max?: number;
}

export interface DesignRule {
  name: string;
  /** `outer`, `inner` or a layer's name, which may hold wildcards. */
  layer?: string;
  condition?: string;
  width?: Constraint;
  gap?: Constraint;
}

const UNBALANCED = 'The design rules have an unbalanced bracket or quote. Check them in Board Setup > Custom Rules.';

/** The rules of a `.kicad_dru` that constrain track width or pair gap, in file order. A damaged file gives none. */
export function readDesignRules(text: string): { rules: DesignRule[]; problems: Problem[] } {
  return attempt<ReturnType<typeof readDesignRules>>(
    () => {
      const reader = new ListReader(text, { comments: true, whenCut: UNBALANCED });
      const rules: DesignRule[] = [];
      for (let list = reader.enter(); list; list = reader.enter()) {
        if (reader.finish(list).head === 'rule') rules.push(ruleOf(list));
      }
      if (!reader.atEnd) refuse({ start: text.length, end: text.length }, 'malformed', UNBALANCED);
      return { rules: rules.filter(({ width, gap }) => width ?? gap), problems: [] };
    },
    (problem) => ({ rules: [], problems: [problem] }),
  );
}

function ruleOf(rule: List): DesignRule {
  return {
    name: tidy(words(rule).join(' ')),
    layer: valueOf(rule, 'layer'),
    condition: valueOf(rule, 'condition'),
    width: constraintOf(rule, 'track_width'),
    gap: constraintOf(rule, 'diff_pair_gap'),
  };
}

function constraintOf(rule: List, kind: string): Constraint | undefined {
  const items = lists(rule, 'constraint').flatMap((list) => (words(list)[0]?.toLowerCase() === kind ? list.items : []));
  if (items.length === 0) return undefined;
  const bound = (head: string): number | undefined => {
    const list = lists({ items }, head).at(-1);
    const plain = list?.items.length === words(list).length;
    return list && (plain ? (quantity(words(list).join(' '), LENGTH_UNITS) ?? NaN) : NaN);
  };
  return { min: bound('min'), opt: bound('opt'), max: bound('max') };
}
