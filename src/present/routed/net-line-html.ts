import type { NetLineResult } from '../../evaluate/document/net-line-result';
import { NOT_MODELLED } from '../../evaluate/routed/assumptions';
import type { Look } from '../drawing/look';
import { line, problemLines, tag } from '../publishing/html';
import { remarkOn } from '../publishing/remarks';
import { drawProfile, withPartner } from './profile';
import { glanceAtNets, worstNet } from './summary';

const PROFILE = { width: 460, height: 96 };

/** A `@net` of `text`, for the preview and the report. */
export function netLineHtml(result: NetLineResult, text: string, { display, palette }: Look): string {
  const { item, nets, problems } = result;
  const notes = line('remark', remarkOn(text, item.annotation.span)) + problemLines(problems);
  if (nets.length === 0) return tag('div', 'routed', line('written', item.annotation.text) + notes);
  const { title, answer, verdict, rows, worst, assumptions, style } = glanceAtNets(result, display);
  const judged = verdict ? `, ${verdict.text} ${verdict.mark}` : '';
  const parts = [
    line('title', `${title}: ${answer} as routed${judged}`),
    drawProfile(withPartner(worstNet(nets), nets), { ...PROFILE, palette, style }),
    line(
      'outcome',
      [...rows, { label: 'Worst', value: worst }].map(({ label, value }) => `${label}: ${value}.`).join(' '),
    ),
    notes,
    line('faint', `Assumes: ${assumptions.join('; ')}. ${NOT_MODELLED}`),
  ];
  return tag('div', 'routed', parts.join(''));
}
