import { isObjection } from '../../notation/problem';
import type { Display } from '../../notation/show';
import { asMarkdown, asProse } from '../export/table-formats';
import { factsOf, introductionOf, remarksOn, rowsOf, type Cell, type Comparison, type Figure } from './content';

const marked = ({ text, mark }: Figure): string => (mark ? `${text} ${mark}` : text);

function cellText(cell: Cell): string {
  if (isObjection(cell)) return cell.objection;
  const deviation = cell.deviation && ` (${cell.deviation})`;
  return `${cell.place}: needs ${marked(cell.needs)}; today’s gives ${marked(cell.gives)}${deviation}`;
}

/** For a review. */
export function comparisonMarkdown(comparison: Comparison, display: Display): string {
  const { columns } = comparison;
  const headings = ['Trace', 'Target', 'Today’s width', ...columns.map(({ title }) => title)];
  const rows = rowsOf(comparison, display).map(({ name, facts, width, cells }) => [
    name,
    facts.join(', '),
    width,
    ...cells.map(cellText),
  ]);
  const builds = columns.flatMap((column) => {
    const { warnings, notes } = remarksOn(column, comparison);
    const items = [...warnings.map((warning) => `⚠ ${warning}`), ...notes].map((item) => `- ${asProse(item)}`);
    return [`**${asProse(column.title)}** (${asProse(factsOf(column, display))})`, items.join('\n')];
  });
  return [asProse(introductionOf(comparison)), asMarkdown([headings, ...rows]), ...builds].filter(Boolean).join('\n\n');
}
