import type { Report } from '../../evaluate/document/report';
import { leadingDecimal } from '../../notation/values/number';
import type { Sketch } from './form';

/** `name`, or the first of `name-2`, `name-3` and so on that is not taken in any letter case. */
export function freeName(name: string, taken: string[]): string {
  const folded = new Set(taken.map((each) => each.toLowerCase()));
  let candidate = name;
  for (let copy = 2; folded.has(candidate.toLowerCase()); copy++) candidate = `${name}-${copy}`;
  return candidate;
}

/** A line that readers will see needs a name: its own, or one such as `SE50` or `DIFF90` that the document lacks. */
export function nameIn(report: Report, { name, kind, fields }: Sketch): string {
  if (name.trim() || report.outline.dialect !== 'markdown') return name;
  const ohms = leadingDecimal((fields.zdiff ?? fields.z0 ?? '').trim())?.replace(',', '.');
  const stem = ohms ? `${fields.zdiff ? 'DIFF' : 'SE'}${ohms}` : kind.toUpperCase();
  const taken = report.entries.flatMap(({ annotation }) => annotation.name ?? []);
  return freeName(stem, taken);
}
