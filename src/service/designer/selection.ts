export interface Choice {
  value: string;
  label: string;
}

export interface Selection {
  choices: Choice[];
  chosen: string;
}

/** What was written stays on offer, even if it is an alias or a mistake. */
export function selection(choices: Choice[], chosen: string, label = chosen): Selection {
  const isListed = choices.some(({ value }) => value === chosen);
  return { chosen, choices: isListed ? choices : [...choices, { value: chosen, label }] };
}
