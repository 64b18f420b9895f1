import { KEYS } from '../../../src/structures/keys';

/** The manual's table of keys, as the one declaration of them has it. */
export function keyTable(): string {
  const rows = Object.entries(KEYS).map(([key, { aliases = [], example, description, solvable }]) => {
    const names = [key, ...aliases].map((name) => `\`${name}\``).join(', ');
    return `| ${names} | \`${example}\` | ${solvable ? 'yes' : ''} | ${description} |`;
  });
  return ['| Key | Example | May be `?` | Meaning |', '|---|---|---|---|', ...rows].join('\n');
}
