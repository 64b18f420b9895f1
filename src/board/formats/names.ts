import { listOf } from '../../notation/suggest';
import { FORMATS } from './list';

const TOOLS = FORMATS.filter(({ isTable }) => !isTable);
const TABLES = FORMATS.filter(({ isTable }) => isTable);

function toolNames(length: 'brief' | 'full'): string {
  const names = TOOLS.map(({ label, listedAs }) => listedAs?.[length] ?? label);
  return [...new Set(names)].join(', ');
}

/** What follows "Zline reads". */
export function formatsInFull(): string {
  const tables = TABLES.map(({ label }) => label);
  return `${toolNames('full')}, and ${listOf(tables, 'and')} tables`;
}

/** For Import Stackup, which names first the tables that it offers. */
export function formatsInBrief(): string {
  const offered = TABLES.filter(({ extensions }) => Object.keys(extensions).length > 0);
  const tables = [...new Set([...offered, ...TABLES])].map(({ label }) => label);
  const article = /^[aeiou]/i.test(tables[0]) ? 'an' : 'a';
  return `${toolNames('brief')}, or ${article} ${listOf(tables)} table`;
}
