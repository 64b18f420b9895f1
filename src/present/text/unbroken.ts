// The start-up bundle takes this module, so it imports nothing.

/** What follows a number and its space, as a part for regular expressions. */
export const UNIT = String.raw`(?:[kMG]?Hz|[afpnµmkMG]?[ΩFHsm]|cm|mil|in|oz|dB|S|%)(?:/(?:mm|m|in))?(?![\p{L}\d])`;

const QUANTITY = new RegExp(String.raw`(?<![\d.])[±−]?\d[\d.]*(?:–\d[\d.]*)? ${UNIT}`, 'gu');

/** Escaped text as HTML in which no line ends between a number and its unit. The space stays one that a search finds. */
export const unbroken = (escaped: string): string =>
  escaped.replace(QUANTITY, '<span class="zline-quantity">$&</span>');
