import { TABLE_UNITS } from './columns';

/** A word that mixes letters and digits, or a number behind a maker's or a family's name. */
const GRADE =
  /(?<![\w.,])(?:(?:megtron|tg|isola|rogers|duroid|nelco|grade|note) ?\d{1,4}[a-z]*|[a-z]{1,8}-?\d[a-z\d-]*|\d{3,4}[a-z][a-z\d-]*)(?![\w-]|[.,]\d)/g;
const ENDS_IN_A_UNIT = /\d(?:mm|um|mils?|oz|microns?)$/;
const UNIT_FOLLOWS = /^ ?(?:mm|um|mils?|oz|microns?)\b/;

/** Folded text without the names of laminates, such as `s1000-2m`, `370hr` and `fr4`, whose digits measure nothing. */
export function withoutGrades(text: string): string {
  return text.replace(GRADE, (token, offset: number) => {
    const isCount = /^x\d|\dx\d/.test(token);
    const hasUnit =
      ENDS_IN_A_UNIT.test(token) ||
      TABLE_UNITS.has(token.replace(/^\d+/, '')) ||
      UNIT_FOLLOWS.test(text.slice(offset + token.length));
    return isCount || hasUnit ? token : ' ';
  });
}
