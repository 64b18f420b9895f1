import { isList, ListReader, type List } from '../../src/board/formats/syntax/sexpr';

const REPEATED = /^(net|footprint|segment|arc|via|zone|gr_(line|arc|circle|rect|poly))$/;
const PLACE = /\((at|start|mid|end|center|xy) (-?[\d.]+) (-?[\d.]+)/g;
const SIZE = /\((size|width|drill) ([\d.]+)( [\d.]+)?/g;
/** Millimetres from one copy to the next. */
const PITCH = 250;
/** Each copy is so much larger than the last, so that it shares hardly a cut with another. */
const GROWTH = 0.03;

const renamed = (net: string, copy: number): string => (net === '' ? '' : `/copy${copy}${net}`);

function copyOf(item: string, head: string, copy: number): string {
  const scaled = (figure: string, offset = 0): string => (Number(figure) * (1 + GROWTH * copy) + offset).toFixed(6);
  let places = 0;
  return item
    .replace(PLACE, (_, word, x, y) => {
      // All but the first place in a footprint are its own.
      const [dx, dy] = head === 'footprint' && places++ > 0 ? [0, 0] : [PITCH * (copy % 4), PITCH * (copy >> 2)];
      return `(${word} ${scaled(x, dx)} ${scaled(y, dy)}`;
    })
    .replace(SIZE, (_, word, a, b) => `(${word} ${scaled(a)}${b ? ` ${scaled(b)}` : ''}`)
    .replace(/\(net ([1-9]\d*)/g, (_, number) => `(net ${Number(number) + 100_000 * copy}`)
    .replace(/(\(net(?:_name| \d+)? )"([^"]*)"/g, (_, lead, net) => `${lead}"${renamed(net, copy)}"`);
}

/** A board and its project with so many times the copper. */
export function tiled(board: string, project: string, count: number): { board: string; project: string } {
  const reader = new ListReader(board, { whenCut: 'The board is cut short.', streams: true });
  const items: List[] = [];
  reader.enter();
  for (let next = reader.next(); next; next = reader.next()) {
    if (!isList(next)) continue;
    reader.leave();
    if (REPEATED.test(next.head)) items.push({ ...next, end: reader.offset });
  }
  const copies = Array.from({ length: count - 1 }, (_, i) => i + 1);
  const added = copies.flatMap((copy) =>
    items.map(({ start, end, head }) => copyOf(board.slice(start, end), head, copy)),
  );

  const settings = JSON.parse(project);
  const { classes, netclass_patterns: patterns } = settings.net_settings;
  for (const each of classes) each.nets?.push(...copies.flatMap((copy) => each.nets.map((net) => renamed(net, copy))));
  patterns?.push(
    ...copies.flatMap((copy) => patterns.map((each) => ({ ...each, pattern: renamed(each.pattern, copy) }))),
  );
  return {
    board: `${board.slice(0, board.lastIndexOf(')'))}${added.join('\n')}\n)\n`,
    project: JSON.stringify(settings),
  };
}
