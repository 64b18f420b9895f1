import { RAIL } from '../draft';
import { PLANE, word } from './kinds';
import type { Wording } from './wording';

const ROUTING = String.raw`signals?|sig|rout\w+|traces?|tracks?|components?|mixed|pours?|fill|pairs?|microstrips?|striplines?|g?cpwg?`;
const ROUTED = word(`${ROUTING}|empty|unused|信号`);
const REST_OF_CLAUSE = String.raw`[^,;()]*(?:\([^()]*\))?`;

/** Clauses that speak of another layer, or of what this one is not. */
const ASIDES = [
  word(
    String.raw`(?:ground|gnd|power)(?: plane)?[ -](?:referenced|stitching|guard\w*|underneath|electronics|stage)|(?:coplanar|ohms? to|[ΩΩ] to) (?:ground|gnd)`,
  ),
  word(
    `(?:referenc(?:ed|es|ing)|refers?|ref'?d|over|above|below|under|against|between|(?:next|adjacent|coupled) to) ${REST_OF_CLAUSE}`,
  ),
  word(String.raw`ref(?:erence)?\.? ?(?:plane ?)?(?:[:=]|to |is |on |(?=l ?\d|in\d))${REST_OF_CLAUSE}`),
  // After another remark, "ref. GND" says what that is referred to. Alone, "reference ground" says what the layer is.
  word(
    String.raw`(?<=[^;\s] *[,(] *|(?:${ROUTING}) )ref\.? (?!plane)${REST_OF_CLAUSE}|ref\. (?!plane)${REST_OF_CLAUSE}`,
  ),
  word(String.raw`(?:returns?(?: path)? (?:on|in|via|through)|uses|needs|for) ${REST_OF_CLAUSE}`),
  word(
    String.raw`(?:no|not|non|without|never|free of)[ -](?:[\w-]+ ){0,2}?(?:${ROUTING}|planes?|ground|gnd)(?: (?:or |and )?(?:${ROUTING}|planes?))*`,
  ),
].map(({ source }) => new RegExp(source, 'gi'));

/** "Used for signals" is about the layer itself. */
const PURPOSE = /(?<=^|; )(?:(?:used|reserved|only|mainly|mostly) )?for /gi;

/** What a copper row says of itself. */
export function ownUse({ type, name, material, others }: Wording): string {
  const text = [type, name, ...others, material].join('; ').replace(PURPOSE, '');
  return ASIDES.reduce((rest, aside) => rest.replace(aside, ' '), text);
}

/** Whether a layer is given over to ground or power: "GND, no signals" is, and "signal, ground pour" is not. */
export function isPlane(use: string): boolean {
  const routed = use.search(ROUTED);
  return routed < 0 ? PLANE.test(use) || RAIL.test(use) : PLANE.test(use.slice(0, routed));
}
