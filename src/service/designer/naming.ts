import type { Report } from '../../evaluate/document/report';
import { leadingDecimal } from '../../notation/values/number';
import type { Sketch } from './form';
import { freeName } from './writing';

/** A line that readers will see needs a name: its own, or one such as `SE50` or `DIFF90` that the document lacks. */
export function nameIn(report: Report, { name, kind, fields }: Sketch): string {
  if (name.trim() || report.outline.dialect !== 'markdown') return name;
  const ohms = leadingDecimal((fields.zdiff ?? fields.z0 ?? '').trim())?.replace(',', '.');
  const stem = ohms ? `${fields.zdiff ? 'DIFF' : 'SE'}${ohms}` : kind.toUpperCase();
  const taken = new Set(report.entries.map(({ annotation }) => annotation.name?.toUpperCase()));
  return freeName(stem, (candidate) => taken.has(candidate));
}
