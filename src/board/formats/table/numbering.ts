import { warningAt, type Problem } from '../../../notation/problem';
import { refuse } from '../reading';
import { rowName, type LayerRow } from './rows';
import type { Row } from './table';

const REMEDY = 'List every layer from top to bottom.';
const BOTTOM = /\b(bottom|b\.cu)\b/i;
const OWN_NUMBER = /^(?:l|layer)[ _-]?(\d+)/i;
const INNER_NUMBER = /^(?:in|int|inner|internal|mid)[ _-]?(?:layer[ _-]?)?(\d+)/i;
/** The bottom layer's fixed number in Eagle, KiCad and Altium, whose numbers say nothing of the layers between. */
const BOTTOM_NUMBERS = [16, 31, 32];

export function isPlating({ wording: { type, name, material } }: LayerRow): boolean {
  return [type, name, material].some((cell) => /^((top|bottom|outer|l\d+) )?((copper|cu) )?\(?plating\)?$/i.test(cell));
}

const copperRows = (rows: LayerRow[]): LayerRow[] => rows.filter((row) => row.type === 'copper' && !isPlating(row));

const numberIn = (pattern: RegExp, { wording }: LayerRow): number => Number(pattern.exec(wording.name)?.[1]);

export function fromTheTop(rows: LayerRow[]): LayerRow[] {
  const coppers = copperRows(rows);
  if (coppers.length < 2) return rows;
  const first = coppers[0];
  const last = coppers[coppers.length - 1];
  const upsideDown = BOTTOM.test(first.wording.name) && /\b(top|f\.cu)\b/i.test(last.wording.name);
  return upsideDown || numberIn(OWN_NUMBER, first) > numberIn(OWN_NUMBER, last) ? rows.toReversed() : rows;
}

/** A gap in L1, L2, L5 means that the table is abridged, or that rows were not understood. */
export function checkNumbering(rows: LayerRow[], warnings: Problem[]): void {
  const coppers = copperRows(rows);
  const isCounted = checkOrdinals(rows, coppers);
  checkNames(coppers, OWN_NUMBER);
  // Beside a column that counts the layers, a name is only a name.
  if (!isCounted) checkNames(coppers, INNER_NUMBER);

  const top = coppers[0];
  const bottom = coppers[coppers.length - 1];
  const inner = [top, bottom].find(({ wording }) => INNER_NUMBER.test(wording.name) || /^inner\b/i.test(wording.name));
  const hasOuter = coppers.some(({ wording }) => /\b(top|bottom|outer|[fb]\.cu)\b/i.test(wording.name));
  if (inner && hasOuter) {
    refuse(
      inner.span,
      'layer-count',
      `The table ends on an inner layer, ${rowName(inner)}, so layers are missing. ${REMEDY}`,
    );
  }
  if (numberIn(OWN_NUMBER, top) > 1) {
    const message = `The table starts at ${rowName(top)}, which is taken for the outer layer. If there are more, list them.`;
    warnings.push(warningAt(top.span, 'layer-count', message));
  }
}

const MIRRORED = /mirror/i;
const REPEATED = /repeat|and so on/i;
const SEVERAL = /\([x×] ?[2-9]\d?\)|\b[x×] ?[2-9]\d?$|(?:^|\()[2-9]\d? ?[x×](?![a-z])/i;

/** Refuses a table that stands for more layers than it lists, by “Inner (x4)” or “lower half mirrored”. */
export function checkUnabridged(body: Row[], layers: LayerRow[]): void {
  const coppers = copperRows(layers);
  const several = coppers.find(({ wording }) => SEVERAL.test(wording.name));
  if (several) refuse(several.span, 'layer-count', `${rowName(several)} stands for several layers. ${REMEDY}`);

  const last = coppers[coppers.length - 1];
  const isBottom = BOTTOM.test(last.wording.name);
  const isWhole = isBottom || (coppers.length > 2 && coppers.length % 2 === 0 && layers.at(-1)?.type !== 'dielectric');
  const remark = body.find(({ cells, span }) => {
    if (cells.filter(Boolean).length > 1 || span.start < coppers[0].span.start) return false;
    const isBelow = span.start > last.span.start;
    return isBelow
      ? !isWhole && (MIRRORED.test(cells.join()) || REPEATED.test(cells.join()))
      : REPEATED.test(cells.join());
  });
  if (remark) refuse(remark.span, 'layer-count', `This row stands for layers that are not listed. ${REMEDY}`);
}

function refuseGap(row: LayerRow, above: LayerRow): never {
  const cause = `${rowName(row)} follows ${rowName(above)}, so layers are missing or out of order.`;
  return refuse(row.span, 'layer-count', `${cause[0].toUpperCase()}${cause.slice(1)} ${REMEDY}`);
}

/** Checks a column of bare numbers, if it numbers the copper layers and nothing else. */
function checkOrdinals(rows: LayerRow[], coppers: LayerRow[]): boolean {
  const numbers = coppers.flatMap(({ ordinal }) => ordinal ?? []);
  const numbersOthers = rows.some(({ type, ordinal }) => type !== 'copper' && ordinal !== undefined);
  if (numbersOthers || numbers.length < coppers.length) return false;
  const step = Math.sign(numbers[numbers.length - 1] - numbers[0]);
  const gap = numbers.findIndex((number, index) => index > 0 && number - numbers[index - 1] !== step);
  const areToolIds = numbers[0] === 0 || BOTTOM_NUMBERS.includes(numbers[numbers.length - 1]);
  if (gap > 0 && !areToolIds) refuseGap(coppers[gap], coppers[gap - 1]);
  return gap < 0;
}

function checkNames(coppers: LayerRow[], pattern: RegExp): void {
  const numbered = coppers
    .map((row, index) => ({ index, number: numberIn(pattern, row) }))
    .filter(({ number }) => number >= 0);
  numbered.forEach(({ index, number }, i) => {
    const above = i > 0 ? numbered[i - 1] : undefined;
    // Inner layers are counted among themselves or with the others, so other names between two may or may not count.
    const step = number - (above?.number ?? 0);
    const isInOrder = above ? step >= 1 && step <= index - above.index : index === 0 || number <= index + 1;
    if (!isInOrder) refuseGap(coppers[index], coppers[index - 1]);
  });
}
