import type { Dialect } from '../../notation/finding/dialect';
import { scan } from '../../notation/finding/scan';
import { KIND_NAMES, KINDS } from '../../notation/kinds';
import { draftAt } from './draft';
import { snippetsFor } from './snippets';
import type { Suggestion, Suggestions } from './suggestion';

/** The kinds after an `@` where an annotation may stand, and snippets too where the file already uses the notation. */
export function completeKinds(text: string, dialect: Dialect, offset: number): Suggestions | undefined {
  const draft = draftAt(text, dialect, offset);
  if (!draft || !/^@\w*$/.test(draft.before)) return undefined;
  const restOfWord = /^\w*/.exec(draft.after)![0];
  const isLast = draft.after.trim() === restOfWord;
  const kinds = KIND_NAMES.map((name): Suggestion => {
    const { label, description, example } = KINDS[name];
    return {
      type: 'kind',
      label: `@${name}`,
      text: isLast ? `@${name} ` : undefined,
      detail: label,
      documentation: description,
      example: `@${name} ${example}`,
      continues: isLast,
    };
  });
  const usesNotation = draft.rules === 'stackup' || !scan(text, dialect).next().done;
  return {
    span: { start: draft.annotation.span.start, end: offset + restOfWord.length },
    items: [...kinds, ...(isLast && usesNotation ? snippetsFor(draft) : [])],
  };
}
