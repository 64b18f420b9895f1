import { copperLayers, type Layer, type Stackup } from '../../board/model';
import { contains, type Span } from '../../notation/problem';
import { lines, problemLines } from '../../present/hover/html';
import type { Place } from '../workspace/job';
import type { Preferences } from '../workspace/preferences';

export interface HoverRequest extends Place {
  /** The hovered line, and its number from 0. */
  line: { text: string; number: number };
  /** The link that opens this place in the designer. */
  designerLink: string;
  /** The link that copies the custom rules of a net class at this place. */
  rulesLink?: string;
  /** The link that shows a `@net` at this place on its board. */
  boardLink?: string;
  preferences: Preferences;
}

/** A hover's HTML and the text that it is about. */
export interface Card {
  html: string;
  span: Span;
}

export const errorLine = (message: string): string => lines(problemLines([{ severity: 'error', message }]));

export function layerAt(stackup: Stackup, offset: number): { layer: Layer; span: Span } | undefined {
  const places = copperLayers(stackup).flatMap((layer) => layer.spans.map((span) => ({ layer, span })));
  return places.find(({ span }) => contains(span, offset));
}
