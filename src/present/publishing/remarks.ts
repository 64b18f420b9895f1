import type { Board } from '../../evaluate/document/boards';
import { lineAround } from '../../notation/positions';
import type { Span } from '../../notation/problem';

/** What somebody wrote beside an annotation: the tick of its list item, and its remark. */
export function remarkOn(text: string, annotation: Span): string {
  const { start, end } = lineAround(text, annotation.start);
  const before = text.slice(start, annotation.start);
  const box = /\[([ xX])\]\s+[*_]*$/.exec(before)?.[1];
  const rest = /^[*_]*\s+#+(.*)/.exec(text.slice(annotation.end, end))?.[1] ?? '';
  const tick = box === undefined ? '' : box === ' ' ? '☐' : '☑';
  return `${tick} ${withinEnclosure(rest, before)}`.trim();
}

/** A bar, a backtick or a star belongs to the remark, unless it closes what was opened `before` the annotation. */
function withinEnclosure(rest: string, before: string): string {
  let remark = rest.replace(/<!--.*?(?:-->\s*|$)/g, '').split(/-->|\*\//)[0];
  if (before.includes('|')) remark = remark.split(/(?<!\\)\|/)[0];
  if (/`\s*$/.test(before)) remark = remark.split('`')[0];
  remark = remark.trim();
  const emphasis = /[*_]{1,3}$/.exec(before)?.[0];
  return emphasis && remark.endsWith(emphasis) ? remark.slice(0, -emphasis.length) : remark;
}

/** The remarks on a stack's written layers, each after the name or the place of its layer. */
export function layerRemarks(text: string, { text: { layers }, stackup }: Board): string[] {
  let copper: string | undefined;
  return layers.flatMap(({ annotation: { span, kind } }, i) => {
    const layer = stackup?.layers[i];
    if (layer?.type === 'copper') copper = layer.name;
    const label = layer?.type === 'copper' ? layer.name : `${kind} ${copper ? `below ${copper}` : 'on top'}`;
    const remark = layer && remarkOn(text, span);
    return remark ? `${label}: ${remark}` : [];
  });
}
