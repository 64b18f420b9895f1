import type { Board } from '../../evaluate/document/boards';
import { lineAround } from '../../notation/positions';
import type { Span } from '../../notation/problem';

/** What somebody wrote beside an annotation: the tick of its list item, and its remark. */
export function remarkOn(text: string, annotation: Span): string {
  const { start, end } = lineAround(text, annotation.start);
  const box = /\[([ xX])\]\s+[*_]*$/.exec(text.slice(start, annotation.start))?.[1];
  const remark =
    /^[*_]*\s+#+(.*?)(?:$|<!--|-->|\*\/|`\s*(?:$|\|)| \|)/.exec(text.slice(annotation.end, end))?.[1] ?? '';
  const tick = box === undefined ? '' : box === ' ' ? '☐' : '☑';
  return `${tick} ${remark.trim()}`.trim();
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
