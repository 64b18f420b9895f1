import { KIND_SPELLINGS } from './kinds';

/** Keys that no other notation has, as a regular expression. */
export const TELLTALE_KEYS = 'z0|zo|zdiff|zd|zodd|zeven|zse|impedance|er[12]?|εr|eps_?r?|dk|tand|vf';

/** A number with a unit of length, as a regular expression. */
export const WRITTEN_LENGTH = String.raw`[\d½] ?(?:mm|[uµμ]m|microns?|mils?|thou|oz)(?![a-z])`;

const KNOWN_KIND = String.raw`(?:${KIND_SPELLINGS.join('|')})(?![\w(.@/-])`;
const TELLING_PAIR = String.raw`(?<![a-z])(?:${TELLTALE_KEYS}|preset|from) *[=:]|[=:] *(?:\?|[\d.,]{0,9}${WRITTEN_LENGTH})`;
const OTHER_KIND = String.raw`[a-z][\w-]{0,30}[ \t,;:(][^@\r\n]{0,200}?(?:${TELLING_PAIR})`;
const MENTION = new RegExp(`@(?: ?${KNOWN_KIND}|${OTHER_KIND})`, 'i');

/** A cheap test for a known kind, or for any other word with a line's keys or lengths behind it. */
export const mentionsKind = (text: string): boolean => text.includes('@') && MENTION.test(text);
